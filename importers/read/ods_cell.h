/* The value of one cell of an OpenDocument spreadsheet. */
#ifndef LW_IMPORTERS_READ_ODS_CELL_H
#define LW_IMPORTERS_READ_ODS_CELL_H

#include "importers/read/ods_signs.h"
#include "importers/read/row.h"

/* Start it as {0}. */
typedef struct {
    char type[12];
    char currency[16];
    bool has_formula, is_error;
    lw_text value; /* from its attributes */
    lw_text shown; /* its paragraphs */
    int paragraphs;
    int depth;      /* of the open element within the cell */
    int text_depth; /* down to which the open elements hold the cell's own text */
} lw_ods_cell;

/* Give it the cell's attributes, and then all that the cell holds. */
void lw_ods_cell_begin(lw_ods_cell *cell, const char **attributes, const lw_ods_signs *signs);
void lw_ods_cell_open(lw_ods_cell *cell, const char *name, const char **attributes);
void lw_ods_cell_close(lw_ods_cell *cell);
void lw_ods_cell_add_text(lw_ods_cell *cell, const char *bytes, size_t length);
/* The cell as CSV would hold it, until the next one begins. */
const char *lw_ods_cell_finish(lw_ods_cell *cell, lw_cell_type *type);
void lw_ods_cell_free(lw_ods_cell *cell);

#endif
