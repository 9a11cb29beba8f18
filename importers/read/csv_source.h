/* UTF-8 text to rows of cells, through libcsv, with the line numbers that it does not keep. */
#ifndef LW_IMPORTERS_ROWS_H
#define LW_IMPORTERS_ROWS_H

#include "base/text.h"
#include "importers/read/encoding.h"

#include <csv.h>

typedef struct {
    /* The row last read. */
    size_t count;
    long line; /* where it began */

    const lw_source *source;
    struct csv_parser parser;
    lw_text bytes; /* the cells, each ended by a NUL */
    size_t starts[LW_MAX_COLUMNS];
    long next_line;
    bool is_open, is_complete, is_too_wide, is_too_long;
} lw_rows;

typedef enum {
    LW_ROW_READ,
    LW_ROW_END,
    LW_ROW_FAILED
} lw_row_status;

/* Starts at the top of the source. Call it on zeroed rows, or again to rewind. */
void lw_rows_start(lw_rows *rows, const lw_source *source, char separator);
/* Skips empty lines. */
lw_row_status lw_rows_next(lw_rows *rows, lw_error *error);
/* A cell that the caller may shorten in place. */
char *lw_rows_cell(const lw_rows *rows, size_t index);
void lw_rows_free(lw_rows *rows);

#endif
