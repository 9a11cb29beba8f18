/* One answer in full. */
#include "app/plan/solve.h"
#include "report/catalogue/scenarios.h"
#include "report/plan/advice.h"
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
    lw_solution solution;
    lw_error failure;
} result_screen;

static void unload(result_screen *state)
{
    tui_viewer_forget(&state->viewer);
    lw_solution_free(&state->solution);
}

static void load(tui_app *app, tui_screen *screen, lw_proof_effort effort)
{
    result_screen *state = (result_screen *)screen;
    const lw_solve_request request = {state->reference, .is_browsing = effort != LW_FULL_PROOF,
                                      .proof_effort = effort};
    unload(state);
    const bool ok = lw_solve_scenario(app->store, &request, &state->solution, &app->error);
    state->failure = app->error;
    if (!state->solution.is_loaded)
        return;
    tui_check(app, ok);
    lw_format(screen->title, sizeof screen->title,
              state->solution.run.id ? "Result: %s, revision %d, run %lld"
                                     : "Result: %s, revision %d, not saved",
              state->solution.run.name, state->solution.run.revision,
              (long long)state->solution.run.id);
}

static void reload(tui_app *app, tui_screen *screen)
{
    load(app, screen, LW_BRIEF_PROOF);
}

static void prove(tui_app *app, tui_screen *screen)
{
    const lw_solution *solution = &((result_screen *)screen)->solution;
    if (solution->run.result.stop == LW_TOGETHER) { /* solving it alone would undo that choice */
        tui_say(app, "A plan chose this with other items, and such a choice has no proof.");
        return;
    }
    load(app, screen, LW_FULL_PROOF);
    if (solution->run.id != 0)
        tui_say(app, solution->run.result.stop == LW_PROVED ? "Solved again, and proved."
                                                            : "Solved again, but not proved.");
}

static bool build_chart(const result_screen *state, lw_report *report, lw_error *error)
{
    lw_chart chart;
    if (!lw_chart_run(&state->solution.run,
                      state->viewer.tab == STOCK ? LW_STOCK_CHART : LW_ORDER_SIZE_CHART, &chart,
                      error))
        return false;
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
    const lw_run *run = &state->solution.run;
    if (!state->solution.is_loaded) {
        app->error = state->failure;
        return false;
    }
    if (viewer->tab == INPUTS) {
        report->data = lw_report_inputs(
            report, &(lw_scenario_view){.scenario = &state->solution.target.scenario,
                                        .inputs = &run->inputs,
                                        .quoted = run->quoted,
                                        .overridden = run->overridden});
    } else if (viewer->tab == CASES && run->result.status != LW_INVALID) {
        lw_report_cases(report, &state->solution);
    } else if (viewer->tab != ADVICE && lw_is_solved(&run->result)) {
        return build_chart(state, report, &app->error);
    } else {
        lw_report_advice(report, run);
        lw_report_run_data(report, run, NULL);
    }
    return true;
}

static void open_for_scenario(tui_app *app, tui_screen *screen)
{
    const result_screen *state = (result_screen *)screen;
    if (state->solution.is_loaded)
        app->binding->open(app, state->solution.target.scenario.name);
}

static void open_for_result(tui_app *app, tui_screen *screen)
{
    const result_screen *state = (result_screen *)screen;
    if (state->solution.is_loaded)
        app->binding->open(app, state->reference);
}

static const tui_binding bindings[] = {
    {{TUI_TAB}, "next tab", NULL, .act = tui_viewer_switch_tab},
    {{'e'}, "edit", "Edit the inputs", open_for_scenario, tui_edit},
    {{'v'}, "sensitivity", "Vary the parameters", open_for_result, tui_open_sensitivity},
    {{'c'}, "models", "Carry it into every model", open_for_result, tui_open_in_every_model},
    {{'r'}, "risk", "See how sure the answer is", open_for_result, tui_ask_risk},
    {{'f'}, "fit", "Estimate demand or decay from your records", open_for_scenario, tui_open_fit},
    {{'p'}, "prove", "Solve it again and prove the optimum, as solve --prove does", .act = prove},
    {{'h'}, "history", "Show its revisions and runs", open_for_scenario, tui_open_history},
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
    lw_copy_into(state->reference, sizeof state->reference, reference);
    tui_push(app, &state->viewer.screen);
}
