#include "importers/read/merged_cells.h"

#include "base/memory.h"

#include <stdlib.h>

void lw_add_merge(lw_merged_cells *cells, lw_merge merge)
{
    if (merge.last_line <= merge.first_line || merge.column >= LW_MAX_COLUMNS)
        return;
    *LW_APPEND(cells->list, cells->count) = merge;
    cells->is_sorted = false;
}

static int by_first_line(const void *left, const void *right)
{
    const long first = ((const lw_merge *)left)->first_line;
    const long second = ((const lw_merge *)right)->first_line;
    return (first > second) - (first < second);
}

static void hold_values(lw_merged_cells *cells, const lw_source_row *row)
{
    if (!cells->is_sorted)
        qsort(cells->list + cells->begun, cells->count - cells->begun, sizeof *cells->list,
              by_first_line);
    cells->is_sorted = true;
    while (cells->begun < cells->count && cells->list[cells->begun].first_line <= row->line) {
        const lw_merge merge = cells->list[cells->begun++];
        const size_t column = merge.column;
        if (merge.first_line < row->line || !*lw_cell_text(row, column))
            continue;
        cells->held[column].merge = merge;
        cells->held[column].type = lw_cell_type_of(row, column);
        lw_replace(&cells->held[column].text, lw_cell_text(row, column));
        cells->width = column < cells->width ? cells->width : column + 1;
    }
}

bool lw_is_merged_from_above(const lw_merged_cells *cells, long line, size_t column)
{
    return column < cells->width && cells->held[column].merge.first_line < line &&
           line <= cells->held[column].merge.last_line;
}

void lw_fill_merged_cells(lw_merged_cells *cells, lw_source_row *row)
{
    if (cells->count == 0)
        return;
    hold_values(cells, row);
    bool has_own_cell = false;
    for (size_t i = 0; i < row->count && !has_own_cell; i++)
        has_own_cell = *lw_cell_text(row, i) && !lw_is_merged_from_above(cells, row->line, i);
    if (!has_own_cell)
        row->count = 0;
    for (size_t i = 0; has_own_cell && i < cells->width; i++)
        if (lw_is_merged_from_above(cells, row->line, i))
            lw_set_cell(row, i, cells->held[i].type, cells->held[i].text);
}

void lw_rewind_merges(lw_merged_cells *cells)
{
    for (size_t i = 0; i < cells->width; i++) {
        lw_replace(&cells->held[i].text, NULL);
        cells->held[i].merge = (lw_merge){0};
    }
    cells->width = cells->begun = 0;
}

void lw_forget_merges(lw_merged_cells *cells)
{
    lw_rewind_merges(cells);
    free(cells->list);
    cells->list = NULL;
    cells->count = 0;
}
