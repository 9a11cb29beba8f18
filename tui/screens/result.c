/* One answer in full. */
#include "app/solve.h"
#include "models/registry.h"
#include "report/advice.h"
#include "report/cases.h"
#include "report/curves.h"
#include "report/scenarios.h"
#include "tui/screens/open.h"
#include "tui/viewer.h"

enum {
    ADVICE,
    CASES,
    STOCK,
    ORDER_SIZE,
    INPUTS
};

typedef struct {
    tui_viewer viewer;
    char reference[LW_NAME_SIZE + 16];
    lw_target target;
    lw_run run;
    lw_error failure;
    bool is_loaded;
} result_screen;

static void unload(result_screen *state)
{
    tui_viewer_forget(&state->viewer);
    lw_target_free(&state->target);
    lw_run_free(&state->run);
}

/* Only a scenario as it stands gets a new run; looking at the past changes nothing. */
static void reload(tui_app *app, tui_screen *screen)
{
    result_screen *state = (result_screen *)screen;
    const lw_target *target = &state->target;
    unload(state);
    state->is_loaded =
        lw_target_load(app->store, state->reference, NULL, &state->target, &state->failure);
    if (!state->is_loaded)
        return;
    lw_base_run(target, &state->run);
    const bool is_present = target->scenario.revision == target->scenario.newest_revision;
    if (state->run.id == 0 && is_present && state->run.result.status != LW_INVALID &&
        !lw_store_is_read_only(app->store))
        tui_check(app, lw_target_record(app->store, target, &state->run, &app->error));
    lw_format(screen->title, sizeof screen->title,
              state->run.id ? "Result: %s, revision %d, run %lld"
                            : "Result: %s, revision %d, not saved",
              state->run.name, state->run.revision, (long long)state->run.id);
}

static void build_cases(const result_screen *state, lw_report *report)
{
    lw_result best;
    lw_alternatives alternatives = lw_find_alternatives(
        &state->target.offers, lw_solve_best_offer(&state->target.offers, NULL, &best));
    lw_report_alternatives(report, &best, &alternatives);
    lw_report_run_data(report, &state->run, &alternatives);
    lw_alternatives_free(&alternatives);
}

static bool build_chart(const result_screen *state, lw_report *report, lw_error *error)
{
    lw_inputs inputs;
    if (!lw_resolve(&state->run.inputs, &inputs, error))
        return false;
    const lw_chart chart =
        (state->viewer.tab == STOCK ? lw_stock_chart : lw_order_size_chart)(&inputs, &state->run);
    report->data = lw_report_table(
        report, NULL,
        (lw_column[]){{chart.x_label, NULL, LW_AS_PRECISE}, {chart.y_label, NULL, LW_AS_PRECISE}},
        2);
    for (size_t i = 0; i < chart.point_count; i++) {
        lw_put_number(report->data, chart.points[i].x);
        lw_put_number(report->data, chart.points[i].y);
    }
    lw_report_chart(report, chart);
    return true;
}

static bool build(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    const result_screen *state = (result_screen *)viewer;
    const lw_run *run = &state->run;
    if (!state->is_loaded) {
        app->error = state->failure;
        return false;
    }
    if (viewer->tab == INPUTS) {
        report->data =
            lw_report_inputs(report, &(lw_scenario_view){.scenario = &state->target.scenario,
                                                         .inputs = &run->inputs,
                                                         .quoted = run->quoted,
                                                         .overridden = run->overridden});
    } else if (viewer->tab == CASES && run->result.status != LW_INVALID) {
        build_cases(state, report);
    } else if (viewer->tab != ADVICE && lw_is_solved(&run->result)) {
        return build_chart(state, report, &app->error);
    } else {
        lw_report_advice(report, run);
        lw_report_run_data(report, run, NULL);
    }
    return true;
}

static void open_related(tui_app *app, tui_screen *screen)
{
    const result_screen *state = (result_screen *)screen;
    const bool wants_scenario = app->key == 'e' || app->key == 'h' || app->key == 'f';
    if (state->is_loaded)
        tui_open_by_key(app, wants_scenario ? state->target.scenario.name : state->reference);
}

static const tui_binding bindings[] = {
    {{TUI_TAB}, "next tab", NULL, tui_viewer_switch_tab},
    {{'e'}, "edit", "Edit the inputs", open_related},
    {{'v'}, "sensitivity", "Vary the parameters", open_related},
    {{'c'}, "models", "Carry it into every model", open_related},
    {{'r'}, "risk", "See how sure the answer is", open_related},
    {{'f'}, "fit", "Estimate demand or decay from your records", open_related},
    {{'h'}, "history", "Show its revisions and runs", open_related},
};

static void close_screen(tui_app *app, tui_screen *screen)
{
    unload((result_screen *)screen);
    tui_viewer_close(app, screen);
}

static const tui_class result_class = {
    .name = "Result",
    .about = "The best policy and why it is best, the other suppliers and cases, and charts. Money "
             "is for a year.",
    .keys = TUI_KEY_MAP(bindings),
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .reload = reload,
    .close = close_screen,
};

void tui_open_result(tui_app *app, const char *reference)
{
    result_screen *state = tui_new_screen(sizeof *state, &result_class, "Result: %s", reference);
    tui_viewer_start(&state->viewer, "Advice|Suppliers and cases|Stock|Order size|Inputs", build,
                     "result.csv");
    lw_format(state->reference, sizeof state->reference, "%s", reference);
    tui_push(app, &state->viewer.screen);
}
