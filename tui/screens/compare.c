/* Comparisons and differences. */
#include "app/study/compare.h"
#include "tui/dialog.h"
#include "tui/screens/open.h"
#include "tui/viewer.h"

#include <stdlib.h>

enum {
    MOST_SIDE_BY_SIDE = 20
};

typedef struct {
    tui_viewer viewer;
    lw_strings references;
    char *under;
} comparison_screen;

static bool build_comparison(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    const comparison_screen *state = (comparison_screen *)viewer;
    const lw_compare_request request = {state->references, state->under,
                                        state->references.count == 1 ? "all" : NULL};
    return lw_compare(app->store, &request, report, &app->error);
}

static bool build_difference(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    char **references = ((comparison_screen *)viewer)->references.items;
    return lw_diff(app->store, references[0], references[1], report, &app->error);
}

static void choose_judge(tui_app *app, tui_screen *screen)
{
    comparison_screen *state = (comparison_screen *)screen;
    lw_strings choices = {0};
    for (size_t i = 0; i < state->references.count; i++)
        lw_strings_add(&choices, state->references.items[i]);
    lw_strings_add(&choices, "another scenario...");
    const int chosen = tui_choose(app, "Price every policy under", &choices, 0);
    char *under = chosen < 0                           ? NULL
                  : (size_t)chosen + 1 < choices.count ? lw_copy(choices.items[chosen])
                                                       : tui_ask(app, "Its name", "");
    if (!lw_is_empty(under)) {
        lw_replace(&state->under, under);
        tui_viewer_forget(&state->viewer);
        state->viewer.first = state->references.count > 1 ? TUI_LAST_LINE : 0;
    }
    free(under);
    lw_strings_free(&choices);
}

static const tui_binding bindings[] = {
    {{'p'},
     "price under one scenario",
     "Price every policy under one scenario, to see what each gives up",
     .act = choose_judge},
};

static void close_screen(tui_app *app, tui_screen *screen)
{
    comparison_screen *state = (comparison_screen *)screen;
    lw_strings_free(&state->references);
    free(state->under);
    tui_viewer_close(app, screen);
}

static const tui_class comparison_class = {
    .name = "Compare",
    .about = "Different models count different things, so their results cannot be ranked. Their "
             "policies can, when priced under one scenario.",
    .keys = TUI_KEY_MAP(bindings),
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .close = close_screen,
};

static const tui_class difference_class = {
    .name = "Difference",
    .about = "Only the inputs, decisions and ledger lines that differ are shown. Income is "
             "positive, and costs are negative.",
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .close = close_screen,
};

void tui_open_comparison(tui_app *app, const lw_strings *references)
{
    if (references->count > MOST_SIDE_BY_SIDE) {
        tui_say(app, "Mark at most %d to compare.", MOST_SIDE_BY_SIDE);
        return;
    }
    comparison_screen *state = tui_new_screen(sizeof *state, &comparison_class,
                                              references->count == 1 ? "Compare: %s in every model"
                                                                     : "Compare: %s and others",
                                              references->items[0]);
    tui_viewer_start(&state->viewer, NULL, build_comparison, "comparison.csv");
    for (size_t i = 0; i < references->count; i++)
        lw_strings_add(&state->references, references->items[i]);
    tui_push(app, &state->viewer.screen);
}

void tui_open_difference(tui_app *app, const char *before, const char *after)
{
    comparison_screen *state =
        tui_new_screen(sizeof *state, &difference_class, "Difference: %s to %s", before, after);
    tui_viewer_start(&state->viewer, NULL, build_difference, "difference.csv");
    lw_strings_add(&state->references, before);
    lw_strings_add(&state->references, after);
    tui_push(app, &state->viewer.screen);
}

void tui_open_in_every_model(tui_app *app, const char *reference)
{
    lw_strings one = {0};
    lw_strings_add(&one, reference);
    tui_open_comparison(app, &one);
    lw_strings_free(&one);
}
