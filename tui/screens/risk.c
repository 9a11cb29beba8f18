/* How sure a scenario's answer is. */
#include "app/study/risk.h"
#include "tui/dialog.h"
#include "tui/screens/open.h"
#include "tui/viewer.h"

#include <stdlib.h>

typedef struct {
    tui_viewer viewer;
    char *reference;
    char *ranges;
} risk_screen;

static void close_screen(tui_app *app, tui_screen *screen)
{
    risk_screen *state = (risk_screen *)screen;
    free(state->reference);
    free(state->ranges);
    tui_viewer_close(app, screen);
}

static bool build_risk(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    const risk_screen *state = (risk_screen *)viewer;
    return lw_report_risk_of(app->store, state->reference, state->ranges, &app->work_options,
                             report, &app->error);
}

static char *ask_ranges(tui_app *app, const char *initial)
{
    return tui_ask(app, "Ranges, as in demand=+-20% decay=2%/day..5%/day samples=5000", initial);
}

static void change_ranges(tui_app *app, tui_screen *screen)
{
    risk_screen *state = (risk_screen *)screen;
    char *answer = ask_ranges(app, state->ranges);
    if (!lw_is_empty(answer)) {
        lw_replace(&state->ranges, answer);
        tui_viewer_forget(&state->viewer);
    }
    free(answer);
}

static const tui_binding risk_bindings[] = {
    {{'r', TUI_ENTER}, "ranges", "Change the ranges", .act = change_ranges},
};

static const tui_class risk_class = {
    .name = "Risk",
    .about = "A range is +-20%, LOW..HIGH or LOW..LIKELY..HIGH. Put normal: or triangular: before "
             "it for those shapes; with normal:, +-10% is one standard deviation.",
    .keys = TUI_KEY_MAP(risk_bindings),
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .close = close_screen,
};

void tui_open_risk(tui_app *app, const char *reference, const char *ranges)
{
    risk_screen *state = tui_new_screen(sizeof *state, &risk_class, "Risk: %s", reference);
    tui_viewer_start(&state->viewer, NULL, build_risk, "risk.csv");
    state->reference = lw_copy(reference);
    state->ranges = lw_copy(ranges);
    tui_push(app, &state->viewer.screen);
}

void tui_ask_risk(tui_app *app, const char *reference)
{
    char *ranges = ask_ranges(app, "demand=+-20%");
    if (!lw_is_empty(ranges))
        tui_open_risk(app, reference, ranges);
    free(ranges);
}
