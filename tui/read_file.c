/* An import, tried and adjusted before anything is written. */
#include "app/import.h"
#include "tui/dialog.h"
#include "tui/screens.h"
#include "tui/viewer.h"

#include <stdlib.h>
#include <string.h>

enum {
    PREVIEW,
    BAD_CELLS
};

typedef struct {
    tui_viewer viewer;
    bool is_terms;
    char *path, *encoding;
    lw_import_request request;
} import_screen;

static bool import_file(tui_app *app, import_screen *state, bool is_dry_run, lw_report *report)
{
    state->request.reading.origin = (lw_origin){.path = state->path, .encoding = state->encoding};
    state->request.is_dry_run = is_dry_run;
    return (state->is_terms ? lw_import_terms : lw_import_scenarios)(
        app->store, &state->request, &app->effort, report, &app->error);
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

static const lw_report *preview_of(tui_app *app, import_screen *state)
{
    return tui_viewer_tab_report(app, &state->viewer, PREVIEW);
}

static bool build(tui_app *app, tui_viewer *viewer, lw_report *report)
{
    import_screen *state = (import_screen *)viewer;
    if (viewer->tab == BAD_CELLS) {
        list_bad_cells(lw_report_find(preview_of(app, state), "bad_cells"), report);
        return true;
    }
    const bool ok = import_file(app, state, true, report);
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
static void put_option(import_screen *state, lw_strings *list, const char *key, const char *value)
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
    import_screen *state = (import_screen *)screen;
    const lw_table *columns = lw_report_find(preview_of(app, state), "columns");
    lw_strings titles = list_column(columns, true);
    lw_strings fields = list_column(lw_report_find(preview_of(app, state), "fields"), false);
    lw_strings_add(&fields, "ignore this column");
    const int column = tui_choose(app, "Which column", &titles, 0);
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
    import_screen *state = (import_screen *)screen;
    lw_strings fields = list_column(lw_report_find(preview_of(app, state), "fields"), false);
    const int field = tui_choose(app, "Which field is missing", &fields, 0);
    const bool is_chosen = field >= 0 && (size_t)field < fields.count;
    char *value = is_chosen ? tui_ask(app, "Its value, for every row that lacks one", "") : NULL;
    if (value)
        put_option(state, &state->request.reading.sets, fields.items[field], value);
    free(value);
    lw_strings_free(&fields);
}

static void choose_option(tui_app *app, tui_screen *screen)
{
    enum {
        POINT,
        COMMA,
        DAY_FIRST,
        MONTH_FIRST,
        SKIP,
        ENCODING,
        RESET
    };
    import_screen *state = (import_screen *)screen;
    lw_reading *reading = &state->request.reading;
    lw_strings choices =
        lw_split("Decimal point: 1,234.50|Decimal comma: 1.234,50|Dates day first: "
                 "31/12/2026|Dates month first: 12/31/2026|"
                 "Skip bad rows, or stop skipping them|Encoding...|Reset every option and mapping",
                 "|");
    const int chosen = tui_choose(app, "Option", &choices, 0);
    lw_strings_free(&choices);
    if (chosen == POINT || chosen == COMMA)
        reading->decimal = chosen == POINT ? '.' : ',';
    if (chosen == DAY_FIRST || chosen == MONTH_FIRST)
        reading->date_order = chosen == DAY_FIRST ? 'd' : 'm';
    state->request.skips_bad ^= chosen == SKIP;
    if (chosen == ENCODING || chosen == RESET) {
        free(state->encoding);
        state->encoding = chosen == RESET ? NULL : tui_ask(app, "Encoding, as in Windows-1250", "");
    }
    if (chosen == RESET) {
        lw_strings_free(&reading->maps);
        lw_strings_free(&reading->sets);
        state->request = (lw_import_request){0};
    }
    if (chosen >= 0)
        tui_viewer_forget(&state->viewer);
}

static void write_import(tui_app *app, tui_screen *screen)
{
    import_screen *state = (import_screen *)screen;
    preview_of(app, state);
    if (state->viewer.failures[PREVIEW]) {
        tui_say(app, "Nothing was written: settle the error in the preview first.");
        return;
    }
    const bool has_maps = state->is_terms && state->request.reading.maps.count > 0;
    const int answer =
        has_maps ? tui_ask_letter(app, "Remember this mapping for the supplier's next file?",
                                  "y remember|n just this once")
                 : 'n';
    lw_report report = {0};
    state->request.saves_map = answer == 'y';
    if (answer && tui_check(app, import_file(app, state, false, &report))) {
        tui_pop(app);
        tui_say(app, "%s", lw_report_text(&report, LW_LEAD));
    }
    lw_report_free(&report);
}

static const tui_binding bindings[] = {
    {{'w'}, "write", "Import the file as previewed", write_import},
    {{'m', TUI_ENTER}, "map", "Say what a column holds, or ignore it", map_column},
    {{'f'},
     "fill",
     "Give a value for a field that the file lacks, such as the supplier",
     fill_field},
    {{'o'},
     "options",
     "Settle the decimal mark, date order or encoding, or skip bad rows",
     choose_option},
    {{TUI_TAB}, "bad cells", NULL, tui_viewer_switch_tab},
};

static void reload(tui_app *app, tui_screen *screen)
{
    (void)app;
    tui_viewer_forget((tui_viewer *)screen);
}

static void close_screen(tui_app *app, tui_screen *screen)
{
    import_screen *state = (import_screen *)screen;
    free(state->path);
    free(state->encoding);
    lw_strings_free(&state->request.reading.maps);
    lw_strings_free(&state->request.reading.sets);
    tui_viewer_close(app, screen);
}

static const tui_class import_class = {
    .name = "Import",
    .about = "This is a preview. A file goes in whole or not at all, and whatever it replaces "
             "stays in the history.",
    .keys = TUI_KEY_MAP(bindings),
    .inherited = &tui_viewer_keys,
    .draw = tui_viewer_draw,
    .reload = reload,
    .close = close_screen,
};

void tui_open_import(tui_app *app, tui_screen *screen)
{
    (void)screen;
    const int kind = tui_ask_letter(app, "What does the file hold?",
                                    "t terms: a supplier's price list|s scenarios: your items");
    char *path = kind ? tui_ask_path(app, "CSV file", "") : NULL;
    if (!path)
        return;
    import_screen *state = tui_new_screen(sizeof *state, &import_class, "Import %s: %s",
                                          kind == 't' ? "terms" : "scenarios", path);
    tui_viewer_start(&state->viewer, "Preview|Bad cells", build, "bad-cells.csv");
    state->is_terms = kind == 't';
    state->path = path;
    tui_push(app, &state->viewer.screen);
}
