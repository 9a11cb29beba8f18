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
    return (column->style <= LW_AS_DRAWING && column->style != LW_AS_MIXED) ||
           column->style == LW_AS_FLAG;
}

/* The printable text of each cell in a row, or of the titles for NULL. */
static lw_strings show_row(const lw_table *table, const lw_cell *cells)
{
    lw_strings shown = {0};
    for (size_t i = 0; i < table->column_count; i++) {
        lw_text text = {0};
        if (table->columns[i].title && cells)
            lw_cell_show(&cells[i], &text);
        else if (table->columns[i].title)
            lw_text_add_printable(&text, table->columns[i].title);
        *LW_APPEND(shown.items, shown.count) = lw_text_take(&text);
    }
    return shown;
}

static void widen(lw_grid *grid, const lw_strings *row, bool only_used_columns)
{
    for (size_t i = 0; i < row->count; i++) {
        const int width = lw_width(row->items[i]);
        if (width > grid->widths[i] && (grid->widths[i] > 0 || !only_used_columns))
            grid->widths[i] = width;
    }
}

/* Drops optional columns from the right, and then takes cells from the widest text column until the
 * table fits. Numbers are never cut, and a first column that is clipped gives way last. */
static void narrow(lw_grid *grid, const lw_table *table, int available)
{
    int total = grid->indent - GAP;
    for (size_t i = 0; i < table->column_count; i++)
        total += grid->widths[i] > 0 ? grid->widths[i] + GAP : 0;
    for (size_t i = table->column_count; total > available && i-- > 0;) {
        if (i < 32 && table->optional >> i & 1 && grid->widths[i] > 0) {
            total -= grid->widths[i] + GAP;
            grid->widths[i] = 0;
        }
    }
    for (; total > available; total--) {
        int *widest = NULL;
        int most = 0;
        for (size_t i = 0; i < table->column_count; i++) {
            const int claim = grid->widths[i] * (i == 0 && grid->clips ? 1 : 3);
            if (table->columns[i].style < LW_AS_TIME && grid->widths[i] > NARROWEST_TEXT &&
                claim > most) {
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
    lw_text part = {0};
    const bool is_cut = grid->clips && lw_width(*rest) > width;
    const size_t length =
        is_cut ? lw_length_fitting(*rest, width - 1) : lw_wrap_point(*rest, width);
    lw_text_add_bytes(&part, *rest, length);
    lw_text_add(&part, is_cut ? "~" : "");
    *rest += is_cut ? strlen(*rest) : length + strspn(*rest + length, " ");
    const int padding = width - lw_width(part.bytes);
    lw_text_repeat(line, " ", is_text(column) ? 0 : padding);
    lw_text_add(line, part.bytes);
    lw_text_repeat(line, " ", GAP + (is_text(column) ? padding : 0));
    lw_text_free(&part);
}

static void add_row(const lw_grid *grid, const lw_table *table, const lw_strings *row, lw_role role,
                    lw_page *page)
{
    const char **rests = lw_allocate(row->count, sizeof *rests);
    for (size_t i = 0; i < row->count; i++)
        rests[i] = grid->widths[i] > 0 ? row->items[i] : "";
    for (bool has_more = true; has_more;) {
        lw_text line = {0};
        lw_text_repeat(&line, " ", grid->indent);
        has_more = false;
        for (size_t i = 0; i < row->count; i++) {
            if (grid->widths[i] > 0)
                add_cell(grid, &table->columns[i], grid->widths[i], &rests[i], &line);
            has_more |= *rests[i] != '\0';
        }
        lw_page_add(page, role, lw_text_string(&line));
        lw_text_free(&line);
    }
    free(rests);
}

static bool has_any_text(const lw_strings *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (*row->items[i])
            return true;
    return false;
}

void lw_grid_add_rows(lw_grid *grid, const lw_table *table, lw_page *page)
{
    const size_t row_count = lw_table_rows(table);
    if (!grid->widths)
        grid->widths = lw_allocate(table->column_count, sizeof *grid->widths);
    lw_strings titles = show_row(table, NULL);
    lw_strings *rows = lw_allocate(row_count, sizeof *rows);
    for (size_t i = 0; i < row_count; i++) {
        rows[i] = show_row(table, lw_table_row(table, i));
        widen(grid, &rows[i], false);
    }
    widen(grid, &titles, !grid->is_partial);
    if (page->width > 0)
        narrow(grid, table, page->width);

    if (!grid->has_titles && has_any_text(&titles))
        add_row(grid, table, &titles, LW_ROLE_TITLES, page);
    grid->has_titles = true;
    for (size_t i = 0; i < row_count; i++) {
        add_row(grid, table, &rows[i], LW_ROLE_PLAIN, page);
        lw_strings_free(&rows[i]);
    }
    free(rows);
    lw_strings_free(&titles);
}

void lw_grid_free(lw_grid *grid)
{
    free(grid->widths);
    grid->widths = NULL;
    grid->has_titles = false;
}
