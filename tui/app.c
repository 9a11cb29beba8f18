#include "tui/app.h"

#include "base/memory.h"
#include "tui/frame.h"
#include "tui/screens/open.h"

#include <stdlib.h>
#include <string.h>

#define PROGRESS_SECONDS 0.1

void *tui_new_screen(size_t size, const tui_class *class, const char *title_format, ...)
{
    tui_screen *screen = lw_allocate(1, size);
    va_list arguments;
    va_start(arguments, title_format);
    lw_vformat(screen->title, sizeof screen->title, title_format, arguments);
    va_end(arguments);
    screen->class = class;
    return screen;
}

void tui_reload(tui_app *app)
{
    if (app->top && app->top->class->reload && !app->terminal.stop_signal)
        app->top->class->reload(app, app->top);
}

void tui_push(tui_app *app, tui_screen *screen)
{
    screen->below = app->top;
    app->top = screen;
    tui_reload(app);
}

void tui_pop(tui_app *app)
{
    tui_screen *screen = app->top;
    app->top = screen->below;
    if (screen->class->close)
        screen->class->close(app, screen);
    free(screen);
    tui_reload(app);
}

void tui_say(tui_app *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(app->message, sizeof app->message, format, arguments);
    va_end(arguments);
    app->is_error = false;
}

bool tui_check(tui_app *app, bool ok)
{
    if (!ok) {
        tui_say(app, "%s%s",
                app->error.kind == LW_CANCELLED ? "Stopped: " : "Error: ", app->error.message);
        app->is_error = app->error.kind != LW_CANCELLED;
    }
    return ok;
}

bool tui_proceed(void *app, const char *task, double share)
{
    tui_app *state = app;
    if (state->is_cancelled || lw_seconds() - state->progress_time < PROGRESS_SECONDS)
        return !state->is_cancelled;
    state->progress_time = lw_seconds();
    for (tui_event event; (event = tui_read(&state->terminal, false)).key != TUI_NOTHING;) {
        if (event.key == TUI_ESCAPE || event.key == TUI_CONTROL('C') || event.key == TUI_GONE) {
            state->is_cancelled = true;
            state->typed_ahead_count = 0;
            return false;
        }
        if (event.key != TUI_PASTE && state->typed_ahead_count < LW_COUNT(state->typed_ahead))
            state->typed_ahead[state->typed_ahead_count++] = event;
    }
    tui_draw_progress(state, task, share);
    return true;
}

tui_event tui_next_event(tui_app *app, bool waits)
{
    tui_event event = app->typed_ahead[0];
    if (app->typed_ahead_count > 0 && !app->terminal.stop_signal)
        memmove(app->typed_ahead, app->typed_ahead + 1, --app->typed_ahead_count * sizeof event);
    else
        event = tui_read(&app->terminal, waits);
    app->progress_time = lw_seconds();
    app->is_cancelled = event.key == TUI_GONE;
    return event;
}

static bool close_top(tui_app *app)
{
    const tui_class *class = app->top->class;
    if (class->may_close && !class->may_close(app, app->top))
        return false;
    tui_pop(app);
    return true;
}

static void go_back(tui_app *app, tui_screen *screen)
{
    (void)screen;
    close_top(app);
}

static void quit(tui_app *app, tui_screen *screen)
{
    (void)screen;
    while (app->top && close_top(app))
        continue;
}

static void refresh_screen(tui_app *app, tui_screen *screen)
{
    (void)screen;
    tui_reload(app);
}

static const tui_binding global_bindings[] = {
    {{'?'}, "help", "Show the keys of this screen", tui_open_help},
    {{'q', TUI_ESCAPE}, "back", "Go back; q on the first screen quits", go_back},
    {{'Q', TUI_CONTROL('C')}, NULL, "Quit", quit},
    {{TUI_CONTROL('R')}, NULL, "Read again what others have saved", refresh_screen},
};
const tui_key_map tui_global_keys = TUI_KEY_MAP(global_bindings);

static const tui_binding *find_binding(const tui_class *class, int key)
{
    const tui_key_map *const maps[] = {&class->keys, class->inherited, &tui_global_keys};
    for (size_t map = 0; map < LW_COUNT(maps); map++)
        for (size_t i = 0; maps[map] && i < maps[map]->count; i++)
            if (maps[map]->bindings[i].keys[0] == key || maps[map]->bindings[i].keys[1] == key)
                return &maps[map]->bindings[i];
    return NULL;
}

static void handle(tui_app *app, tui_event event)
{
    tui_screen *screen = app->top;
    app->message[0] = '\0';
    app->key = event.key;
    if (screen->class->intercept && screen->class->intercept(app, screen, event))
        return;
    const tui_binding *binding = find_binding(screen->class, event.key);
    if (binding)
        binding->act(app, screen);
    else
        tui_say(app, event.key == TUI_PASTE ? "Pasted text is taken only while typing in a field."
                                            : "That key does nothing here; ? lists the keys.");
}

void tui_loop(tui_app *app)
{
    while (app->top) {
        /* Keys that are already waiting come before drawing, so a slow link never falls behind. */
        tui_event event = tui_next_event(app, false);
        if (event.key == TUI_NOTHING) {
            tui_draw(app);
            tui_flush(app->cursor_row, app->cursor_column);
            event = tui_next_event(app, true);
        }
        if (event.key == TUI_GONE)
            tui_pop(app);
        else if (event.key != TUI_REDRAW)
            handle(app, event);
    }
}
