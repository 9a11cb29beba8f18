/* Use cases that set answers side by side. They store nothing. */
#ifndef LW_APP_STUDY_COMPARE_H
#define LW_APP_STUDY_COMPARE_H

#include "output/report.h"
#include "store/store.h"

typedef struct {
    lw_strings references; /* NAME, NAME@REV or run:ID */
    const char *under;     /* price every policy under this one; may be NULL */
    const char *models;    /* convert the one reference to these; may be NULL */
} lw_compare_request;

bool lw_compare(lw_store *store, const lw_compare_request *request, lw_report *report,
                lw_error *error);
bool lw_diff(lw_store *store, const char *before, const char *after, lw_report *report,
             lw_error *error);

#endif
