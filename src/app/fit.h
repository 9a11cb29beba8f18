/* Fits demand or decay to a file, keeps the estimates in the history, and may write them into a
 * scenario. */
#ifndef LW_APP_FIT_H
#define LW_APP_FIT_H

#include "importers/read/sheet.h"
#include "report/report.h"
#include "store/store.h"

typedef struct {
    lw_reading reading;
    bool is_decay;
    const char *item; /* only this one; NULL for all, or for that of `into` */
    const char *into; /* may be NULL */
    bool is_dry_run;
} lw_fit_request;

/* Fills the report even when it fails, so that it says what the data cannot tell. */
bool lw_fit_file(lw_store *store, const lw_fit_request *request, const lw_effort *effort,
                 lw_report *report, lw_error *error);

#endif
