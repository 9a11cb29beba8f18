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
                                      {"warnings", NULL, LW_AS_TEXT}};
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

void lw_report_stock_item(const lw_stock_tables *tables, const lw_stock_view *view)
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
