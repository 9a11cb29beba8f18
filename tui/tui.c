#include "tui/tui.h"

#include "app/daily/today.h"
#include "tui/dialog.h"
#include "tui/input.h"
#include "tui/loop.h"
#include "tui/screens/open.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static void go_back(tui_app *app, tui_screen *screen)
{
    (void)screen;
    tui_close_top(app);
}

static void quit(tui_app *app, tui_screen *screen)
{
    (void)screen;
    while (app->top && tui_close_top(app))
        continue;
}

static void refresh_screen(tui_app *app, tui_screen *screen)
{
    (void)screen;
    tui_reload(app);
}

static const tui_binding global_bindings[] = {
    {{'?'}, "help", "Show the keys of this screen", .act = tui_open_help},
    {{'q', TUI_ESCAPE}, "back", "Go back; q on the first screen quits", .act = go_back},
    {{'Q', TUI_CONTROL('C')}, NULL, "Quit", .act = quit},
    {{TUI_CONTROL('R')}, NULL, "Read again what others have saved", .act = refresh_screen},
};
static const tui_key_map global_keys = TUI_KEY_MAP(global_bindings);

static void offer_kept_draft(tui_app *app)
{
    lw_draft draft;
    char *path = lw_draft_find(app->store, &draft);
    if (!path)
        return;
    char *question =
        lw_printf("Unsaved edits to %s were kept when lotwise last stopped.", draft.name);
    const int answer = tui_ask_letter(app, question, "r resume|d discard|l later");
    if (answer == 'r' || answer == 'd')
        unlink(path);
    if (answer == 'r')
        tui_open_editor(app, draft);
    else
        lw_draft_free(&draft);
    free(question);
    free(path);
}

bool lw_tui_run(const char *database, lw_error *error)
{
    tui_app app = {.work_options = {.proceed = tui_proceed, .context = &app},
                   .global_keys = &global_keys};
    tui_catch_signals(); /* first, so that curses leaves them alone */
    if (!tui_terminal_open(&app.terminal, error))
        return false;
    tui_define_keys();
    app.store = lw_store_open(database, &app.work_options, error);
    const bool ok = app.store != NULL;
    if (ok) {
        tui_open_scenarios(&app);
        if (lw_has_stock_counts(app.store))
            tui_open_today(&app, NULL);
        if (lw_store_is_mistyped(app.store))
            tui_say(&app, "There is no such database yet; the first change makes it.");
        if (lw_store_notices(app.store)->count > 0)
            tui_say(&app, "The database was upgraded. The history says what that changed.");
        offer_kept_draft(&app);
        tui_loop(&app);
    }
    tui_terminal_close(&app.terminal);
    lw_undo_log_free(&app.undo);
    lw_store_close(app.store);
    if (app.terminal.stop_signal) {
        signal(app.terminal.stop_signal, SIG_DFL);
        raise(app.terminal.stop_signal);
    }
    return ok;
}
