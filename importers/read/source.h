/* A source of rows of typed cells. CSV text and workbooks both fill it. */
#ifndef LW_IMPORTERS_READ_SOURCE_H
#define LW_IMPORTERS_READ_SOURCE_H

#include "base/error.h"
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

typedef enum {
    LW_ROW_READ,
    LW_ROW_END,
    LW_ROW_FAILED
} lw_row_status;

typedef struct {
    long line; /* where it begins; a workbook's row number */
    size_t count;
    bool is_too_wide, is_too_long;
    lw_text bytes; /* the cells, each ended by a NUL */
    size_t starts[LW_MAX_COLUMNS];
    lw_cell_type types[LW_MAX_COLUMNS];
} lw_source_row;

/* A source can be read in several views: CSV with each separator, a workbook by each sheet. */
typedef struct lw_source lw_source;
struct lw_source {
    /* Goes to the top of a view. */
    bool (*start)(lw_source *source, size_t view, lw_error *error);
    /* Adds the next row's cells to `row`, and sets `progress`. */
    lw_row_status (*read_row)(lw_source *source, lw_error *error);
    void (*release)(lw_source *source);

    lw_strings views;   /* the separators, or the sheets' names */
    size_t shown_views; /* the rest are hidden sheets */
    bool is_workbook;
    long day_zero;     /* the day number of serial date 0 */
    char encoding[48]; /* "" for a workbook */
    bool is_encoding_guessed;
    char separator;  /* of the view being read; 0 for a workbook */
    double progress; /* from 0 to 1 */
    lw_source_row row;
};

/* Skips empty lines. Cells are trimmed, and freed of what guards text in CSV: ="0017", '=text. */
lw_row_status lw_source_next(lw_source *source, lw_error *error);
void lw_source_close(lw_source *source);

/* Past the end of the row, a cell is empty text. */
static inline const char *lw_cell_text(const lw_source_row *row, size_t column)
{
    return column < row->count ? row->bytes.bytes + row->starts[column] : "";
}

static inline lw_cell_type lw_cell_type_of(const lw_source_row *row, size_t column)
{
    return column < row->count ? row->types[column] : LW_CELL_TEXT;
}

/* For the sources. */
void lw_add_cell(lw_source_row *row, lw_cell_type type, const char *bytes, size_t length);

#endif
