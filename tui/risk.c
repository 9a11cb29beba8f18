/* Fitting a scenario to its records, and the risk that remains. */
#include "app/fit.h"
#include "app/risk.h"
#include "tui/dialog.h"
#include "tui/screens.h"
#include "tui/viewer.h"

#include <stdlib.h>

typedef struct {
    tui_viewer viewer;
    char *reference;
    char *subject; /* the risk's ranges, or the fit's file */
    char *item;
    bool is_decay;
} estimates_screen;

static void close_screen(tui_app *app, tui_screen *screen)
{
    estimates_screen *state = (estimates_screen *)screen;
    free(state->reference);
    free(state->subject);
    free(state->item);
    tui_viewer_close(app, screen);
}

static void replace_if_answered(estimates_screen *state, char **slot, char *answer)
{
    if (!lw_is_empty(answer)) {
        lw_replace(slot, answer);
        tui_viewer_forget(&state->viewer);
    }
    free(answer);
}

static bool build_risk(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    const estimates_screen *state = (estimates_screen *)viewer;
    return lw_report_risk_of(app->store, state->reference, state->subject, &app->effort, report,
                             &app->error);
}

static char *ask_ranges(tui_app *app, const char *initial)
{
    return tui_ask(app, "Ranges, as in demand=+-20% decay=2%/day..5%/day samples=5000", initial);
}

static void change_ranges(tui_app *app, tui_screen *screen)
{
    estimates_screen *state = (estimates_screen *)screen;
    replace_if_answered(state, &state->subject, ask_ranges(app, state->subject));
}

static const tui_binding risk_bindings[] = {
    {{'r', TUI_ENTER}, "ranges", "Change the ranges", change_ranges},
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
    estimates_screen *state = tui_new_screen(sizeof *state, &risk_class, "Risk: %s", reference);
    tui_viewer_start(&state->viewer, NULL, build_risk, "risk.csv");
    state->reference = lw_copy(reference);
    state->subject = lw_copy(ranges);
    tui_push(app, &state->viewer.screen);
}

void tui_ask_risk(tui_app *app, const char *reference)
{
    char *ranges = ask_ranges(app, "demand=+-20%");
    if (!lw_is_empty(ranges))
        tui_open_risk(app, reference, ranges);
    free(ranges);
}

static lw_fit_request request_of(const estimates_screen *state, bool is_dry_run)
{
    return (lw_fit_request){.reading.origin.path = state->subject,
                            .is_decay = state->is_decay,
                            .item = state->item,
                            .into = state->reference,
                            .is_dry_run = is_dry_run};
}

static bool build_fit(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    const lw_fit_request request = request_of((estimates_screen *)viewer, true);
    return lw_fit_file(app->store, &request, &app->effort, report, &app->error);
}

static bool write_estimates(lw_store *store, char name[LW_NAME_SIZE], const void *request,
                            lw_error *error)
{
    (void)name;
    lw_report unread = {0};
    const bool ok = lw_fit_file(store, request, &(lw_effort){0}, &unread, error);
    lw_report_free(&unread);
    return ok;
}

static void write_fit(tui_app *app, tui_screen *screen)
{
    estimates_screen *state = (estimates_screen *)screen;
    const lw_fit_request request = request_of(state, false);
    if (!tui_check(app, lw_do(app->store, &app->undo, &(lw_strings){&state->reference, 1},
                              write_estimates, &request, &app->error)))
        return;
    tui_say(app, "Saved the estimates in %s as a new revision.", state->reference);
    tui_pop(app);
}

static void choose_item(tui_app *app, tui_screen *screen)
{
    estimates_screen *state = (estimates_screen *)screen;
    replace_if_answered(state, &state->item,
                        tui_ask(app, "The item's name in the file", state->item));
}

static const tui_binding fit_bindings[] = {
    {{'w'}, "write", "Write the estimates into the scenario, as a new revision", write_fit},
    {{'i'}, "item", "Use the rows of another item in the file (--item)", choose_item},
};

static const tui_class fit_class = {
    .name = "Fit",
    .about = "Sales need the columns units and either dates or days, and may have price and ads. "
             "Spoilage checks need age (days), checked and spoiled. Nothing is written until you "
             "press w.",
    .keys = TUI_KEY_MAP(fit_bindings),
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .close = close_screen,
};

void tui_open_fit(tui_app *app, const char *name)
{
    const int kind = tui_ask_letter(app, "What does your file record?",
                                    "s sales, to fit demand|c checks of spoilage, to fit decay");
    char *path = kind ? tui_ask_path(app, "CSV file", "") : NULL;
    if (!path)
        return;
    estimates_screen *state = tui_new_screen(sizeof *state, &fit_class, "Fit %s of %s to %s",
                                             kind == 'c' ? "decay" : "demand", name, path);
    tui_viewer_start(&state->viewer, NULL, build_fit, "fit.csv");
    state->reference = lw_copy(name);
    state->subject = path;
    state->is_decay = kind == 'c';
    tui_push(app, &state->viewer.screen);
}
