/* The tornado and its table, a curve for one parameter, and a heat map for two. */
#include "report/study/sensitivity.h"
#include "app/study/studies.h"
#include "models/registry.h"
#include "report/study/study_svg.h"
#include "report/study/sweep.h"
#include "tui/dialog.h"
#include "tui/screens/open.h"
#include "tui/viewer.h"

#include <stdlib.h>

enum {
    TORNADO,
    TABLE,
    CURVE,
    HEAT_MAP
};
enum {
    CURVE_POINTS = 21,
    MAP_COLUMNS = 15,
    MAP_ROWS = 11
};

typedef struct {
    tui_viewer viewer;
    char reference[LW_NAME_SIZE + 16];
    lw_study_result steps;
    lw_inputs inputs;
    lw_study_request sweeps[2]; /* for CURVE and HEAT_MAP */
} sensitivity_screen;

static bool build(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    const sensitivity_screen *state = (sensitivity_screen *)viewer;
    if (viewer->tab == TORNADO) {
        lw_report_tornado(report, &state->steps.base, &state->steps.study);
        lw_report_step_data(report, &state->steps.base, &state->steps.study);
        lw_report_picture(report, lw_study_svg(&state->steps.base, &state->steps.study));
        return true;
    }
    if (viewer->tab == TABLE) {
        lw_report_steps(report, &state->steps.base, &state->steps.study);
        return true;
    }
    lw_study_result sweep;
    const bool ok = lw_get_study(app->store, state->reference, &state->sweeps[viewer->tab - CURVE],
                                 false, &app->work_options, &sweep, &app->error);
    if (ok) {
        lw_report_sweep(report, &sweep.base, &sweep.study, viewer->page.width);
        lw_report_picture(report, lw_study_svg(&sweep.base, &sweep.study));
    }
    lw_study_result_free(&sweep);
    return ok;
}

/* With a single parameter in use, the heat map is a curve too. */
static void aim(sensitivity_screen *state, size_t tab, lw_parameter_id first,
                lw_parameter_id second)
{
    lw_study_request *request = &state->sweeps[tab - CURVE];
    *request = (lw_study_request){0};
    lw_request_add_around(request, &state->inputs, first,
                          tab == CURVE ? CURVE_POINTS : MAP_COLUMNS);
    if (tab == HEAT_MAP && second != first)
        lw_request_add_around(request, &state->inputs, second, MAP_ROWS);
}

static void show_tab(sensitivity_screen *state, size_t tab)
{
    tui_viewer_forget(&state->viewer);
    state->viewer.tab = tab;
    state->viewer.first = 0;
}

static void choose_parameters(tui_app *app, tui_screen *screen)
{
    sensitivity_screen *state = (sensitivity_screen *)screen;
    const lw_tornado tornado = lw_tornado_of(&state->steps.base.result, &state->steps.study);
    const size_t tab = state->viewer.tab == HEAT_MAP ? HEAT_MAP : CURVE;
    lw_strings names = {0};
    for (size_t i = 0; i < tornado.count + tornado.idle_count; i++)
        lw_strings_add(&names, lw_name_of(tornado.bars[i].parameter));
    const int first = tui_choose(app, tab == CURVE ? "Draw the curve of" : "Across", &names, 0);
    const int second = first >= 0 && tab == HEAT_MAP
                           ? tui_choose(app, "Up", &names, first == 0 && names.count > 1)
                           : first;
    lw_strings_free(&names);
    if (second < 0)
        return;
    aim(state, tab, tornado.bars[first].parameter, tornado.bars[second].parameter);
    show_tab(state, tab);
}

static void type_ranges(tui_app *app, tui_screen *screen)
{
    sensitivity_screen *state = (sensitivity_screen *)screen;
    char *current = lw_request_text(&state->sweeps[state->viewer.tab == HEAT_MAP]);
    char *text = tui_ask(app, "One or two ranges, each key=LOW:HIGH:POINTS", current);
    lw_study_request request;
    if (!lw_is_empty(text) &&
        tui_check(app, lw_request_parse(&request, text, &app->error) &&
                           lw_request_centre(&request, &state->steps.base.inputs, &app->error)) &&
        request.axis_count > 0) {
        state->sweeps[request.axis_count - 1] = request;
        show_tab(state, CURVE + request.axis_count - 1);
    }
    free(text);
    free(current);
}

static const tui_binding bindings[] = {
    {{TUI_TAB}, "next tab", NULL, .act = tui_viewer_switch_tab},
    {{'p', TUI_ENTER},
     "parameter",
     "Choose the parameter of the curve, or the two of the heat map",
     .act = choose_parameters},
    {{'r'}, "range", "Type the ranges to sweep, for any parameters", .act = type_ranges},
};

/* The heat map is built for the width of the screen. */
static void draw(tui_app *app, tui_screen *screen, tui_area area)
{
    tui_viewer *viewer = (tui_viewer *)screen;
    if (viewer->page.width != area.columns - 2)
        tui_viewer_forget(viewer);
    tui_viewer_draw(app, screen, area);
}

static void close_screen(tui_app *app, tui_screen *screen)
{
    lw_study_result_free(&((sensitivity_screen *)screen)->steps);
    tui_viewer_close(app, screen);
}

static const tui_class sensitivity_class = {
    .name = "Sensitivity",
    .about = "Each point is solved afresh, choice of supplier included. The results are kept with "
             "the run.",
    .keys = TUI_KEY_MAP(bindings),
    .inherited = &tui_viewer_keys,
    .draw = draw,
    .close = close_screen,
};

void tui_open_study(tui_app *app, const char *reference, const char *design_text)
{
    sensitivity_screen *state =
        tui_new_screen(sizeof *state, &sensitivity_class, "Sensitivity: %s", reference);
    lw_error *error = &app->error;
    lw_study_request wanted = {0};
    lw_study_request usual;
    const bool ok =
        lw_request_sensitivity(&usual, NULL, NULL, error) &&
        lw_request_parse(&wanted, design_text, error) &&
        lw_get_study(app->store, reference, wanted.step_count ? &wanted : &usual,
                     wanted.step_count == 0, &app->work_options, &state->steps, error) &&
        lw_resolve(&state->steps.base.inputs, &state->inputs, error);
    if (!tui_check(app, ok)) {
        lw_study_result_free(&state->steps);
        free(state);
        return;
    }
    tui_viewer_start(&state->viewer, "Tornado|Table|Curve|Heat map", build, "sensitivity.csv");
    lw_copy_into(state->reference, sizeof state->reference, reference);
    const lw_tornado tornado = lw_tornado_of(&state->steps.base.result, &state->steps.study);
    for (size_t tab = CURVE; tab <= HEAT_MAP; tab++)
        aim(state, tab, tornado.bars[0].parameter, tornado.bars[tornado.count > 1].parameter);
    if (wanted.axis_count > 0) {
        state->sweeps[wanted.axis_count - 1] = wanted;
        state->viewer.tab = CURVE + wanted.axis_count - 1;
    }
    tui_push(app, &state->viewer.screen);
}

void tui_open_sensitivity(tui_app *app, const char *reference)
{
    tui_open_study(app, reference, "");
}
