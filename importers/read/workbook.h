/* What the readers of .xlsx, .ods and .xls workbooks share. */
#ifndef LW_IMPORTERS_READ_WORKBOOK_H
#define LW_IMPORTERS_READ_WORKBOOK_H

#include "importers/read/source.h"

/* About a million rows of twelve columns. */
#define LW_MAX_UNPACKED_MIB 512
/* Of sheets, relationships or number formats; these lists are searched from end to end. */
#define LW_LONGEST_WORKBOOK_LIST 4096

#define LW_ENCRYPTED_WORKBOOK                                                                      \
    "it is an encrypted workbook; open it, and save it as .xlsx or CSV with no password"

bool lw_check_unpacked_size(double bytes, lw_error *error);

/* Says that the workbook is damaged, and how. Returns false. */
bool lw_fail_on_damage(const char *place, const char *why, lw_error *error);
lw_row_status lw_fail_on_damaged_row(long line, const char *why, lw_error *error);

/* Adds a view, after the others that are shown or hidden. `place` is for the reader to find it by.
 */
void lw_add_sheet(lw_source *source, const char *name, bool is_hidden, size_t place);

/* Adds a cell after any empty ones before it. False if the row is already past that column. */
bool lw_put_cell(lw_source_row *row, size_t column, lw_cell_type type, const char *text);

#endif
