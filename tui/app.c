#include "tui/app.h"

#include "base/memory.h"

#include <stdlib.h>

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

bool tui_close_top(tui_app *app)
{
    const tui_class *class = app->top->class;
    if (class->may_close && !class->may_close(app, app->top))
        return false;
    tui_pop(app);
    return true;
}
