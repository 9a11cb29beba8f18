#include "tui/dialog.h"

#include "base/file.h"
#include "output/formats.h"
#include "store/file_checks.h"
#include "tui/frame.h"
#include "tui/line.h"
#include "tui/loop.h"
#include "tui/paths.h"

#include <stdlib.h>
#include <unistd.h>

static bool cancels(int key)
{
    return key == TUI_ESCAPE || key == TUI_CONTROL('C') || key == TUI_GONE;
}

/* Clears rows at the foot of the screen, under a rule that holds the question. Returns the first.
 */
static int draw_panel(tui_app *app, const char *question, int rows, const char *hint)
{
    const tui_terminal *terminal = &app->terminal;
    const int first = terminal->rows - 1 - rows;
    tui_draw(app);
    tui_rule(terminal, first - 1, question);
    for (int row = first; row < terminal->rows - 1; row++)
        tui_fill(terminal, row, 0, terminal->columns, TUI_PLAIN, "");
    tui_draw_hint(app, hint);
    return first;
}

typedef struct {
    const char *question;
    bool is_path;
    void (*preview)(tui_app *app, const char *text);
    tui_line line;
    lw_text candidates; /* for a path */
} prompt;

static void draw_prompt(tui_app *app, const prompt *state)
{
    const tui_terminal *terminal = &app->terminal;
    const int row = draw_panel(app, state->question, state->candidates.length ? 2 : 1,
                               state->is_path ? "Enter accept|Tab complete|Ctrl-U clear|Esc cancel"
                                              : "Enter accept|Ctrl-U clear|Esc cancel");
    tui_put(terminal, row, 1, 2, TUI_KEY, ">");
    tui_line_draw(app, &state->line, row, 3, terminal->columns - 4);
    if (state->candidates.length)
        tui_put(terminal, row + 1, 3, terminal->columns - 4, TUI_FAINT, state->candidates.bytes);
    tui_flush(app->cursor_row, app->cursor_column);
}

static char *run_prompt(tui_app *app, prompt state, const char *initial)
{
    tui_line_set(&state.line, initial);
    tui_event event = {.key = TUI_REDRAW};
    while (event.key != TUI_ENTER && !cancels(event.key)) {
        if (event.key != TUI_REDRAW)
            lw_text_truncate(&state.candidates, 0);
        if (event.key == TUI_TAB && state.is_path) {
            char *completed =
                tui_complete_path(lw_text_string(&state.line.text), &state.candidates);
            tui_line_set(&state.line, completed);
            free(completed);
        }
        tui_line_edit(&state.line, event);
        event = tui_next_event(app, false);
        if (event.key != TUI_NOTHING)
            continue;
        if (state.preview)
            state.preview(app, lw_text_string(&state.line.text));
        draw_prompt(app, &state);
        event = tui_next_event(app, true);
    }
    char *answer = event.key == TUI_ENTER ? lw_trim(lw_text_take(&state.line.text)) : NULL;
    lw_text_free(&state.line.text);
    lw_text_free(&state.candidates);
    return answer;
}

char *tui_ask(tui_app *app, const char *question, const char *initial)
{
    return run_prompt(app, (prompt){.question = question}, initial);
}

char *tui_ask_live(tui_app *app, const char *question, const char *initial,
                   void (*preview)(tui_app *app, const char *text))
{
    return run_prompt(app, (prompt){.question = question, .preview = preview}, initial);
}

char *tui_ask_path(tui_app *app, const char *question, const char *initial)
{
    char *typed = run_prompt(app, (prompt){.question = question, .is_path = true}, initial);
    char *path = lw_is_empty(typed) ? NULL : tui_expand_path(typed);
    free(typed);
    return path;
}

int tui_ask_letter(tui_app *app, const char *question, const char *hint)
{
    lw_strings answers = lw_split(hint, "|");
    char *full_hint = lw_printf("%s|Esc cancel", hint);
    int chosen = -1;
    while (chosen < 0) {
        const int row = draw_panel(app, "", 1, full_hint);
        tui_put(&app->terminal, row, 1, app->terminal.columns, TUI_STRONG, question);
        tui_flush(-1, 0);
        const int key = tui_next_event(app, true).key;
        chosen = cancels(key) ? 0 : -1;
        for (size_t i = 0; i < answers.count; i++)
            chosen = key == answers.items[i][0] ? key : chosen;
    }
    lw_strings_free(&answers);
    free(full_hint);
    return chosen;
}

static void draw_menu(tui_app *app, const char *question, const lw_strings *choices, size_t cursor)
{
    const tui_terminal *terminal = &app->terminal;
    const size_t room = terminal->rows > 7 ? (size_t)terminal->rows - 6 : 1;
    const size_t rows = choices->count < room ? choices->count : room;
    const size_t first = cursor < rows / 2                           ? 0
                         : cursor - rows / 2 + rows > choices->count ? choices->count - rows
                                                                     : cursor - rows / 2;
    const int top =
        draw_panel(app, question, (int)rows,
                   rows < choices->count ? "Up/Down move (there are more)|Enter choose|Esc cancel"
                                         : "Up/Down move|Enter choose|Esc cancel");
    for (size_t i = first; i < first + rows; i++) {
        tui_put(terminal, top + (int)(i - first), 1, 1, TUI_KEY, i == cursor ? ">" : "");
        tui_put(terminal, top + (int)(i - first), 3, terminal->columns - 4,
                i == cursor ? TUI_SELECTED : TUI_PLAIN, choices->items[i]);
    }
    tui_flush(-1, 0);
}

static size_t move_in_menu(const lw_strings *choices, size_t cursor, int key)
{
    const size_t count = choices->count;
    if (key == TUI_DOWN || key == 'j' || key == TUI_UP || key == 'k')
        return (cursor + (key == TUI_DOWN || key == 'j' ? 1 : count - 1)) % count;
    if (key == TUI_HOME || key == TUI_END)
        return key == TUI_HOME ? 0 : count - 1;
    for (size_t step = 1; key < 0x80 && lw_is_letter((char)key) && step < count; step++)
        if ((choices->items[(cursor + step) % count][0] | 0x20) == (key | 0x20))
            return (cursor + step) % count;
    return cursor;
}

int tui_choose(tui_app *app, const char *question, const lw_strings *choices, size_t initial)
{
    for (size_t cursor = initial; choices->count > 0;) {
        draw_menu(app, question, choices, cursor);
        const int key = tui_next_event(app, true).key;
        if (key == TUI_ENTER)
            return (int)cursor;
        if (cancels(key) || key == 'q')
            break;
        cursor = move_in_menu(choices, cursor, key);
    }
    return -1;
}

static bool export_to(tui_app *app, const char *path,
                      bool (*write)(tui_app *app, tui_screen *screen, lw_writer *writer))
{
    lw_new_file file;
    if (!lw_check_output(app->store, path, &app->error) ||
        !lw_new_file_open(&file, path, &app->error))
        return false;
    lw_writer writer = {.stream = file.stream,
                        .format =
                            lw_format_of_file(path) ? lw_format_of_file(path) : &lw_csv_format};
    const bool ok = lw_new_file_close(&file, write(app, app->top, &writer), &app->error);
    if (writer.format->is_for_people)
        tui_say(app, "Wrote %s.", path);
    else
        tui_say(app, "Wrote %zu row%s to %s.", writer.row_count,
                lw_plural((double)writer.row_count), path);
    lw_writer_free(&writer);
    return ok;
}

static bool draw_to(tui_app *app, const char *path, const char *chart)
{
    if (!chart)
        return LW_FAIL(&app->error, LW_USAGE, "there is no chart here to save as SVG");

    const bool ok =
        lw_check_output(app->store, path, &app->error) && lw_write_file(path, chart, &app->error);
    tui_say(app, "Drew the chart in %s.", path);

    return ok;
}

void tui_export(tui_app *app, const char *suggestion, const char *chart,
                bool (*write)(tui_app *app, tui_screen *screen, lw_writer *writer))
{
    char *path = tui_ask_path(app,
                              !write  ? "Save the chart to"
                              : chart ? "Export to (.csv .xlsx .json .md .tex .svg)"
                                      : "Export to (.csv .xlsx .json .md .tex)",
                              write ? suggestion : "chart.svg");
    if (path && (access(path, F_OK) != 0 || tui_ask_letter(app, "That file exists. Replace it?",
                                                           "y replace|n keep it") == 'y'))
        tui_check(app, !write || lw_names_svg(path) ? draw_to(app, path, chart)
                                                    : export_to(app, path, write));
    free(path);
}
