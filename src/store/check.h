/* Checking the database for damage. */
#ifndef LW_STORE_CHECK_H
#define LW_STORE_CHECK_H

#include "scenario/remarks.h"
#include "store/store.h"

typedef struct {
    int64_t scenarios, revisions, runs;
    lw_remarks problems;
} lw_check_result;

/* Checks the file's structure and lotwise's own rules. Finding problems is not a failure. */
bool lw_store_check(lw_store *store, lw_check_result *found, lw_error *error);

#endif
