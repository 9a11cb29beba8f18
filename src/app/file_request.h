/* Imports a file of terms or scenarios: all of it, or nothing. */
#ifndef LW_APP_IMPORT_H
#define LW_APP_IMPORT_H

#include "importers/read/sheet.h"
#include "report/report.h"
#include "store/store.h"

typedef struct {
    lw_reading reading;
    bool is_dry_run;
    bool skips_bad;
    bool saves_map;      /* terms only */
    bool keeps_existing; /* scenarios only: add new names, and touch no other */
} lw_import_request;

/* Both fill the report even when they fail, so that it lists the bad cells. */
bool lw_import_terms(lw_store *store, const lw_import_request *request, const lw_effort *effort,
                     lw_report *report, lw_error *error);
/* A column that the file lacks leaves a scenario's value as it is; an empty cell clears it. */
bool lw_import_scenarios(lw_store *store, const lw_import_request *request, const lw_effort *effort,
                         lw_report *report, lw_error *error);

/* For the two above: fails if there are bad rows and they may not be skipped, or no rows at all. */
bool lw_check_bad_rows(const lw_sheet *sheet, const lw_import_request *request, long good_rows,
                       lw_error *error);
/* The file's name without its folders, for the history. */
const char *lw_source_name(const lw_sheet *sheet);

#endif
