#include "tui/screens/open.h"
#include "tui/viewer.h"

static void put_keys(lw_table *table, const tui_key_map *map)
{
    for (size_t i = 0; map && i < map->count; i++) {
        const tui_binding *binding = &map->bindings[i];
        if (!binding->help)
            continue;
        lw_put_printf(table, "%s %s", tui_key_name(binding->keys[0]).text,
                      binding->keys[1] ? tui_key_name(binding->keys[1]).text : "");
        lw_put_text(table, binding->help);
    }
}

static bool build(tui_app *app, tui_viewer *viewer, lw_report *report)
{

    static const lw_column columns[] = {{"keys", "", LW_AS_UNBROKEN}, {"action", "", LW_AS_TEXT}};
    const tui_class *class = viewer->screen.below->class;
    lw_report_say(report, LW_PARAGRAPH, "%s", class->about);
    report->data = LW_REPORT_TABLE(report, NULL, columns);
    put_keys(report->data, &class->keys);
    put_keys(report->data, class->inherited);
    put_keys(report->data, app->global_keys);
    lw_report_say(report, LW_PARAGRAPH,
                  "While typing: Ctrl-A and Ctrl-E go to the ends of the line, Ctrl-W deletes a "
                  "word, and Ctrl-U and Ctrl-K "
                  "delete to its start and end. Esc cancels long work, and Ctrl-Z suspends.");
    return true;
}

static const tui_class help_class = {
    .name = "Help",
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .close = tui_viewer_close,
};

void tui_open_help(tui_app *app, tui_screen *screen)
{
    if (screen->class == &help_class) {
        tui_pop(app);
        return;
    }
    tui_viewer *viewer =
        tui_new_screen(sizeof *viewer, &help_class, "Help: %s", screen->class->name);
    tui_viewer_start(viewer, NULL, build, "keys.csv");
    tui_push(app, &viewer->screen);
}
