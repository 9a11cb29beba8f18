/* This morning's order, to look over, change and place. */
#include "app/daily/today.h"

#include "base/memory.h"
#include "report/daily/orders.h"
#include "report/daily/today.h"
#include "report/wording.h"
#include "tui/dialog.h"
#include "tui/frame.h"
#include "tui/list.h"
#include "tui/screens/open.h"

#include <stdlib.h>

enum {
    FOOTER_ROWS = 5
};

typedef struct {
    tui_list list; /* its ids are the lines' indexes, from 1 */
    lw_today_order today;
    bool is_stale; /* a screen above may have changed the sales or the stock */
} today_screen;

static void read_line(lw_store *store, int64_t id, lw_table *table, void *order)
{
    (void)store;
    lw_put_today_line(table, &((const lw_order *)order)->lines[id - 1]);
}

/* There is always one, as an order with no lines does not load. */
static size_t current_index(tui_screen *screen)
{
    return (size_t)tui_list_current((tui_list *)screen) - 1;
}

static lw_advice *current_line(tui_screen *screen)
{
    return &((today_screen *)screen)->today.order.lines[current_index(screen)];
}

/* After the order was worked out again. `news` goes before any other message. */
static void show_order(tui_app *app, today_screen *state, const char *news)
{
    const size_t dropped = state->today.dropped_edits;
    lw_ids ids = {0};
    for (size_t i = 0; i < state->today.shown.count; i++)
        *LW_APPEND(ids.items, ids.count) = state->today.shown.items[i] + 1;
    tui_list_set(&state->list, ids);
    state->list.cursor = 0;
    lw_format(state->list.screen.title, sizeof state->list.screen.title, "Today, %s",
              lw_short_date(state->today.order.day).text);
    lw_text text = {0};
    lw_text_add(&text, news);
    if (dropped > 0)
        lw_text_printf(&text, "%sDropped your change to %zu line%s.", *news ? " " : "", dropped,
                       lw_plural((double)dropped));
    if (state->today.newly_inactive.count > 0) {
        char *names = lw_describe_inactive(&state->today.newly_inactive);
        lw_text_printf(&text, "%sLeft out from now on. %s", text.length ? " " : "", names);
        free(names);
    }
    if (text.length > 0)
        tui_say(app, "%s", text.bytes);
    lw_text_free(&text);
}

static bool load(tui_app *app, today_screen *state, bool keeps_edits)
{
    state->is_stale = false;
    if (!tui_check(app, lw_today_load(app->store, &app->work_options, &state->today, keeps_edits,
                                      &app->error)))
        return false;
    show_order(app, state, "");
    return true;
}

static void reload(tui_app *app, tui_screen *screen)
{
    if (((today_screen *)screen)->is_stale || app->key == TUI_CONTROL('R'))
        load(app, (today_screen *)screen, true);
}

static bool may_drop_edits(tui_app *app, tui_screen *screen)
{
    const size_t edits = lw_today_edits(&((today_screen *)screen)->today);
    if (edits == 0)
        return true;
    char *question =
        lw_printf("Drop your change to %zu unplaced line%s?", edits, lw_plural((double)edits));
    tui_draw(app); /* another screen may just have closed */
    const bool drops = tui_ask_letter(app, question, "y drop|n keep") == 'y';
    free(question);
    return drops;
}

static void start_again(tui_app *app, tui_screen *screen)
{
    if (may_drop_edits(app, screen))
        load(app, (today_screen *)screen, false);
}

/* Runs lw_today_check or lw_today_place for the cursor's supplier. After news, the cursor stays
 * with that supplier, so that the same keys again do not place another's order. */
static bool if_unchanged(tui_app *app, tui_screen *screen, const char *refusal,
                         bool (*act)(lw_store *, const lw_work_options *, lw_today_order *,
                                     const char *, char **, lw_error *))
{
    today_screen *state = (today_screen *)screen;
    char *supplier = lw_copy(current_line(screen)->supplier);
    char *news = NULL;
    const bool ok = tui_check(app, act(app->store, &app->work_options, &state->today, supplier,
                                       &news, &app->error)) &&
                    !news;
    if (news) {
        char *text = lw_printf("%s %s", refusal, news);
        show_order(app, state, text);
        app->is_error = true;
        for (size_t i = state->today.shown.count; i-- > 0;)
            if (lw_equal(state->today.order.lines[state->today.shown.items[i]].supplier, supplier))
                state->list.cursor = i;
        free(text);
    }
    free(news);
    free(supplier);
    return ok;
}

/* As many as fit, around the one that the cursor's line is in. Returns the rows taken. */
static int draw_deliveries(tui_app *app, tui_screen *screen, tui_area area)
{
    const lw_delivery_totals *all = &((today_screen *)screen)->today.deliveries;
    const size_t room = area.rows >= 10 ? (size_t)area.rows / 5 : 1;
    const size_t shown = all->count < room ? all->count : room;
    size_t current = 0;
    while (current < all->count && !lw_is_in_delivery(current_line(screen), &all->items[current]))
        current++;
    const size_t first = current < shown || current == all->count ? 0 : current + 1 - shown;

    lw_table table = {0};
    lw_add_delivery_columns(&table);
    for (size_t i = first; i < first + shown; i++)
        lw_put_delivery(&table, &all->items[i]);
    lw_grid grid = {.clips = true};
    lw_page page = {.width = area.columns - 4};
    lw_grid_add_rows(&grid, &table, &page);
    if (shown == 0)
        lw_page_add(&page, LW_ROLE_PLAIN, "Nothing is to be ordered as yet.");
    if (first + shown > current)
        page.lines[1 + current - first].role = LW_ROLE_STRONG;
    const int rows = (int)page.count;
    tui_draw_page(app, &page, 0, 0, (tui_area){area.top, 3, rows, page.width});

    char label[64];
    lw_format(label, sizeof label, "%zu of %zu deliveries shown", shown, all->count);
    tui_rule(&app->terminal, area.top + rows, shown < all->count ? label : "");
    lw_page_clear(&page);
    lw_grid_free(&grid);
    lw_table_free(&table);
    return rows + 1;
}

static void draw(tui_app *app, tui_screen *screen, tui_area area)
{
    tui_list *list = (tui_list *)screen;
    const lw_advice *line = current_line(screen);
    const int top = area.top + draw_deliveries(app, screen, area);
    const int footer_rows = area.rows >= 16 ? FOOTER_ROWS : 2;
    const int footer = area.top + area.rows - footer_rows;
    tui_list_draw(app, list, (tui_area){top, 0, footer - top, area.columns});
    tui_list_draw_footer(app, list, (tui_area){footer, 0, 1, area.columns});

    char *explanation = lw_explain_line(line);
    const lw_lines warning = lw_first_worded(&line->warnings);
    lw_page page = {.width = area.columns - 1};
    lw_page_wrap(&page, LW_ROLE_PLAIN, " ", explanation);
    if (*warning.text)
        lw_page_wrap(&page, LW_ROLE_WARNING, " Warning: ", warning.text);
    tui_draw_page(app, &page, 0, 0, (tui_area){footer + 1, 0, footer_rows, area.columns});
    lw_page_clear(&page);
    free(explanation);
}

static void change(tui_app *app, tui_screen *screen)
{
    today_screen *state = (today_screen *)screen;
    double cost = 0;
    if (tui_check(app, lw_today_change(&state->today, current_index(screen),
                                       app->key == '-' ? -1 : 1, &cost, &app->error)))
        tui_say(app, "That change %s %s.", cost < -0.005 ? "saves" : "costs",
                lw_money(fabs(cost)).text);
}

static void enter_stock(tui_app *app, tui_screen *screen)
{
    today_screen *state = (today_screen *)screen;
    lw_stock_entry entry = {app->key == 't' ? LW_WASTE : LW_COUNTED_LOT, current_line(screen)->name,
                            state->today.order.day, .is_before_delivery = app->key == 'C'};
    char *question =
        lw_printf("Units of %s %s", entry.name,
                  entry.kind == LW_WASTE     ? "thrown away"
                  : entry.is_before_delivery ? "on the shelf, before today's deliveries"
                                             : "on the shelf, after today's deliveries");
    char *units = tui_ask(app, question, "");
    lw_report report = {0};
    const bool is_new_day = entry.day != lw_today_number();
    if (is_new_day)
        if_unchanged(app, screen, "Not recorded.", lw_today_check);
    if (!is_new_day && !lw_is_empty(units) &&
        tui_check(app, lw_parse_units(units, &entry.units, &app->error) &&
                           lw_today_enter(app->store, &app->work_options, &state->today,
                                          current_index(screen), &entry, &report, &app->error))) {
        const char *done = entry.kind == LW_WASTE ? "Recorded." : "Counted.";
        if (report.warnings.count > 0 && entry.kind != LW_WASTE)
            tui_say(app,
                    "Counted, but too few for today's delivery. If that is still to come, use C.");
        else
            tui_say(app, "%s %s", done,
                    state->today.is_rough
                        ? "Press r when all are, to choose each delivery as a whole."
                        : lw_report_text(&report, LW_PARAGRAPH));
    }
    lw_report_free(&report);
    free(units);
    free(question);
}

static void place(tui_app *app, tui_screen *screen)
{
    lw_today_order *today = &((today_screen *)screen)->today;
    const char *supplier = current_line(screen)->supplier;
    double lines = 0;
    double total = 0;
    bool is_short = false;
    bool has_earlier = false;
    for (size_t i = 0; i < today->deliveries.count; i++) {
        const lw_delivery_total *delivery = &today->deliveries.items[i];
        has_earlier |= lw_equal(delivery->supplier, supplier) && delivery->placed_lines > 0;
        if (lw_equal(delivery->supplier, supplier) && delivery->open_lines > 0) {
            lines += (double)delivery->open_lines;
            total += delivery->open_goods;
            is_short |= delivery->is_short;
        }
    }
    const char *name = lw_or(supplier, "no supplier");
    char *question = lw_printf("Place %.0f line%s with %s, for %s%s?", lines, lw_plural(lines),
                               name, lw_money(total).text,
                               is_short          ? ", UNDER the minimum"
                               : today->is_rough ? ", without r after counting"
                                                 : "");
    if (lines == 0 && if_unchanged(app, screen, "Not placed.", lw_today_check))
        tui_say(app, "There is nothing to place with %s.", name);
    if (lines > 0 && tui_ask_letter(app, question, "y place|n not now") == 'y' &&
        if_unchanged(app, screen, "Not placed.", lw_today_place))
        tui_say(app, "Placed. Press w to write the form to send, or u to undo.%s",
                has_earlier ? " The form also has the lines that were placed earlier today." : "");
    free(question);
}

static void undo_import(tui_app *app, tui_screen *screen)
{
    today_screen *state = (today_screen *)screen;
    const int64_t id = app->key == 'u' ? state->today.last_entry : 0;
    const bool is_undone = tui_undo_import(app, id);
    if (is_undone || (*app->message && app->is_error))
        state->today.last_entry = 0;
    if (is_undone)
        load(app, state, true);
}

static void undo(tui_app *app, tui_screen *screen)
{
    lw_today_order *today = &((today_screen *)screen)->today;
    if (today->last_entry != 0) {
        undo_import(app, screen);
        return;
    }
    /* A line that was worked out since it was placed has counted on those goods. */
    bool is_outdated = false;
    for (size_t i = 0; i < today->last_placed.count; i++)
        is_outdated |= today->order.lines[today->last_placed.items[i]].status == LW_ALREADY_PLACED;
    if (!tui_check(app, lw_today_undo(app->store, today, &app->error)))
        return;
    if (is_outdated)
        load(app, (today_screen *)screen, true);
    tui_say(app, "Cancelled those lines. If the form has been sent, tell the supplier.");
}

static bool write_form(tui_app *app, tui_screen *screen, lw_writer *writer)
{
    lw_report form = {0};
    const bool ok = lw_order_form(app->store, &((today_screen *)screen)->today.order,
                                  current_line(screen)->supplier, &form, &app->error) &&
                    lw_write_report(writer, &form, &app->error);
    lw_report_free(&form);
    return ok;
}

static void ask_for_form(tui_app *app, tui_screen *screen)
{
    const lw_today_order *today = &((today_screen *)screen)->today;
    const char *supplier = current_line(screen)->supplier;
    bool has_lines = false;
    bool is_draft = false;
    for (size_t i = 0; i < today->deliveries.count; i++) {
        const lw_delivery_total *delivery = &today->deliveries.items[i];
        has_lines |= lw_equal(delivery->supplier, supplier);
        is_draft |= lw_equal(delivery->supplier, supplier) && delivery->open_lines > 0;
    }
    /* The form of what was placed before midnight can still be had after it. */
    if ((is_draft || today->order.day == lw_today_number()) &&
        !if_unchanged(app, screen, "No form was written.", lw_today_check))
        return;
    char *name = lw_printf("order-%s-%s.xlsx", lw_date_of_day(today->order.day).text,
                           lw_or(supplier, "other"));
    for (char *at = name; *at; at++)
        if (*at == '/' || (unsigned char)*at <= ' ')
            *at = '-';
    if (has_lines)
        tui_export(app, name, NULL, write_form);
    else
        tui_say(app, "Nothing is to be ordered from %s.", lw_or(supplier, "no supplier"));
    free(name);
}

static void open_item(tui_app *app, tui_screen *screen)
{
    const lw_advice *line = current_line(screen);
    tui_open_item_days(app, line->name, line->status == LW_TO_ORDER ? line->units : 0);
}

static void open_changing(tui_app *app, tui_screen *screen)
{
    if (app->key == 'i')
        tui_open_import(app, screen);
    else
        tui_open_stock(app, &((today_screen *)screen)->is_stale);
    ((today_screen *)screen)->is_stale |= app->key == 'i' && app->top != screen;
}

static const tui_binding bindings[] = {
    {{'+', '='}, "more", "Order a pack more", .act = change},
    {{'-'}, "fewer", "Order a pack fewer", .act = change},
    {{'c'}, "count", "Type this item's count", .act = enter_stock},
    {{'C'}, NULL, "Type a count made before today's deliveries", .act = enter_stock},
    {{'t'}, NULL, "Type how much of it was thrown away", .act = enter_stock},
    {{'p'}, "place", "Place this supplier's order", .act = place},
    {{'w'}, "form", "Write this supplier's order as a form to send", .act = ask_for_form},
    {{TUI_ENTER}, "item", "Show this item's forecast, stock and simulation", .act = open_item},
    {{'s'}, "stock", "Show all stock and deliveries", .act = open_changing},
    {{'i'}, "import", "Import sales, counts or any other file", .act = open_changing},
    {{'u'}, "undo", "Undo the last order, count or waste made here", .act = undo},
    {{'U'}, NULL, "Undo the newest import, count or waste", .act = undo_import},
    {{'r'}, NULL, "Work every line out again, dropping your changes", .act = start_again},
};

static void close_screen(tui_app *app, tui_screen *screen)
{
    lw_today_free(&((today_screen *)screen)->today);
    tui_list_close(app, screen);
}

static const tui_class today_class = {
    .name = "Today",
    .about = "What to order this morning, with what needs a look first. \"risk\" is the chance of "
             "running out between this delivery and the following one. Nothing is ordered until "
             "you place it.",
    .keys = TUI_KEY_MAP(bindings),
    .inherited = &tui_list_keys,
    .draw = draw,
    .reload = reload,
    .may_close = may_drop_edits,
    .close = close_screen,
};

void tui_open_today(tui_app *app, tui_screen *screen)
{
    (void)screen;
    today_screen *state = tui_new_screen(sizeof *state, &today_class, "Today");
    lw_add_today_columns(&state->list.table);
    state->list.read = read_line;
    state->list.context = &state->today.order;
    state->list.file_name = "today.csv";
    if (load(app, state, false)) {
        tui_push(app, &state->list.screen);
    } else {
        close_screen(app, &state->list.screen);
        free(state);
    }
}
