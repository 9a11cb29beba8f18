#include "tui/screens/open.h"

static void open_in_every_model(tui_app *app, const char *reference)
{
    lw_strings one = {0};
    lw_strings_add(&one, reference);
    tui_open_comparison(app, &one);
    lw_strings_free(&one);
}

void tui_open_by_key(tui_app *app, const char *reference)
{
    static const struct {
        int key;
        void (*open)(tui_app *app, const char *reference);
    } screens[] = {{TUI_ENTER, tui_open_result}, {'e', tui_edit},
                   {'v', tui_open_sensitivity},  {'c', open_in_every_model},
                   {'h', tui_open_history},      {'r', tui_ask_risk},
                   {'f', tui_open_fit}};
    for (size_t i = 0; i < LW_COUNT(screens); i++)
        if (screens[i].key == app->key)
            screens[i].open(app, reference);
}
