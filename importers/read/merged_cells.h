/* A workbook keeps the value of a merged cell in its first row only. This gives it to the others.
 * A cell merged across columns stays in the first of them, as a title does. */
#ifndef LW_IMPORTERS_READ_MERGED_CELLS_H
#define LW_IMPORTERS_READ_MERGED_CELLS_H

#include "importers/read/row.h"

typedef struct {
    long first_line, last_line;
    size_t column;
} lw_merge;

/* Start it as {0}. */
typedef struct {
    lw_merge *list;
    size_t count;
    size_t begun; /* how many of them the rows have reached */
    bool is_sorted;
    size_t width; /* of `held`, as far as it is used */
    struct {
        lw_merge merge;
        lw_cell_type type;
        char *text;
    } held[LW_MAX_COLUMNS];
} lw_merged_cells;

/* In any order, but before its first row is filled. */
void lw_add_merge(lw_merged_cells *cells, lw_merge merge);
/* Give it the rows in order. One with nothing of its own is only the lower half of a tall row, and
 * stays empty. */
void lw_fill_merged_cells(lw_merged_cells *cells, lw_source_row *row);
/* Whether the cell of the row last filled came from a row above. */
bool lw_is_merged_from_above(const lw_merged_cells *cells, long line, size_t column);

/* Goes back to the top of the sheet. */
void lw_rewind_merges(lw_merged_cells *cells);
/* Frees them, and leaves the list ready for another sheet. */
void lw_forget_merges(lw_merged_cells *cells);

#endif
