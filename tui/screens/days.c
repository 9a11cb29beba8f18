/* One item day by day, and the whole shop's stock and deliveries. */
#include "app/daily/deliveries.h"
#include "app/daily/forecast.h"
#include "app/daily/show_stock.h"
#include "app/daily/simulate.h"
#include "app/daily/today.h"
#include "tui/dialog.h"
#include "tui/frame.h"
#include "tui/screens/open.h"
#include "tui/viewer.h"

#include <stdlib.h>

enum {
    FORECAST,
    STOCK,
    FORECAST_DAYS = 14
};

typedef struct {
    tui_viewer viewer;
    char name[LW_NAME_SIZE];
    double pending;
    bool *has_changed;
} days_screen;

static bool build_item(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    const lw_item_choice item = {
        {(char *[]){((days_screen *)viewer)->name}, 1}, NULL, lw_today_number()};
    if (viewer->tab == FORECAST)
        return lw_forecast_items(app->store, &(lw_forecast_request){item, .days = FORECAST_DAYS},
                                 &app->work_options, report, &app->error);
    if (viewer->tab == STOCK)
        return lw_report_stock(app->store, &item, ((days_screen *)viewer)->pending,
                               &app->work_options, report, &app->error);
    tui_draw_progress(app, "Simulating", 0);
    app->progress_time = lw_seconds();
    return lw_simulate_items(app->store,
                             &(lw_simulate_request){item, LW_NO_DAY, LW_NO_DAY, .seed = 1},
                             &app->work_options, report, &app->error);
}

static const tui_class item_class = {
    .name = "Item",
    .about = "Its sales and forecast, its lots and orders, and how the advice would have done on "
             "its past.",
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .close = tui_viewer_close,
};

void tui_open_item_days(tui_app *app, const char *name, double pending)
{
    days_screen *state = tui_new_screen(sizeof *state, &item_class, "%s, day by day", name);
    lw_copy_into(state->name, sizeof state->name, name);
    state->pending = pending;
    tui_viewer_start(&state->viewer, "Forecast|Stock|Simulation", build_item, "days.csv");
    tui_push(app, &state->viewer.screen);
}

static bool build_stock(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    (void)viewer;
    return lw_report_stock(app->store, &(lw_item_choice){.day = lw_today_number()}, 0,
                           &app->work_options, report, &app->error);
}

/* With no name, all that are due. */
static void receive(tui_app *app, tui_screen *screen, char **name, double units)
{
    const lw_delivery_request request = {LW_RECEIVE,
                                         {name, name != NULL},
                                         .units = units,
                                         .day = lw_today_number(),
                                         .due = LW_NO_DAY};
    lw_report report = {0};
    if (tui_check(app, lw_change_deliveries(app->store, &request, &report, &app->error))) {
        const size_t lines = lw_table_rows(report.data);
        if (lines > 1)
            tui_say(app, "Received %zu lines.", lines);
        else
            tui_say(app, "%s", lw_report_text(&report, LW_PARAGRAPH));
        *((days_screen *)screen)->has_changed |= lines > 0;
        tui_viewer_forget((tui_viewer *)screen);
    }
    lw_report_free(&report);
}

static void receive_all(tui_app *app, tui_screen *screen)
{
    if (tui_ask_letter(app, "Did all that was due come as ordered? If not, first use R.",
                       "y yes|n no") == 'y')
        receive(app, screen, NULL, NAN);
}

static void receive_one(tui_app *app, tui_screen *screen)
{
    char *name = tui_ask(app, "Item that came short, early or late", "");
    char *text = lw_is_empty(name) ? NULL : tui_ask(app, "Units that came today", "");
    double units = 0;
    if (!lw_is_empty(text) && tui_check(app, lw_parse_units(text, &units, &app->error)))
        receive(app, screen, &name, units);
    free(name);
    free(text);
}

static const tui_binding stock_bindings[] = {
    {{'r'}, "receive", "Confirm every delivery that is due", .act = receive_all},
    {{'R'}, "receive one", "Say how much of one item came", .act = receive_one},
};

static const tui_class stock_class = {
    .name = "Stock",
    .about =
        "What should be on the shelf and under way, from each item's counts, deliveries and sales.",
    .keys = TUI_KEY_MAP(stock_bindings),
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .close = tui_viewer_close,
};

void tui_open_stock(tui_app *app, bool *has_changed)
{
    days_screen *state = tui_new_screen(sizeof *state, &stock_class, "Stock and deliveries");
    state->has_changed = has_changed;
    tui_viewer_start(&state->viewer, NULL, build_stock, "stock.csv");
    tui_push(app, &state->viewer.screen);
}
