/* The first screen: every scenario with its latest policy. */
#include "report/catalogue/scenarios.h"
#include "app/catalogue/demo.h"
#include "base/memory.h"
#include "report/plan/advice.h"
#include "report/wording.h"
#include "tui/dialog.h"
#include "tui/frame.h"
#include "tui/screens/open.h"
#include "tui/screens/scenario_actions.h"

#include <stdlib.h>

typedef struct {
    tui_list list;
    lw_filter filter;
    char *search; /* owns filter.text */
    bool is_wide;
} scenarios;

enum {
    DETAIL_ROWS = 5,
    WIDE = 110
};

static void read_row(lw_store *store, int64_t id, lw_table *table, void *context)
{
    (void)context;
    lw_list_entry listed;
    if (lw_list_entry_read(store, id, &listed))
        lw_put_list_entry(table, &listed.scenario, &listed.latest, listed.is_outdated);
    lw_scenario_free(&listed.scenario);
}

static void reload(tui_app *app, tui_screen *screen)
{
    scenarios *state = (scenarios *)screen;
    const lw_filter *filter = &state->filter;
    lw_ids ids;
    state->filter.text = state->search;
    if (tui_check(app, lw_select(app->store, filter, &ids, &app->error)))
        tui_list_set(&state->list, ids);
    else
        free(ids.items);
    screen->is_narrowed = !lw_is_empty(state->search) || filter->is_removed;
    const bool is_sorted = filter->order != LW_BY_NAME || filter->is_reversed;
    lw_format(screen->title, sizeof screen->title, "%s%s%s%s%s%s",
              filter->is_removed ? "Removed scenarios" : "Scenarios",
              lw_is_empty(state->search) ? "" : " with ", lw_or(state->search, ""),
              is_sorted ? ", by " : "", is_sorted ? lw_scenario_order_name(filter->order) : "",
              filter->is_reversed ? ", reversed" : "");
}

/* A narrow screen leaves the model and the tags to the detail pane. */
static void choose_columns(scenarios *state, bool is_wide)
{
    lw_table *table = &state->list.table;
    lw_table_free(table);
    lw_grid_free(&state->list.grid);
    lw_add_list_columns(table);
    for (size_t i = 0; !is_wide && i < table->column_count; i++)
        if (lw_equal(table->columns[i].key, "model") || lw_equal(table->columns[i].key, "tags"))
            table->columns[i].title = NULL;
    state->is_wide = is_wide;
}

static void describe(lw_page *page, const lw_list_entry *listed)
{
    const lw_scenario *scenario = &listed->scenario;
    const lw_result *result = &listed->latest.result;
    lw_report report = {0};
    if (listed->latest.id == 0 || listed->is_outdated)
        lw_report_say(&report, LW_PARAGRAPH, "%s",
                      listed->is_outdated
                          ? "Outdated: its inputs or terms have changed. Press s to solve it again."
                          : "Not solved yet. Press Enter to solve it, or e to edit it.");
    if (listed->latest.id != 0)
        lw_report_decision(&report, &listed->latest);
    for (size_t i = 0; i < report.block_count; i++)
        lw_page_wrap(page, LW_ROLE_PLAIN, " ", report.blocks[i].text);
    if (lw_is_solved(result) && result->warnings.size)
        lw_page_wrap(page, LW_ROLE_WARNING, " Warning: ", lw_result_reason(result).text);
    char *facts = lw_printf("%s, revision %d%s%s%s%s", scenario->spec.text[LW_MODEL],
                            scenario->revision, *scenario->tags ? "; tags: " : "", scenario->tags,
                            *scenario->note ? "; " : "", scenario->note);
    lw_page_wrap(page, LW_ROLE_PLAIN, " ", facts);
    free(facts);
    lw_report_free(&report);
}

static void draw_detail(tui_app *app, int64_t id, tui_area area)
{
    if (!lw_store_read(app->store, &app->error))
        return;
    lw_list_entry listed;
    lw_page page = {.width = area.columns - 1};
    if (lw_list_entry_read(app->store, id, &listed)) {
        lw_run_read(app->store, listed.latest.id,
                    &listed.latest); /* the advice needs its inputs too */
        describe(&page, &listed);
        lw_run_free(&listed.latest);
    }
    if (tui_check(app, lw_store_finish(app->store, true, &app->error)))
        tui_draw_page(app, &page, 0, 0, area);
    lw_page_clear(&page);
    lw_scenario_free(&listed.scenario);
}

static void draw_welcome(const tui_app *app, tui_area area)
{
    static const char *const offers[][2] = {
        {"D", "load the demo: a made-up grocer, and the papers' examples"},
        {"n", "make a new scenario"},
        {"i", "import scenarios or a supplier's price list"}};
    const tui_terminal *terminal = &app->terminal;
    tui_put(terminal, area.top + 1, 3, area.columns, TUI_STRONG,
            "lotwise tells you how much to order, how often and from whom.");
    tui_put(terminal, area.top + 2, 3, area.columns, TUI_PLAIN,
            "There are no scenarios here yet. Press:");
    for (int i = 0; i < (int)LW_COUNT(offers); i++) {
        tui_put(terminal, area.top + 4 + i, 5, 1, TUI_KEY, offers[i][0]);
        tui_put(terminal, area.top + 4 + i, 8, area.columns, TUI_PLAIN, offers[i][1]);
    }
}

static void draw(tui_app *app, tui_screen *screen, tui_area area)
{
    scenarios *state = (scenarios *)screen;
    tui_list *list = &state->list;
    const bool is_welcome =
        list->ids.count == 0 && lw_is_empty(state->search) && !state->filter.is_removed;
    screen->hint = is_welcome ? "D demo|n new|i import|? help|q quit" : NULL;
    if (is_welcome) {
        draw_welcome(app, area);
        return;
    }
    if (list->ids.count == 0)
        tui_put(&app->terminal, area.top + 1, 3, area.columns, TUI_PLAIN,
                "Nothing matches. Esc shows every scenario again.");
    if (state->is_wide != (area.columns >= WIDE))
        choose_columns(state, area.columns >= WIDE);
    const int detail_rows = area.rows >= 16 ? DETAIL_ROWS : 3;
    const int rule = area.top + area.rows - detail_rows;
    tui_list_draw(app, list, (tui_area){area.top, 0, area.rows - detail_rows, area.columns});
    tui_list_draw_footer(app, list, (tui_area){rule, 0, 1, area.columns});
    draw_detail(app, tui_list_current(list), (tui_area){rule + 1, 0, detail_rows, area.columns});
}

static void preview_search(tui_app *app, const char *text)
{
    scenarios *state = (scenarios *)app->top;
    if (lw_equal(state->search, text))
        return;
    lw_replace(&state->search, text);
    reload(app, app->top);
}

static void filter_list(tui_app *app, tui_screen *screen)
{
    char *before = lw_copy(((scenarios *)screen)->search);
    char *text = tui_ask_live(app, "Filter by name, tag or note", before, preview_search);
    preview_search(app, text ? text : before);
    free(text);
    free(before);
}

static void sort_list(tui_app *app, tui_screen *screen)
{
    lw_filter *filter = &((scenarios *)screen)->filter;
    lw_strings names = {0};
    for (lw_scenario_order order = 0; order < LW_SCENARIO_ORDER_COUNT; order++)
        lw_strings_add(&names, lw_scenario_order_name(order));
    const int chosen = tui_choose(app, "Sort by (the same again reverses)", &names, filter->order);
    lw_strings_free(&names);
    if (chosen < 0)
        return;
    filter->is_reversed = (lw_scenario_order)chosen == filter->order && !filter->is_reversed;
    filter->order = (lw_scenario_order)chosen;
    reload(app, screen);
    ((tui_list *)screen)->cursor = 0;
}

static void toggle_removed(tui_app *app, tui_screen *screen)
{
    scenarios *state = (scenarios *)screen;
    state->filter.is_removed = !state->filter.is_removed;
    tui_list_clear_marks(&state->list);
    reload(app, screen);
    if (state->filter.is_removed)
        tui_say(app, "Here d brings a scenario back.");
}

static void remove_or_restore(tui_app *app, tui_screen *screen)
{
    tui_set_removed(app, (tui_list *)screen, !((scenarios *)screen)->filter.is_removed);
}

static void mark_all(tui_app *app, tui_screen *screen)
{
    (void)app;
    tui_list *list = (tui_list *)screen;
    const bool had_marks = list->marks.count > 0;
    tui_list_clear_marks(list);
    for (size_t i = 0; !had_marks && i < list->ids.count; i++)
        *LW_APPEND(list->marks.items, list->marks.count) = list->ids.items[i];
}

/* Esc takes one step back towards the whole list, and never quits. */
static void widen_view(tui_app *app, tui_screen *screen)
{
    scenarios *state = (scenarios *)screen;
    if (state->list.marks.count > 0)
        tui_list_clear_marks(&state->list);
    else if (!lw_is_empty(state->search))
        preview_search(app, "");
    else if (state->filter.is_removed)
        toggle_removed(app, screen);
    else
        tui_say(app, "Press q to quit.");
}

/* From a list that is narrowed, q goes back to the whole one. */
static bool intercept(tui_app *app, tui_screen *screen, tui_event event)
{
    scenarios *state = (scenarios *)screen;
    if (event.key != 'q' || !screen->is_narrowed)
        return false;
    tui_list_clear_marks(&state->list);
    widen_view(app, screen);
    return true;
}

static void edit(tui_app *app, tui_screen *screen)
{
    char *name =
        ((tui_list *)screen)->marks.count == 0 ? tui_current_name(app, (tui_list *)screen) : NULL;
    if (name)
        tui_edit(app, name);
    else if (((tui_list *)screen)->marks.count > 0)
        tui_edit_chosen(app, screen);
    free(name);
}

static void load_demo(tui_app *app, tui_screen *screen)
{
    lw_report report = {0};
    if (tui_check(app, lw_load_demo(app->store, &report, &app->error)))
        tui_say(app, "%s",
                lw_or(lw_report_text(&report, LW_PARAGRAPH),
                      "Loaded the demo. Press O for this morning's order, p for a plan, or Enter "
                      "on any item."));
    lw_report_free(&report);
    reload(app, screen);
}

static void open_all_history(tui_app *app, tui_screen *screen)
{
    (void)screen;
    tui_open_history(app, NULL);
}

static void open_for_current(tui_app *app, tui_screen *screen)
{
    char *name = tui_current_name(app, (tui_list *)screen);
    if (name)
        app->binding->open(app, name);
    free(name);
}

static const tui_binding bindings[] = {
    {{TUI_ENTER},
     "open",
     "Show the result, solving first if need be",
     open_for_current,
     tui_open_result},
    {{'e'}, "edit", "Edit the inputs, or set values in all that are marked", .act = edit},
    {{'n'}, "new", "Make a scenario, from a model or an example", .act = tui_new_scenario},
    {{'s'}, "solve", "Solve this scenario, or all that are marked", .act = tui_solve_chosen},
    {{'p'}, "plan", "Make the purchase plan", .act = tui_open_plan},
    {{'O'}, "order", "Work out this morning's order", .act = tui_open_today},
    {{'i'},
     "import",
     "Import terms, scenarios, sales or stock from a file",
     .act = tui_open_import},
    {{'/'}, "filter", "Filter by name, tag or note", .act = filter_list},
    {{'S'}, "suppliers", "Browse suppliers' terms", .act = tui_open_suppliers},
    {{'v'},
     "sensitivity",
     "Vary the parameters: tornado, curve and heat map",
     open_for_current,
     tui_open_sensitivity},
    {{'c'},
     "compare",
     "Compare those marked, or this one across all models",
     .act = tui_compare_chosen},
    {{'h'},
     "history",
     "Show this scenario's revisions and runs",
     open_for_current,
     tui_open_history},
    {{'r'},
     "risk",
     "See how sure the answer is, given ranges for its inputs",
     open_for_current,
     tui_ask_risk},
    {{'f'},
     "fit",
     "Estimate demand or decay from your records, for all that are marked",
     .act = tui_fit_chosen},
    {{'H'}, NULL, "Show everyone's latest changes", .act = open_all_history},
    {{' '}, "mark", "Mark or unmark", .act = tui_list_mark},
    {{'a'}, NULL, "Mark all that are listed, or none", .act = mark_all},
    {{'o'}, "sort", "Sort the list", .act = sort_list},
    {{'C'}, "copy", "Copy", .act = tui_copy_current},
    {{'R'}, NULL, "Rename", .act = tui_rename_current},
    {{'M'}, NULL, "Merge it into another item", .act = tui_merge_current},
    {{'t'}, "tag", "Edit the tags, or add tags to all that are marked", .act = tui_tag_chosen},
    {{'N'}, NULL, "Edit the note", .act = tui_note_current},
    {{'d', TUI_DELETE}, "delete", "Remove; the history is kept", .act = remove_or_restore},
    {{'u'}, "undo", "Undo your last change", .act = tui_undo},
    {{'U'}, NULL, "Undo the newest import", .act = tui_undo_last_import},
    {{'X'}, NULL, "Show removed scenarios, or go back to the others", .act = toggle_removed},
    {{'D'}, NULL, "Load the demo", .act = load_demo},
    {{TUI_ESCAPE}, NULL, "Clear the marks, then the filter", .act = widen_view},
};

static void close_screen(tui_app *app, tui_screen *screen)
{
    free(((scenarios *)screen)->search);
    tui_list_close(app, screen);
}

static const tui_class scenarios_class = {
    .name = "Scenarios",
    .about = "A scenario is one item and what you know about it. It is outdated if its inputs or "
             "its suppliers' terms have changed since it was solved.",
    .keys = TUI_KEY_MAP(bindings),
    .inherited = &tui_list_keys,
    .draw = draw,
    .reload = reload,
    .intercept = intercept,
    .close = close_screen,
};

void tui_open_scenarios(tui_app *app)
{
    scenarios *state = tui_new_screen(sizeof *state, &scenarios_class, "Scenarios");
    state->list.read = read_row;
    state->list.file_name = "scenarios.csv";
    choose_columns(state, false);
    tui_push(app, &state->list.screen);
}
