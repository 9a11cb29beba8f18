/* What an import changes. */
#ifndef LW_REPORT_IMPORT_IMPORTS_H
#define LW_REPORT_IMPORT_IMPORTS_H

#include "importers/read/sheet.h"
#include "output/report.h"
#include "store/import/terms_staging.h"

typedef struct {
    const lw_sheet *sheet;
    const char *noun; /* what is counted */
    long good_rows;
    const lw_change_counts *counts; /* NULL if the import failed */
    const lw_strings *changes;      /* the first few, in words; may be NULL */
    bool is_dry_run;
    int64_t import; /* 0 if nothing was written */
} lw_import_view;

/* With how the file was read; see reading.h. */
void lw_report_import(lw_report *report, const lw_import_view *view);

void lw_report_quote_findings(lw_report *report, const lw_quote_findings *findings);

/* "WHAT: a, b, and 7 more."; nothing if there are none. */
void lw_report_names(lw_report *report, const char *what, const lw_some_names *names);

#endif
