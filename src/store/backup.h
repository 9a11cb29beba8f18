/* Backing up the database. */
#ifndef LW_STORE_BACKUP_H
#define LW_STORE_BACKUP_H

#include "base/text.h"
#include "store/types.h"

/* Copies one consistent state to `path`, which appears whole or not at all. */
bool lw_store_backup(lw_store *store, const char *path, lw_error *error);
/* The same, but fails if the database is damaged, so that it never replaces a good backup. */
bool lw_store_checked_backup(lw_store *store, const char *path, lw_error *error);

struct sqlite3;
/* For src/store: the same for a connection that holds a lock on `own_path`. */
bool lw_copy_database(struct sqlite3 *database, const char *own_path, const char *path,
                      lw_error *error);

#endif
