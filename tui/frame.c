#include "tui/frame.h"

#include "base/unicode.h"

#include <string.h>

enum {
    FEWEST_ROWS = 12,
    FEWEST_COLUMNS = 40,
    MOST_MESSAGE_ROWS = 3
};

static int draw_key(const tui_app *app, int column, const char *key, const char *name)
{
    const tui_terminal *terminal = &app->terminal;
    column += 1 + tui_put(terminal, terminal->rows - 1, column, terminal->columns, TUI_KEY, key);
    return column + 2 +
           tui_put(terminal, terminal->rows - 1, column, terminal->columns, TUI_PLAIN, name);
}

void tui_draw_hint(const tui_app *app, const char *hint)
{
    lw_strings parts = lw_split(hint, "|");
    int column = 1;
    tui_fill(&app->terminal, app->terminal.rows - 1, 0, app->terminal.columns, TUI_PLAIN, "");
    for (size_t i = 0; i < parts.count; i++) {
        char *name = parts.items[i] + strcspn(parts.items[i], " ");
        if (*name)
            *name++ = '\0';
        column = draw_key(app, column, parts.items[i], name);
    }
    lw_strings_free(&parts);
}

/* As many keys as fit, always leaving room for help and the way out. */
static void draw_key_bar(const tui_app *app)
{
    const tui_class *class = app->top->class;
    const tui_key_map *const maps[] = {&class->keys, class->inherited};
    const int room = app->terminal.columns - (int)strlen("? help  q back ");
    int column = 1;
    for (size_t map = 0; map < LW_COUNT(maps); map++) {
        for (size_t i = 0; maps[map] && i < maps[map]->count; i++) {
            const tui_binding *binding = &maps[map]->bindings[i];
            const lw_word key = tui_key_name(binding->keys[0]);
            if (binding->name &&
                column + (int)(strlen(key.text) + strlen(binding->name)) + 3 <= room)
                column = draw_key(app, column, key.text, binding->name);
        }
    }
    draw_key(app, draw_key(app, column, "?", "help"), "q",
             app->top->below || app->top->is_narrowed ? "back" : "quit");
}

static void draw_title(const tui_app *app)
{
    const tui_terminal *terminal = &app->terminal;
    const char *path = lw_store_path(app->store);
    const char *slash = strrchr(path, '/');
    char left[2 * LW_MESSAGE_SIZE];
    char right[LW_MESSAGE_SIZE];
    lw_format(left, sizeof left, " lotwise  %s", app->top->title);
    lw_format(right, sizeof right, "%s%s ", slash ? slash + 1 : path,
              lw_store_is_read_only(app->store) ? " (read-only)" : "");
    tui_fill(terminal, 0, 0, terminal->columns, TUI_SELECTED, left);
    if (lw_width(left) + 2 + lw_width(right) <= terminal->columns)
        tui_put(terminal, 0, terminal->columns - lw_width(right), terminal->columns, TUI_SELECTED,
                right);
}

/* A long message grows upwards, over the screen. */
static void draw_message(const tui_app *app)
{
    const tui_terminal *terminal = &app->terminal;
    lw_page page = {.width = terminal->columns - 1};
    lw_page_wrap(&page, LW_ROLE_PLAIN, " ", app->message);
    const int count = page.count < MOST_MESSAGE_ROWS ? (int)page.count : MOST_MESSAGE_ROWS;
    for (int i = 0; i < count; i++)
        tui_fill(terminal, terminal->rows - 1 - count + i, 0, terminal->columns,
                 app->is_error ? TUI_ERROR : TUI_STRONG, page.lines[i].text);
    lw_page_clear(&page);
}

void tui_draw(tui_app *app)
{
    const tui_terminal *terminal = &app->terminal;
    tui_erase();
    app->cursor_row = -1;
    if (terminal->rows < FEWEST_ROWS || terminal->columns < FEWEST_COLUMNS) {
        tui_put(terminal, 0, 0, terminal->columns, TUI_STRONG, "Window too small");
        tui_draw_hint(app, "q back");
        return;
    }
    const double progress_time = app->progress_time;
    const tui_area area = {1, 0, terminal->rows - 3, terminal->columns};
    app->top->class->draw(app, app->top, area);
    if (app->progress_time !=
        progress_time) { /* it did long work, and left a progress bar behind */
        tui_erase();
        app->top->class->draw(app, app->top, area);
    }
    draw_title(app);
    if (*app->message)
        draw_message(app);
    if (app->top->hint)
        tui_draw_hint(app, app->top->hint);
    else
        draw_key_bar(app);
}

void tui_draw_progress(const tui_app *app, const char *task, double share)
{
    enum {
        CELLS = 20
    };
    const int done = share > 0 && share <= 1 ? (int)(CELLS * share) : 0;
    char line[LW_MESSAGE_SIZE];
    lw_format(line, sizeof line, " %s [%.*s%*s] %.0f%%", task, done, "####################",
              CELLS - done, "", 100 * share);
    tui_fill(&app->terminal, app->terminal.rows - 2, 0, app->terminal.columns, TUI_STRONG, line);
    tui_draw_hint(app, "Esc cancel");
    tui_flush(-1, 0);
}

void tui_draw_page(const tui_app *app, const lw_page *page, size_t first, int shift, tui_area area)
{
    static const tui_role roles[] = {[LW_ROLE_PLAIN] = TUI_PLAIN,
                                     [LW_ROLE_STRONG] = TUI_STRONG,
                                     [LW_ROLE_HEADING] = TUI_HEADING,
                                     [LW_ROLE_TITLES] = TUI_TITLES,
                                     [LW_ROLE_WARNING] = TUI_WARNING};
    for (int row = 0; row < area.rows && first + (size_t)row < page->count; row++) {
        const lw_line_of_text *line = &page->lines[first + (size_t)row];
        tui_put(&app->terminal, area.top + row, area.left, area.columns, roles[line->role],
                line->text + (shift ? lw_length_fitting(line->text, shift) : 0));
    }
}
