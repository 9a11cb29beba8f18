/* Suppliers' terms, and their history. */
#include "app/catalogue/suppliers.h"
#include "app/catalogue/currencies.h"
#include "app/import/undo_import.h"
#include "base/date.h"
#include "tui/dialog.h"
#include "tui/frame.h"
#include "tui/list.h"
#include "tui/screens/open.h"

#include <stdlib.h>

enum {
    FOOTER_ROWS = 4
};

typedef struct {
    tui_list list;
    char *search;
    bool with_replaced;
} suppliers_screen;

static void reload(tui_app *app, tui_screen *screen)
{
    suppliers_screen *state = (suppliers_screen *)screen;
    lw_ids ids;
    tui_check(app, lw_select_terms(app->store,
                                   &(lw_terms_filter){.text = state->search,
                                                      .with_replaced = state->with_replaced},
                                   &ids, &app->error));
    tui_list_set(&state->list, ids);
    lw_format(screen->title, sizeof screen->title, "Suppliers' terms%s%s%s",
              lw_is_empty(state->search) ? "" : " with ", lw_or(state->search, ""),
              state->with_replaced ? ", and those replaced" : "");
}

static const char *current_cell(const tui_list *list, const char *key)
{
    const lw_table *table = &list->table;
    for (size_t i = 0; i < table->column_count; i++)
        if (lw_equal(table->columns[i].key, key))
            return lw_or(lw_table_row(table, list->cursor - list->first)[i].text, "");
    return "";
}

static void draw(tui_app *app, tui_screen *screen, tui_area area)
{
    tui_list *list = (tui_list *)screen;
    const int bottom = area.top + area.rows;
    tui_list_draw(app, list, (tui_area){area.top, 0, area.rows - FOOTER_ROWS, area.columns});
    tui_list_draw_footer(app, list,
                         (tui_area){bottom - FOOTER_ROWS, 0, FOOTER_ROWS - 1, area.columns});
    if (list->cursor - list->first >= lw_table_rows(&list->table)) {
        tui_put(&app->terminal, area.top + 1, 3, area.columns, TUI_PLAIN,
                "No terms found. Press i to import a price list.");
        return;
    }
    char *origin = lw_printf("From %s, imported by %s on %s", current_cell(list, "source"),
                             current_cell(list, "imported_by"),
                             lw_local_time(current_cell(list, "imported_at")).text);
    tui_put(&app->terminal, bottom - 1, 1, area.columns, TUI_FAINT, origin);
    free(origin);
}

static void filter_terms(tui_app *app, tui_screen *screen)
{
    suppliers_screen *state = (suppliers_screen *)screen;
    char *text = tui_ask(app, "Filter by supplier or item", state->search);
    if (text)
        lw_replace(&state->search, text);
    free(text);
    reload(app, screen);
}

static void toggle_history(tui_app *app, tui_screen *screen)
{
    ((suppliers_screen *)screen)->with_replaced ^= true;
    reload(app, screen);
}

static void withdraw(tui_app *app, tui_screen *screen)
{
    const tui_list *list = (tui_list *)screen;
    tui_draw(app); /* reads the rows in view, which keys typed ahead may have moved */
    if (list->cursor - list->first >= lw_table_rows(&list->table))
        return;
    char *supplier = lw_copy(current_cell(list, "supplier"));
    char *item = lw_copy(current_cell(list, "item"));
    char *question =
        lw_printf("Withdraw terms from %s?%s%s", supplier, *item ? " This item is " : "", item);
    const int answer =
        tui_ask_letter(app, question, *item ? "i this item|a all of them" : "a all of them");
    lw_report report = {0};
    if (answer && tui_check(app, lw_withdraw(app->store, supplier, answer == 'i' ? item : NULL,
                                             &report, &app->error)))
        tui_say(app, "%s Press U to undo.", lw_report_text(&report, LW_LEAD));
    lw_report_free(&report);
    free(supplier);
    free(item);
    free(question);
    reload(app, screen);
}

static void set_currencies(tui_app *app, tui_screen *screen)
{
    (void)screen;
    lw_report report = {0};
    lw_text known = {0};
    tui_check(app, lw_report_currencies(app->store, &report, &app->error));
    for (size_t i = 0; report.data && i < lw_table_rows(report.data); i++) {
        const lw_cell *row = lw_table_row(report.data, i);
        lw_text_printf(&known, " %s=%s", row[0].text,
                       row[2].text ? lw_precise(row[1].number).text : "?");
    }
    char *question = lw_printf("Your currency, then rates, as in USD EUR=1.08%s%s",
                               known.length ? "; now" : "", lw_text_string(&known));
    char *answer = tui_ask(app, question, "");
    lw_strings words = lw_split(answer, " ");
    if (words.count > 0 && tui_check(app, lw_set_currencies(app->store, &words, &app->error)))
        tui_say(app, "Saved %s.", answer);
    lw_strings_free(&words);
    free(answer);
    free(question);
    lw_text_free(&known);
    lw_report_free(&report);
}

static const tui_binding bindings[] = {
    {{'i'}, "import", "Import a price list", .act = tui_open_import},
    {{'/'}, "filter", "Filter by supplier or item", .act = filter_terms},
    {{'h'}, "history", "Show or hide terms that a newer list replaced", .act = toggle_history},
    {{'d', TUI_DELETE},
     "withdraw",
     "Withdraw this quote, or all of this supplier's",
     .act = withdraw},
    {{'U'}, NULL, "Undo the newest import or withdrawal", .act = tui_undo_last_import},
    {{'$'}, "currency", "Name your currency, and give exchange rates", .act = set_currencies},
};

static void close_screen(tui_app *app, tui_screen *screen)
{
    free(((suppliers_screen *)screen)->search);
    tui_list_close(app, screen);
}

static const tui_class suppliers_class = {
    .name = "Suppliers",
    .about = "Each row is a supplier's price for an item from some quantity on. What a row leaves "
             "blank comes from the row before it, or from the supplier's defaults.",
    .keys = TUI_KEY_MAP(bindings),
    .inherited = &tui_list_keys,
    .draw = draw,
    .reload = reload,
    .close = close_screen,
};

void tui_open_suppliers(tui_app *app, tui_screen *screen)
{
    (void)screen;
    suppliers_screen *state = tui_new_screen(sizeof *state, &suppliers_class, "Suppliers' terms");
    state->list.read = lw_read_terms_row;
    state->list.file_name = "terms.csv";
    lw_add_terms_columns(&state->list.table, true);
    tui_push(app, &state->list.screen);
}
