/* An import or a fit, tried and adjusted before anything is written. */
#include "app/import/file_kinds.h"
#include "tui/dialog.h"
#include "tui/screens/open.h"
#include "tui/viewer.h"

#include <stdlib.h>
#include <string.h>

enum {
    PREVIEW,
    BAD_CELLS
};

typedef struct {
    tui_viewer viewer;
    const lw_file_kind *kind;
    char *path, *encoding, *sheet;
    lw_strings scenarios; /* of a fit */
    char *item;
    lw_file_request request;
} file_screen;

static lw_file_request request_of(const file_screen *state, bool is_dry_run)
{
    lw_file_request request = state->request;
    request.reading.origin = (lw_origin){.path = state->path, .encoding = state->encoding};
    request.reading.sheet = state->sheet;
    request.into = state->scenarios;
    request.item = state->item;
    request.is_dry_run = is_dry_run;
    return request;
}

static bool use_file(tui_app *app, const file_screen *state, bool is_dry_run, lw_report *report)
{
    const lw_file_request request = request_of(state, is_dry_run);
    return state->kind->use(app->store, &request, &app->work_options, report, &app->error);
}

static void list_bad_cells(const lw_table *cells, lw_report *report)
{
    if (!cells || cells->cell_count == 0) {
        lw_report_say(report, LW_PARAGRAPH, "There are no bad cells.");
        return;
    }
    report->data = lw_report_table(report, NULL, NULL, 0);
    for (size_t i = 0; i < cells->column_count; i++)
        lw_table_add_column(report->data, cells->columns[i].key, cells->columns[i].key,
                            cells->columns[i].style);
    for (size_t i = 0; i < cells->cell_count; i++) {
        if (cells->cells[i].text)
            lw_put_text(report->data, cells->cells[i].text);
        else
            lw_put_number(report->data, cells->cells[i].number);
    }
}

static const lw_report *preview_of(tui_app *app, file_screen *state)
{
    return tui_viewer_tab_report(app, &state->viewer, PREVIEW);
}

static bool build(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    file_screen *state = (file_screen *)viewer;
    if (viewer->tab == BAD_CELLS) {
        list_bad_cells(lw_report_find(preview_of(app, state), "bad_cells"), report);
        return true;
    }
    const bool ok = use_file(app, state, true, report);
    lw_report_say(report, LW_PARAGRAPH, "%s",
                  ok ? "Nothing is written until you press w."
                     : "Here m maps a column (--map), f fills in a field (--set), and o has the "
                       "other options.");
    return ok;
}

/* A table's column as a list; `with_detail` adds the second after an arrow. */
static lw_strings list_column(const lw_table *table, bool with_detail)
{
    lw_strings lines = {0};
    for (size_t i = 0; table && i < lw_table_rows(table); i++) {
        const lw_cell *row = lw_table_row(table, i);
        char *line = with_detail ? lw_printf("%s -> %s", lw_or(row[0].text, ""),
                                             lw_or(row[1].text, "(ignored)"))
                                 : lw_copy(row[0].text);
        lw_strings_add(&lines, line);
        free(line);
    }
    return lines;
}

/* Adds "key=value" in place of any earlier one with that key. */
static void put_option(file_screen *state, lw_strings *list, const char *key, const char *value)
{
    lw_strings kept = {0};
    char *option = lw_printf("%s=%s", key, value);
    for (size_t i = 0; i < list->count; i++)
        if (strncmp(list->items[i], option, strlen(key) + 1) != 0)
            lw_strings_add(&kept, list->items[i]);
    lw_strings_add(&kept, option);
    free(option);
    lw_strings_free(list);
    *list = kept;
    tui_viewer_forget(&state->viewer);
}

static void map_column(tui_app *app, tui_screen *screen)
{
    file_screen *state = (file_screen *)screen;
    const lw_table *columns = lw_report_find(preview_of(app, state), "columns");
    lw_strings titles = list_column(columns, true);
    lw_strings fields = list_column(lw_report_find(preview_of(app, state), "fields"), false);
    lw_strings_add(&fields, "ignore this column");
    const int column = titles.count > 0 ? tui_choose(app, "Which column", &titles, 0) : -1;
    const int field = column < 0 ? -1 : tui_choose(app, "What it holds", &fields, 0);
    if (field >= 0)
        put_option(state, &state->request.reading.maps,
                   lw_or(lw_table_row(columns, (size_t)column)[0].text, ""),
                   (size_t)field + 1 < fields.count ? fields.items[field] : "");
    lw_strings_free(&titles);
    lw_strings_free(&fields);
}

static void fill_field(tui_app *app, tui_screen *screen)
{
    file_screen *state = (file_screen *)screen;
    lw_strings fields = list_column(lw_report_find(preview_of(app, state), "fields"), false);
    const int field = tui_choose(app, "Which field is missing", &fields, 0);
    const bool is_chosen = field >= 0 && (size_t)field < fields.count;
    char *value = is_chosen ? tui_ask(app, "Its value, for every row that lacks one", "") : NULL;
    if (value)
        put_option(state, &state->request.reading.sets, fields.items[field], value);
    free(value);
    lw_strings_free(&fields);
}

static void ask_into(tui_app *app, const char *question, char **slot)
{
    char *answer = tui_ask(app, question, lw_or(*slot, ""));
    if (answer)
        lw_replace(slot, lw_or(answer, NULL));
    free(answer);
}

static void forget_options(file_screen *state)
{
    lw_replace(&state->encoding, NULL);
    lw_replace(&state->sheet, NULL);
    lw_strings_free(&state->request.reading.maps);
    lw_strings_free(&state->request.reading.sets);
    state->request = (lw_file_request){0};
}

static void choose_option(tui_app *app, tui_screen *screen)
{
    enum {
        POINT,
        COMMA,
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST,
        SKIP,
        ENCODING,
        SHEET,
        RESET,
        OWN
    };
    file_screen *state = (file_screen *)screen;
    lw_styles *styles = &state->request.reading.styles;
    lw_strings choices =
        lw_split("Decimal point: 1,234.50|Decimal comma: 1.234,50|Dates day first: 31/12/2026|"
                 "Dates month first: 12/31/2026|Dates year first: 26-12-31|Skip bad rows, or stop "
                 "skipping them|"
                 "Encoding...|Workbook's sheet...|Reset every option and mapping",
                 "|");
    if (state->kind->saves_maps)
        lw_strings_add(&choices, "Whole list: withdraw what it lacks (--full), or stop that");
    else if (state->kind->adds_items)
        lw_strings_add(&choices, "Add a scenario for each new item (--add), or stop that");
    const int chosen = tui_choose(app, "Option", &choices, 0);
    lw_strings_free(&choices);
    if (chosen == POINT || chosen == COMMA)
        styles->decimal = chosen == POINT ? '.' : ',';
    if (chosen >= DAY_FIRST && chosen <= YEAR_FIRST)
        styles->date_order = (lw_date_order)(LW_DAY_FIRST + chosen - DAY_FIRST);
    state->request.skips_bad ^= chosen == SKIP;
    *(state->kind->adds_items ? &state->request.adds_items : &state->request.is_whole_list) ^=
        chosen == OWN;
    if (chosen == ENCODING)
        ask_into(app, "Encoding, as in Windows-1250", &state->encoding);
    if (chosen == SHEET)
        ask_into(app, "The sheet's name or number", &state->sheet);
    if (chosen == RESET)
        forget_options(state);
    if (chosen >= 0)
        tui_viewer_forget(&state->viewer);
}

static void choose_item(tui_app *app, tui_screen *screen)
{
    file_screen *state = (file_screen *)screen;
    ask_into(app, "The item's name in the file", &state->item);
    tui_viewer_forget(&state->viewer);
}

static bool is_settled(tui_app *app, file_screen *state)
{
    preview_of(app, state);
    if (state->viewer.failures[PREVIEW])
        tui_say(app, "Nothing was written: settle the error in the preview first.");
    return !state->viewer.failures[PREVIEW];
}

static void write_import(tui_app *app, tui_screen *screen)
{
    file_screen *state = (file_screen *)screen;
    if (!is_settled(app, state))
        return;
    const bool has_maps = state->kind->saves_maps && state->request.reading.maps.count > 0;
    const int answer =
        has_maps ? tui_ask_letter(app, "Remember this mapping for the supplier's next file?",
                                  "y remember|n just this once")
                 : 'n';
    lw_report report = {0};
    state->request.saves_map = answer == 'y';
    if (answer && tui_check(app, use_file(app, state, false, &report))) {
        tui_pop(app);
        tui_say(app, "%s Press U to undo.", lw_report_text(&report, LW_LEAD));
    }
    lw_report_free(&report);
}

static bool write_estimates(lw_store *store, char name[LW_NAME_SIZE], const void *context,
                            lw_error *error)
{
    const file_screen *state = context;
    if (!lw_equal(name, state->scenarios.items[0])) /* one reading of the file serves them all */
        return true;
    const lw_file_request request = request_of(state, false);
    lw_report unread = {0};
    const bool ok = state->kind->use(store, &request, &(lw_work_options){0}, &unread, error);
    lw_report_free(&unread);
    return ok;
}

static void write_fit(tui_app *app, tui_screen *screen)
{
    file_screen *state = (file_screen *)screen;
    if (!is_settled(app, state) || !tui_check(app, lw_do(app->store, &app->undo, &state->scenarios,
                                                         write_estimates, state, &app->error)))
        return;
    tui_say(app, "Saved the estimates in %s as a new revision. Press u to undo.",
            state->scenarios.count > 1 ? "each scenario" : state->scenarios.items[0]);
    tui_pop(app);
}

/* clang-format off */
#define READING_BINDINGS \
    {{'m', TUI_ENTER}, "map", "Say what a column holds, or ignore it (--map)", .act = map_column}, \
    {{'f'}, "fill", "Give a value for a field that the file lacks (--set)", .act = fill_field}, \
    {{'o'}, "options", "Choose decimals, dates, encoding or sheet, or skip bad rows", .act = choose_option}, \
    {{TUI_TAB}, "bad cells", NULL, .act = tui_viewer_switch_tab}
/* clang-format on */

static const tui_binding import_bindings[] = {
    {{'w'}, "write", "Import the file as previewed", .act = write_import},
    READING_BINDINGS,
};

static const tui_binding fit_bindings[] = {
    {{'w'}, "write", "Write the estimates into the scenario, as a new revision", .act = write_fit},
    {{'i'}, "item", "Use the rows of another item in the file (--item)", .act = choose_item},
    READING_BINDINGS,
};

static void reload(tui_app *app, tui_screen *screen)
{
    (void)app;
    tui_viewer_forget((tui_viewer *)screen);
}

static void close_screen(tui_app *app, tui_screen *screen)
{
    file_screen *state = (file_screen *)screen;
    free(state->path);
    lw_strings_free(&state->scenarios);
    free(state->item);
    forget_options(state);
    tui_viewer_close(app, screen);
}

static const tui_class import_class = {
    .name = "Import",
    .about = "This is a preview. A file goes in whole or not at all, and whatever it replaces "
             "stays in the history.",
    .keys = TUI_KEY_MAP(import_bindings),
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .reload = reload,
    .close = close_screen,
};

static const tui_class fit_class = {
    .name = "Fit",
    .about = "Sales may be a till's export, or totals by period. Spoilage checks need age (days), "
             "checked and spoiled. Nothing is written until you press w.",
    .keys = TUI_KEY_MAP(fit_bindings),
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .reload = reload,
    .close = close_screen,
};

/* NULL if cancelled. */
static const lw_file_kind *ask_kind(tui_app *app, lw_file_verb verb)
{
    const lw_file_kind *kind = NULL;
    lw_text hint = {0};
    for (size_t i = 0; (kind = lw_file_kind_at(verb, i)); i++)
        lw_text_printf(&hint, "%s%c %s%s%s", i ? "|" : "", kind->key, kind->name,
                       kind->holds ? ": " : "", lw_or(kind->holds, ""));
    const int key = tui_ask_letter(
        app, verb == LW_FIT ? "What is to be fitted?" : "What does the file hold?", hint.bytes);
    lw_text_free(&hint);
    for (size_t i = 0; (kind = lw_file_kind_at(verb, i)) && kind->key != key; i++)
        continue;
    return kind;
}

/* `scenarios` are those to fit; none for an import. */
static void open_file(tui_app *app, const lw_strings *scenarios)
{
    const char *scenario = scenarios->count == 0   ? NULL
                           : scenarios->count == 1 ? scenarios->items[0]
                                                   : "those marked";
    const lw_file_kind *kind = ask_kind(app, scenario ? LW_FIT : LW_IMPORT);
    char *path = kind ? tui_ask_path(app, "CSV file or workbook", "") : NULL;
    if (!path)
        return;
    file_screen *state =
        scenario ? tui_new_screen(sizeof *state, &fit_class, "Fit %s of %s to %s", kind->name,
                                  scenario, path)
                 : tui_new_screen(sizeof *state, &import_class, "Import %s: %s", kind->name, path);
    tui_viewer_start(&state->viewer, "Preview|Bad cells", build,
                     scenario ? "fit.csv" : "bad-cells.csv");
    state->kind = kind;
    state->path = path;
    for (size_t i = 0; i < scenarios->count; i++)
        lw_strings_add(&state->scenarios, scenarios->items[i]);
    tui_push(app, &state->viewer.screen);
}

void tui_open_import(tui_app *app, tui_screen *screen)
{
    (void)screen;
    open_file(app, &(lw_strings){0});
}

void tui_open_fit(tui_app *app, const char *name)
{
    lw_strings one = {0};
    lw_strings_add(&one, name);
    open_file(app, &one);
    lw_strings_free(&one);
}

void tui_open_fits(tui_app *app, const lw_strings *names)
{
    open_file(app, names);
}
