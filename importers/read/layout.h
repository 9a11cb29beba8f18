/* Opens a sheet: finds the separator or worksheet, the headings, each column's field, and the
 * styles of numbers and dates. */
#ifndef LW_IMPORTERS_READ_LAYOUT_H
#define LW_IMPORTERS_READ_LAYOUT_H

#include "importers/read/sheet.h"

/* Borrows its arguments. On success the sheet stands before its first row. Close it either way. */
bool lw_sheet_open(lw_sheet *sheet, const lw_file_schema *schema, const lw_reading *reading,
                   const lw_work_options *work_options, lw_error *error);
/* Does all but open the file again, after a change to the reading's maps. It may follow a failure,
 * if the sheet has columns. */
bool lw_sheet_remap(lw_sheet *sheet, lw_error *error);
void lw_sheet_close(lw_sheet *sheet);

#endif
