/* The purchase plan. */
#include "app/plan/plan.h"
#include "tui/dialog.h"
#include "tui/screens/open.h"
#include "tui/viewer.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    tui_viewer viewer;
    lw_plan plan;
} plan_screen;

static bool build(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    return lw_report_plan(app->store, &((plan_screen *)viewer)->plan, &(lw_plan_view){0}, report,
                          &app->error);
}

static bool write_plan(tui_app *app, tui_screen *screen, lw_writer *writer)
{
    if (writer->format->is_for_people)
        return lw_write_report(writer, tui_viewer_tab_report(app, (tui_viewer *)screen, 0),
                               &app->error);
    return lw_write_plan(app->store, &((plan_screen *)screen)->plan, writer, &app->error);
}

static const tui_class plan_class = {
    .name = "Plan",
    .about = "What to order from whom. \"reorder\" is the stock at which to place the next order, "
             "\"value\" is what one order costs, and (!) marks an item that has a warning.",
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .close = tui_viewer_close,
};

static bool get_plan(tui_app *app, lw_plan *plan)
{
    const int answer = lw_store_is_read_only(app->store)
                           ? 'l'
                           : tui_ask_letter(app, "Purchase plan",
                                            "a plan all|t plan one tag|l show the last plan");
    if (answer == 'l')
        return tui_check(app, lw_last_plan(app->store, plan, &app->error));
    char *tag = answer == 't' ? tui_ask(app, "Tag", "") : NULL;
    const lw_plan_request request = {tag, lw_today(), INFINITY, LW_NO_PROOF, NULL};
    const bool ok =
        (answer == 'a' || !lw_is_empty(tag)) &&
        tui_check(app, lw_make_plan(app->store, &request, &app->work_options, plan, &app->error));
    free(tag);
    return ok;
}

void tui_open_plan(tui_app *app, tui_screen *screen)
{
    (void)screen;
    lw_plan plan;
    if (!get_plan(app, &plan))
        return;
    plan_screen *state =
        tui_new_screen(sizeof *state, &plan_class, "Plan %lld, made by %s on %s",
                       (long long)plan.id, plan.stamp.user, lw_local_time(plan.stamp.time).text);
    tui_viewer_start(&state->viewer, NULL, build, "plan.csv");
    state->viewer.write = write_plan;
    state->plan = plan;
    tui_push(app, &state->viewer.screen);
}
