#include "report/daily/stock_tables.h"

enum {
    SOON_DAYS = 1 /* a lot that expires today or tomorrow is about to */
};

lw_stock_tables lw_report_stock_start(lw_report *report, long today, bool lists_all_lots)
{
    static const lw_column items[] = {{"name", "item", LW_AS_TEXT},
                                      {"on_hand", "on hand", LW_AS_QUANTITY},
                                      {"on_order", "under way", LW_AS_QUANTITY},
                                      {"expiring", "expiring", LW_AS_QUANTITY},
                                      {"next_expiry", NULL, LW_AS_DAY},
                                      {"next_due", "next due", LW_AS_DAY},
                                      {"counted", "counted", LW_AS_DAY},
                                      {"status", NULL, LW_AS_TEXT},
                                      {NULL, "", LW_AS_TEXT},
                                      {"warnings", NULL, LW_AS_TEXT},
                                      {"low", NULL, LW_AS_QUANTITY},
                                      {"high", NULL, LW_AS_QUANTITY},
                                      {"count_value", NULL, LW_AS_MONEY},
                                      {"daily_loss", NULL, LW_AS_SHARE},
                                      {"newest_first", NULL, LW_AS_SHARE}};
    static const lw_column leaks[] = {{NULL, "item", LW_AS_TEXT},
                                      {NULL, "vanishes a day", LW_AS_SHARE},
                                      {NULL, "take the newest", LW_AS_SHARE}};
    static const lw_column lots[] = {{NULL, "item", LW_AS_TEXT},
                                     {NULL, "units", LW_AS_QUANTITY},
                                     {NULL, "received", LW_AS_DAY},
                                     {NULL, "sell by", LW_AS_DAY}};
    static const lw_column lines[] = {{NULL, "line", LW_AS_WHOLE},     {NULL, "item", LW_AS_TEXT},
                                      {NULL, "units", LW_AS_QUANTITY}, {NULL, "due", LW_AS_DAY},
                                      {NULL, "supplier", LW_AS_TEXT},  {NULL, "", LW_AS_TEXT}};
    lw_stock_tables tables = {.lists_all_lots = lists_all_lots};
    lw_report_say(report, LW_LEAD, "Stock on the morning of %s, after its deliveries.",
                  lw_date_of_day(today).text);
    tables.items = report->data = LW_REPORT_TABLE(report, NULL, items);
    lw_report_say(report, LW_HEADING, lists_all_lots ? "Lots" : "Expiring today or tomorrow");
    tables.lots = LW_REPORT_TABLE(report, NULL, lots);
    lw_report_say(report, LW_HEADING, "Orders that are not yet confirmed as received");
    tables.lines = LW_REPORT_TABLE(report, NULL, lines);
    lw_report_say(report, LW_HEADING, "Learnt from the counts");
    tables.leaks = LW_REPORT_TABLE(report, NULL, leaks);
    return tables;
}

static void put_lots(const lw_stock_tables *tables, const lw_stock_view *view)
{
    for (size_t i = 0; i < view->stock->lot_count; i++) {
        const lw_lot *lot = &view->stock->lots[i];
        if (!tables->lists_all_lots && lot->expires > view->today + SOON_DAYS)
            continue;
        lw_put_text(tables->lots, view->name);
        lw_put_number(tables->lots, lot->units);
        lw_put_day(tables->lots, lot->received);
        lw_put_day(tables->lots,
                   lot->expires - lot->received + 1 < LW_KEEPS ? lot->expires : LW_NO_DAY);
    }
}

static void put_lines(lw_table *table, const lw_stock_view *view)
{
    for (size_t i = 0; i < view->records->line_count; i++) {
        const lw_order_line *line = &view->records->lines[i];
        if (!lw_is_awaited(view->records, line))
            continue;
        lw_put_id(table, line->number);
        lw_put_text(table, view->name);
        lw_put_number(table, line->units);
        lw_put_day(table, line->due);
        lw_put_text(table, line->supplier);
        lw_put_text(table, line->due < view->today    ? "overdue"
                           : line->due == view->today ? "today"
                                                      : "");
    }
}

static void note_count_value(lw_stock_tables *tables, const lw_stock_view *view, lw_span range)
{
    if (view->is_what_if || !lw_is_worth_counting(&view->morning->item, view->count_value))
        return;
    lw_count_advice advice = {.range = range, .value = view->count_value};
    lw_copy_into(advice.name, sizeof advice.name, view->name);
    size_t place = tables->count_advice;
    tables->count_advice += place < LW_MOST_TO_COUNT;
    for (; place > 0 && tables->worth_counting[place - 1].value < advice.value; place--)
        if (place < LW_MOST_TO_COUNT)
            tables->worth_counting[place] = tables->worth_counting[place - 1];
    if (place < LW_MOST_TO_COUNT)
        tables->worth_counting[place] = advice;
}

static void put_estimate(lw_stock_tables *tables, const lw_stock_view *view, bool is_known)
{
    const lw_leaks *leaks = &view->morning->estimate.leaks;
    const lw_span range = is_known ? lw_stock_range(&view->morning->estimate) : (lw_span){NAN, NAN};
    const double loss = round(1e4 * leaks->loss) / 1e4;
    const double newest_first = round(100 * leaks->newest_first) / 100;
    const bool is_share_learnt =
        newest_first > 0 && !lw_is_given(&view->morning->item.inputs, LW_NEWEST_FIRST);
    lw_put_number(tables->items, lw_tidy(range.low));
    lw_put_number(tables->items, lw_tidy(range.high));
    lw_put_number(tables->items, is_known ? round(1e4 * view->count_value) / 1e4 : NAN);
    lw_put_number(tables->items, is_known ? loss : NAN);
    lw_put_number(tables->items, is_known ? newest_first : NAN);
    if (!is_known)
        return;
    note_count_value(tables, view, range);
    if (loss > 0 || is_share_learnt) {
        lw_put_text(tables->leaks, view->name);
        lw_put_number(tables->leaks, loss > 0 ? loss : NAN);
        lw_put_number(tables->leaks, is_share_learnt ? newest_first : NAN);
    }
}

void lw_report_stock_finish(lw_report *report, const lw_stock_tables *tables)
{
    static const lw_column columns[] = {{NULL, "item", LW_AS_TEXT},
                                        {NULL, "probably from", LW_AS_QUANTITY},
                                        {NULL, "to", LW_AS_QUANTITY},
                                        {NULL, "a count saves", LW_AS_MONEY}};
    lw_report_say(report, LW_HEADING, "Worth counting this morning");
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (const lw_count_advice *advice = tables->worth_counting;
         advice < tables->worth_counting + tables->count_advice; advice++) {
        const bool has_range = advice->range.low < advice->range.high;
        lw_put_text(table, advice->name);
        lw_put_number(table, has_range ? round(10 * advice->range.low) / 10 : NAN);
        lw_put_number(table, has_range ? round(10 * advice->range.high) / 10 : NAN);
        lw_put_number(table, advice->value);
    }
}

void lw_report_stock_item(lw_stock_tables *tables, const lw_stock_view *view)
{
    const lw_stock *stock = view->stock;
    const bool is_known = stock && view->records->count_day != LW_NO_DAY;
    double expiring = 0;
    long next_expiry = view->today + LW_KEEPS / 2;
    for (size_t i = 0; is_known && i < stock->lot_count; i++) {
        expiring += stock->lots[i].expires <= view->today + SOON_DAYS ? stock->lots[i].units : 0;
        next_expiry = stock->lots[i].expires < next_expiry ? stock->lots[i].expires : next_expiry;
    }
    lw_table *table = tables->items;
    lw_put_text(table, view->name);
    lw_put_number(table, is_known ? lw_tidy(lw_on_hand(stock)) : NAN);
    lw_put_number(table, stock ? lw_tidy(lw_on_order(stock)) : NAN);
    lw_put_number(table, is_known ? lw_tidy(expiring) : NAN);
    lw_put_day(table, next_expiry < view->today + LW_KEEPS / 2 ? next_expiry : LW_NO_DAY);
    lw_put_day(table, stock && stock->order_count > 0 ? stock->orders[0].received : LW_NO_DAY);
    lw_put_day(table, view->records->count_day);
    lw_put_text(table, view->is_what_if ? "duplicate"
                       : is_known       ? "ok"
                       : stock          ? "needs_count"
                                        : "invalid");
    lw_put_text(table, view->is_what_if ? "what-if"
                       : is_known       ? ""
                       : stock          ? "uncounted"
                                        : "invalid");
    lw_put_text(table, view->warnings);
    put_estimate(tables, view, is_known);
    if (view->is_what_if && !tables->lists_all_lots)
        return;
    if (stock)
        put_lots(tables, view);
    put_lines(tables->lines, view);
}

lw_chart lw_projection_chart(const char *name, long today, double order,
                             const lw_projected_day days[LW_PROJECTED_DAYS])
{
    char title[LW_MESSAGE_SIZE];
    char x_label[LW_MESSAGE_SIZE];
    lw_format(title, sizeof title, "Projected stock: %s, with %s ordered", name,
              order > 0 ? lw_quantity(order).text : "no more");
    lw_format(x_label, sizeof x_label, "days from the morning of %s", lw_date_of_day(today).text);
    lw_chart chart = lw_chart_start(title, x_label, "units (shaded: eight evenings in ten)");
    lw_chart_add_band(&chart, 0, days[0].morning, days[0].morning);
    for (int i = 0; i < LW_PROJECTED_DAYS; i++) {
        const lw_projected_day *day = &days[i];
        lw_chart_add(&chart, i, day->morning);
        lw_chart_add(&chart, i + 1, day->evening);
        if (day->delivered > 0 && i > 0) {
            lw_chart_mark(&chart, i, NAN, "%s due on %s", lw_quantity(day->delivered).text,
                          lw_short_date(today + i).text);
            lw_chart_add_band(&chart, i, day[-1].band.low + day->delivered,
                              day[-1].band.high + day->delivered);
        }
        lw_chart_add_band(&chart, i + 1, day->band.low, day->band.high);
    }
    return chart;
}
