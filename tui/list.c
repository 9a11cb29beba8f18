#include "tui/list.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "tui/dialog.h"
#include "tui/frame.h"

#include <stdlib.h>
#include <string.h>

enum {
    MARGIN = 3
}; /* for the cursor and the mark */

static size_t find(const lw_ids *ids, int64_t id)
{
    size_t at = 0;
    while (at < ids->count && ids->items[at] != id)
        at++;
    return at;
}

int64_t tui_list_current(const tui_list *list)
{
    return list->cursor < list->ids.count ? list->ids.items[list->cursor] : 0;
}

static void go_to(tui_list *list, int64_t id)
{
    const size_t at = find(&list->ids, id);
    if (at < list->ids.count)
        list->cursor = at;
}

void tui_list_set(tui_list *list, lw_ids ids)
{
    const int64_t current = tui_list_current(list);
    free(list->ids.items);
    list->ids = ids;
    if (list->cursor >= ids.count)
        list->cursor = ids.count ? ids.count - 1 : 0;
    go_to(list, current);
    lw_grid_free(&list->grid);
}

lw_ids tui_list_chosen(tui_list *list)
{
    if (list->marks.count > 0 || list->ids.count == 0)
        return list->marks;
    return (lw_ids){&list->ids.items[list->cursor], 1};
}

void tui_list_clear_marks(tui_list *list)
{
    free(list->marks.items);
    list->marks = (lw_ids){0};
}

static void read_rows(tui_app *app, tui_list *list, size_t first, size_t count)
{
    lw_table_clear_rows(&list->table);
    if (!tui_check(app, lw_store_read(app->store, &app->error)))
        return;
    for (size_t i = first; i < first + count && i < list->ids.count; i++)
        list->read(app->store, list->ids.items[i], &list->table, list->context);
    tui_check(app, lw_store_finish(app->store, true, &app->error));
}

static void keep_cursor_in_view(tui_list *list)
{
    const size_t rows = (size_t)list->rows;
    if (list->cursor < list->first)
        list->first = list->cursor;
    if (list->cursor >= list->first + rows)
        list->first = list->cursor + 1 - rows;
    if (list->first + rows > list->ids.count)
        list->first = list->ids.count > rows ? list->ids.count - rows : 0;
}

void tui_list_draw(tui_app *app, tui_list *list, tui_area area)
{
    const tui_terminal *terminal = &app->terminal;
    list->rows = area.rows > 2 ? area.rows - 1 : 1;
    keep_cursor_in_view(list);
    read_rows(app, list, list->first, (size_t)list->rows);
    /* Columns only ever widen while scrolling, so they do not jump about. */
    if (list->grid_width != area.columns)
        lw_grid_free(&list->grid);
    list->grid_width = area.columns;
    list->grid.clips = true;
    list->grid.has_titles = false;
    lw_page page = {.width = area.columns - MARGIN - 1};
    lw_grid_add_rows(&list->grid, &list->table, &page);
    for (size_t line = 0; line < page.count && list->table.cell_count > 0; line++) {
        const size_t index = list->first + line - 1;
        const bool is_current = line > 0 && index == list->cursor;
        const int row = area.top + (int)line;
        tui_put(terminal, row, 0, 1, TUI_KEY, is_current ? ">" : "");
        tui_put(terminal, row, 1, 1, TUI_WARNING,
                line > 0 && find(&list->marks, list->ids.items[index]) < list->marks.count ? "*"
                                                                                           : "");
        tui_put(terminal, row, MARGIN, area.columns,
                line == 0    ? TUI_TITLES
                : is_current ? TUI_SELECTED
                             : TUI_PLAIN,
                page.lines[line].text);
    }
    lw_page_clear(&page);
}

void tui_list_draw_footer(tui_app *app, tui_list *list, tui_area area)
{
    char place[96];
    lw_format(place, sizeof place, list->marks.count ? "%zu of %zu, %zu marked" : "%zu of %zu",
              list->ids.count ? list->cursor + 1 : 0, list->ids.count, list->marks.count);
    tui_rule(&app->terminal, area.top, place);
    if (area.rows < 2 || list->cursor - list->first >= lw_table_rows(&list->table))
        return;
    const lw_cell *cells = lw_table_row(&list->table, list->cursor - list->first);
    lw_text whole = {0};
    for (size_t i = 0; i < list->table.column_count; i++) {
        lw_text cell = {0};
        if (list->table.columns[i].title)
            lw_cell_show(&cells[i], &cell);
        if (lw_width(lw_text_string(&cell)) > list->grid.widths[i])
            lw_text_join(&whole, " | ", cell.bytes);
        lw_text_free(&cell);
    }
    lw_page page = {.width = area.columns - 1};
    lw_page_wrap(&page, LW_ROLE_PLAIN, " ", lw_text_string(&whole));
    tui_draw_page(app, &page, 0, 0,
                  (tui_area){area.top + 1, area.left, area.rows - 1, area.columns});
    lw_page_clear(&page);
    lw_text_free(&whole);
}

static void move_by(tui_screen *screen, long steps)
{
    tui_list *list = (tui_list *)screen;
    const long last = list->ids.count ? (long)list->ids.count - 1 : 0;
    const long wanted = (long)list->cursor + steps;
    list->cursor = (size_t)(wanted < 0 ? 0 : wanted > last ? last : wanted);
}

static void move(tui_app *app, tui_screen *screen)
{
    const tui_list *list = (tui_list *)screen;
    move_by(screen, tui_distance(app->key, list->rows, (long)list->ids.count));
}

void tui_list_mark(tui_app *app, tui_screen *screen)
{
    (void)app;
    tui_list *list = (tui_list *)screen;
    lw_ids *marks = &list->marks;
    const size_t at = find(marks, tui_list_current(list));
    if (at < marks->count)
        memmove(&marks->items[at], &marks->items[at + 1],
                (--marks->count - at) * sizeof *marks->items);
    else if (list->ids.count > 0)
        *LW_APPEND(marks->items, marks->count) = tui_list_current(list);
    move_by(screen, 1);
}

static bool write_rows(tui_app *app, tui_screen *screen, lw_writer *writer)
{
    tui_list *list = (tui_list *)screen;
    lw_table_clear_rows(&list->table);
    return lw_stream_rows(app->store, &list->ids, list->read, list->context, &list->table, writer,
                          &app->error);
}

static void export_rows(tui_app *app, tui_screen *screen)
{
    tui_export(app, ((tui_list *)screen)->file_name, NULL, write_rows);
}

static const tui_binding bindings[] = {
    {{'x'}, "export", "Export the list", .act = export_rows},
    TUI_MOVING_BINDINGS(move),
};
const tui_key_map tui_list_keys = TUI_KEY_MAP(bindings);

void tui_list_close(tui_app *app, tui_screen *screen)
{
    (void)app;
    tui_list *list = (tui_list *)screen;
    lw_table_free(&list->table);
    lw_grid_free(&list->grid);
    free(list->ids.items);
    free(list->marks.items);
}
