#include "daily/roll_forward.h"

#include <assert.h>
#include <stdlib.h>

enum {
    OLD_COUNT_DAYS = 14
};

void lw_stock_records_free(lw_stock_records *records)
{
    free(records->lots);
    free(records->lines);
    *records = (lw_stock_records){.count_day = LW_NO_DAY};
}

bool lw_arrives_after_count(const lw_stock_records *records, const lw_order_line *line)
{
    return line->due > records->count_day ||
           (line->due == records->count_day && line->placed == line->due && line->follows_count);
}

bool lw_is_awaited(const lw_stock_records *records, const lw_order_line *line)
{
    return line->state == LW_LINE_OPEN && (lw_arrives_after_count(records, line) ||
                                           (line->follows_count && line->placed == LW_NO_DAY));
}

/* With neither date, a lot is taken to have come with the last delivery that there could have been.
 */
static lw_lot counted_lot(const lw_daily_item *item, const lw_counted_lot *counted, long day)
{
    long received = counted->received;
    if (received == LW_NO_DAY && counted->expires != LW_NO_DAY && item->life < LW_KEEPS)
        received = counted->expires + 1 - item->life;
    for (long back = 0; received == LW_NO_DAY; back++)
        if (lw_is_delivery_day(item, day - back) || back + 1 >= item->life ||
            back == LW_DAYS_PER_WEEK)
            received = day - back;
    lw_lot lot = lw_lot_of(item, counted->units, received < day ? received : day);
    lot.expires = counted->expires != LW_NO_DAY ? counted->expires : lot.expires;
    return lot;
}

static void start_from_count(const lw_daily_item *item, const lw_stock_records *records,
                             lw_stock *stock, lw_remarks *warnings)
{
    double expired = 0;
    for (size_t i = 0; i < records->lot_count; i++) {
        const lw_lot lot = counted_lot(item, &records->lots[i], records->count_day);
        if (lot.expires < records->count_day)
            expired += lot.units;
        else
            lw_stock_shelve(stock, lot);
    }
    if (expired > 0)
        LW_REMARK(warnings, LW_SAY_COUNTED_EXPIRED, {expired});
}

static void expect_lines(const lw_daily_item *item, const lw_stock_records *records, long today,
                         lw_stock *stock, lw_remarks *warnings)
{
    const bool is_counted = records->count_day != LW_NO_DAY;
    const lw_order_line *unconfirmed = NULL;
    for (size_t i = 0; i < records->line_count; i++) {
        const lw_order_line *line = &records->lines[i];
        const bool is_overdue = line->state == LW_LINE_OPEN && line->due < today;
        const bool counts = is_counted ? lw_arrives_after_count(records, line) : line->due > today;
        if (counts)
            lw_stock_expect(stock, lw_lot_of(item, line->units, line->due));
        if (counts && is_overdue)
            unconfirmed = line;
        else if (is_overdue && lw_is_awaited(records, line))
            LW_REMARK(warnings, LW_SAY_OVERDUE, {line->units, (double)line->due});
    }
    if (unconfirmed)
        LW_REMARK(warnings, LW_SAY_UNCONFIRMED, {unconfirmed->units, (double)unconfirmed->due});
}

/* For a day with no record: the forecast for the same weekday. */
static double likely_demand(const lw_daily_item *item, const lw_forecast *forecast, long day)
{
    const long ahead = LW_DAYS_PER_WEEK - 1 - (forecast->first_day - 1 - day) % LW_DAYS_PER_WEEK;
    return lw_is_closed(item->calendar, day) ? 0 : lw_expected(&forecast->days[ahead]);
}

lw_stock lw_roll_forward(const lw_daily_item *item, const lw_stock_records *records,
                         const lw_sales_record *sales, const lw_forecast *forecast,
                         lw_remarks *warnings)
{
    assert(forecast->count >= LW_DAYS_PER_WEEK);
    const long today = forecast->first_day;
    const long first = records->count_day == LW_NO_DAY ? today : records->count_day;
    lw_stock stock = {0};
    lw_day_books books = {0};
    start_from_count(item, records, &stock, warnings);
    expect_lines(item, records, today, &stock, warnings);

    double oversold = 0;
    double estimated_days = 0;
    for (long day = first; day < today; day++) {
        const double sold = lw_sold_on(sales, day);
        const double demand = isnan(sold) ? likely_demand(item, forecast, day) : lw_max(0, sold);
        lw_take_deliveries(item, &stock, day, &books);
        oversold += isnan(sold) ? 0 : lw_max(0, demand - lw_on_hand(&stock));
        estimated_days += isnan(sold) && demand > 0;
        lw_trade(item, &stock, day, demand, &books);
        if (!isnan(sold) && sales->kinds[day - sales->first_day] == LW_SOLD_OUT)
            stock.lot_count = 0;
    }
    lw_take_deliveries(item, &stock, today, &books);

    if (oversold >= 0.5 && !item->allows_waiting)
        LW_REMARK(warnings, LW_SAY_OVERSOLD, {oversold, (double)first});
    if (estimated_days > 0)
        LW_REMARK(warnings, LW_SAY_SALES_ESTIMATED, {estimated_days, (double)first});
    if (today - first > OLD_COUNT_DAYS)
        LW_REMARK(warnings, LW_SAY_OLD_COUNT, {(double)(today - first)});
    return stock;
}
