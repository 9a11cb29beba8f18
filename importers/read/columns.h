/* For sheet.c: finds where a file's table starts and what its columns hold. */
#ifndef LW_IMPORTERS_LAYOUT_H
#define LW_IMPORTERS_LAYOUT_H

#include "importers/read/sheet.h"

/* Sets the separator, the heading line, the columns and their fields. */
bool lw_find_layout(lw_sheet *sheet, lw_error *error);

/* Trims a cell and undoes what protects it in a spreadsheet: ="0017" and '=text. */
void lw_clean_cell(char *cell);

#endif
