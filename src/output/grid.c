#include "output/grid.h"

#include "base/memory.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum {
    GAP = 2,
    NARROWEST_TEXT = 10
};

static bool is_text(const lw_column *column)
{
    return (column->style <= LW_AS_UNBROKEN && column->style != LW_AS_MIXED) ||
           column->style == LW_AS_FLAG;
}

/* Adds the printable text of each cell in a row, or of the titles for NULL, each with its NUL. */
static void show_row(const lw_table *table, const lw_cell *cells, lw_text *shown)
{
    for (size_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].title && cells)
            lw_cell_show(&cells[i], shown);
        else if (table->columns[i].title)
            lw_text_add_printable(shown, table->columns[i].title);
        lw_text_add_char(shown, '\0');
    }
}

static void widen(lw_grid *grid, const lw_table *table, const char *cell, bool only_used_columns)
{
    for (size_t i = 0; i < table->column_count; i++, cell += strlen(cell) + 1) {
        const int width = lw_width(cell);
        if (width > grid->widths[i] && (grid->widths[i] > 0 || !only_used_columns))
            grid->widths[i] = width;
    }
}

static bool can_shrink(const lw_grid *grid, const lw_table *table, size_t column)
{
    return table->columns[column].style < LW_AS_TIME && grid->widths[column] > NARROWEST_TEXT;
}

static int total_width(const lw_grid *grid, const lw_table *table, bool at_narrowest)
{
    int total = grid->indent - GAP;
    for (size_t i = 0; i < table->column_count; i++)
        if (grid->widths[i] > 0)
            total += GAP + (at_narrowest && can_shrink(grid, table, i) ? NARROWEST_TEXT
                                                                       : grid->widths[i]);
    return total;
}

static void drop_columns(lw_grid *grid, const lw_table *table, uint32_t columns, bool at_narrowest,
                         int available)
{
    for (size_t i = table->column_count; i-- > 0;)
        if (i < 32 && columns >> i & 1 && total_width(grid, table, at_narrowest) > available)
            grid->widths[i] = 0;
}

/* Drops columns from the right, and then takes cells from the widest text column until the table
 * fits. Numbers are never cut, and a first column that is clipped gives way last. */
static void narrow(lw_grid *grid, const lw_table *table, int available)
{
    drop_columns(grid, table, table->optional, false, available);
    drop_columns(grid, table, table->dispensable, true, available);
    for (int total = total_width(grid, table, false); total > available; total--) {
        int *widest = NULL;
        int most = 0;
        for (size_t i = 0; i < table->column_count; i++) {
            const int claim = grid->widths[i] * (i == 0 && grid->clips ? 1 : 3);
            if (can_shrink(grid, table, i) && claim > most) {
                widest = &grid->widths[i];
                most = claim;
            }
        }
        if (!widest)
            return;
        --*widest;
    }
}

/* Adds as much of *rest as fits in the column, and moves past it. */
static void add_cell(const lw_grid *grid, const lw_column *column, int width, const char **rest,
                     lw_text *line)
{
    const char *start = *rest;
    const int whole_width = lw_width(start);
    const bool is_cut = grid->clips && whole_width > width;
    lw_text part = {0};
    if (whole_width > width) {
        const size_t length =
            is_cut ? lw_length_fitting(start, width - 1) : lw_wrap_point(start, width);
        lw_text_add_bytes(&part, start, length);
        lw_text_add(&part, is_cut ? "~" : "");
        *rest += is_cut ? strlen(start) : length + strspn(start + length, " ");
    } else {
        *rest = "";
    }
    const int padding = width - (part.bytes ? lw_width(part.bytes) : whole_width);
    lw_text_repeat(line, " ", is_text(column) ? 0 : padding);
    lw_text_add(line, part.bytes ? part.bytes : start);
    lw_text_repeat(line, " ", GAP + (is_text(column) ? padding : 0));
    lw_text_free(&part);
}

/* Returns the cell after the row. */
static const char *add_row(const lw_grid *grid, const lw_table *table, const char *cell,
                           lw_role role, lw_text *line, lw_page *page)
{
    const char **rests = lw_resize(NULL, table->column_count, sizeof *rests);
    for (size_t i = 0; i < table->column_count; i++, cell += strlen(cell) + 1)
        rests[i] = grid->widths[i] > 0 ? cell : "";
    for (bool has_more = true; has_more;) {
        lw_text_truncate(line, 0);
        lw_text_repeat(line, " ", grid->indent);
        has_more = false;
        for (size_t i = 0; i < table->column_count; i++) {
            if (grid->widths[i] > 0)
                add_cell(grid, &table->columns[i], grid->widths[i], &rests[i], line);
            has_more |= *rests[i] != '\0';
        }
        lw_page_add(page, role, lw_text_string(line));
    }
    free(rests);
    return cell;
}

void lw_grid_add_rows(lw_grid *grid, const lw_table *table, lw_page *page)
{
    const size_t row_count = lw_table_rows(table);
    lw_text titles = {0};
    lw_text cells = {0};
    lw_text line = {0};
    if (!grid->widths)
        grid->widths = lw_allocate(table->column_count, sizeof *grid->widths);
    for (size_t i = 0; i < row_count; i++) {
        const size_t start = cells.length;
        show_row(table, lw_table_row(table, i), &cells);
        widen(grid, table, cells.bytes + start, false);
    }
    show_row(table, NULL, &titles);
    widen(grid, table, titles.bytes, !grid->is_partial);
    if (page->width > 0)
        narrow(grid, table, page->width);

    if (!grid->has_titles && titles.length > table->column_count)
        add_row(grid, table, titles.bytes, LW_ROLE_TITLES, &line, page);
    grid->has_titles = true;
    const char *cell = cells.bytes;
    for (size_t i = 0; i < row_count; i++)
        cell = add_row(grid, table, cell, LW_ROLE_PLAIN, &line, page);
    lw_text_free(&titles);
    lw_text_free(&cells);
    lw_text_free(&line);
}

void lw_grid_free(lw_grid *grid)
{
    free(grid->widths);
    grid->widths = NULL;
    grid->has_titles = false;
}
