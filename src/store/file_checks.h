/* Keeps lotwise off files that are not its own, and its output off any history. */
#ifndef LW_STORE_FILE_CHECKS_H
#define LW_STORE_FILE_CHECKS_H

#include "store/types.h"

/* Passes a lotwise database, or an empty file. */
bool lw_check_header(const char *path, lw_error *error);

bool lw_is_foreign_database(const char *path);
/* Fails if `path` is a lotwise database, which no export or chart may replace. `store` may be NULL.
 */
bool lw_check_output(const lw_store *store, const char *path, lw_error *error);

/* Fails unless `path` is new, empty or an older copy of the store. */
bool lw_check_backup_target(lw_store *store, const char *path, lw_error *error);

/* Fails if the database has no file yet. */
bool lw_require_file(const lw_store *store, lw_error *error);

/* Within a transaction: whether the store has all that the file holds. */
bool lw_is_older_copy(lw_store *store, const char *path);

#endif
