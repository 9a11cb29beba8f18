/* Backing up and checking the database. */
#ifndef LW_STORE_BACKUP_H
#define LW_STORE_BACKUP_H

#include "base/text.h"
#include "store/store.h"

/* Copies one consistent state to `path`, which appears whole or not at all. */
bool lw_store_backup(lw_store *store, const char *path, lw_error *error);

typedef struct {
    int64_t scenarios, revisions, runs;
    lw_strings problems; /* the caller frees them */
} lw_check_result;

/* Checks the file's structure and lotwise's own rules. Finding problems is not a failure. */
bool lw_store_check(lw_store *store, lw_check_result *found, lw_error *error);

#endif
