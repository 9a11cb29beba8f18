/* Lays a table out in aligned columns. */
#ifndef LW_OUTPUT_GRID_H
#define LW_OUTPUT_GRID_H

#include "output/page.h"
#include "output/table.h"

/* Start it with the first three fields. It keeps its widths, so a long table can come in parts. */
typedef struct {
    int indent;
    bool is_partial; /* more rows may follow, so keep columns that are empty so far */
    bool clips;      /* one line a row: cut long text rather than wrap it */
    bool has_titles;
    int *widths;
} lw_grid;

/* The first call also adds the titles, unless all are "". */
void lw_grid_add_rows(lw_grid *grid, const lw_table *table, lw_page *page);
void lw_grid_free(lw_grid *grid);

#endif
