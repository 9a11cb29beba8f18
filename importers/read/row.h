/* A row of typed cells. */
#ifndef LW_IMPORTERS_READ_ROW_H
#define LW_IMPORTERS_READ_ROW_H

#include "base/text.h"

/* Limits on any file, well above real use. */
#define LW_MAX_LINES 10000000L
#define LW_MAX_LINE_BYTES (16L << 20)
#define LW_MAX_CELL_BYTES (1L << 20)
#define LW_MAX_COLUMNS 1000

typedef enum {
    LW_CELL_TEXT,   /* as typed; all that CSV has */
    LW_CELL_NUMBER, /* with a decimal point, and any percent or currency sign that it shows */
    LW_CELL_DATE,   /* ISO, perhaps with a time */
    LW_CELL_ERROR   /* "#DIV/0!", or the like */
} lw_cell_type;

/* The error cell that stands for a formula with no saved result. */
#define LW_UNCALCULATED "#FORMULA"

typedef struct {
    long line; /* where it begins; a workbook's row number */
    size_t count;
    bool is_too_wide, is_too_long;
    bool is_hidden; /* in its workbook, by hand or by a filter */
    lw_text bytes;  /* the cells, each ended by a NUL */
    size_t starts[LW_MAX_COLUMNS];
    lw_cell_type types[LW_MAX_COLUMNS];
} lw_source_row;

/* Past the end of the row, a cell is empty text. */
static inline const char *lw_cell_text(const lw_source_row *row, size_t column)
{
    return column < row->count ? row->bytes.bytes + row->starts[column] : "";
}

static inline lw_cell_type lw_cell_type_of(const lw_source_row *row, size_t column)
{
    return column < row->count ? row->types[column] : LW_CELL_TEXT;
}

void lw_row_clear(lw_source_row *row);
void lw_add_cell(lw_source_row *row, lw_cell_type type, const char *bytes, size_t length);
/* Replaces the cell in a column within the limit, and lengthens the row to reach it. */
void lw_set_cell(lw_source_row *row, size_t column, lw_cell_type type, const char *text);

#endif
