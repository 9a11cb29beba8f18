/* How a file was read, and what its import changes. */
#ifndef LW_REPORT_IMPORTS_H
#define LW_REPORT_IMPORTS_H

#include "importers/read/sheet.h"
#include "report/report.h"
#include "store/intake.h"

typedef struct {
    const lw_sheet *sheet;
    const char *noun; /* what is counted */
    long good_rows;
    const lw_changes *changes; /* NULL if the import failed */
    bool is_dry_run;
} lw_import_view;

/* Its tables are keyed "columns" (column, field, sample, remark), "fields" (those that a column
 * may be mapped to) and "bad_cells". */
void lw_report_import(lw_report *report, const lw_import_view *view);

#define LW_GUESSED_ENCODING                                                                        \
    "the file is not UTF-8, so it was read as Windows-1252; if names look wrong, add --encoding"

void lw_report_guessed_encoding(lw_report *report, const lw_sheet *sheet);
void lw_report_ignored_columns(lw_report *report, const lw_sheet *sheet);
/* Each bad cell as a warning. */
void lw_report_bad_cells(lw_report *report, const lw_sheet *sheet);

#endif
