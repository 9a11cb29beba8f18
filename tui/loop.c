#include "tui/loop.h"

#include "tui/frame.h"
#include "tui/input.h"

#include <string.h>

#define PROGRESS_SECONDS 0.1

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

static const tui_binding *find_binding(const tui_app *app, int key)
{
    const tui_class *class = app->top->class;
    const tui_key_map *const maps[] = {&class->keys, class->inherited, app->global_keys};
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
    const tui_binding *binding = app->binding = find_binding(app, event.key);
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
