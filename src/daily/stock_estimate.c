/* The books are one replay with no surprises. They stand while nothing speaks against them, so that
 * a shop with sound records gets plain arithmetic; else a particle filter takes over the last
 * weeks. */
#include "daily/stock_estimate.h"

#include "base/memory.h"
#include "daily/particles.h"

#include <stdlib.h>

#define SURE 0.85          /* the chance that the books are right, from which they alone are used */
#define RARELY_SHORT 0.025 /* of deliveries */

enum {
    OLD_COUNT_DAYS = 14,
    FILTERED_DAYS = 21,
    MOST_FILTERED_DAYS = 120
};

static lw_replay open_books(const lw_daily_item *item, const lw_stock_ledger *ledger,
                            const lw_leaks *leaks, const lw_sales_record *sales,
                            const lw_forecast *forecast, long today)
{
    lw_replay books = {item,       ledger, sales, forecast, leaks->miscount, leaks->short_chance,
                       .rng = NULL};
    lw_replay_start(&books, 1, LW_NO_DAY, today);
    books.accounts->loss = leaks->loss;
    books.accounts->newest_first = leaks->newest_first;
    return books;
}

static bool was_due(const lw_stock_ledger *ledger, long first, long end)
{
    for (size_t i = 0; i < ledger->count; i++)
        if (ledger->movements[i].kind == LW_DELIVERY && ledger->movements[i].day >= first &&
            ledger->movements[i].day < end)
            return true;
    return false;
}

/* The day after the last sale, or the last count that found something. */
static long start_of_silence(const lw_replay *books, const lw_sales_record *sales)
{
    const lw_stock_ledger *ledger = books->ledger;
    long first = books->day;
    while (first > sales->first_day && !(lw_sold_on(sales, first - 1) > 0))
        first--;
    for (size_t i = 0; i < books->first; i++)
        if (ledger->movements[i].kind == LW_COUNTED_LOT && ledger->movements[i].units > 0 &&
            ledger->movements[i].day >= first)
            first = ledger->movements[i].day + 1;
    return first;
}

/* A count that finds nothing explains the days without sales before it. If no books lead up to it,
 * that needs an order which did not come, or the item may just have been dropped. */
static void mark_outage(const lw_replay *books, lw_sales_record *sales)
{
    const lw_stock_ledger *ledger = books->ledger;
    double counted = NAN;
    for (size_t i = books->first; i < books->end; i++)
        if (ledger->movements[i].kind == LW_COUNTED_LOT)
            counted = fmax(counted, ledger->movements[i].units);
    if (counted != 0)
        return;
    const bool has_books = !isnan(books->counted);
    const long first = start_of_silence(books, sales);
    if (has_books ? books->accounts->on_books >= books->unit : was_due(ledger, first, books->day))
        for (long day = first; day < books->day; day++)
            lw_mark_sell_out(sales, day, 1);
}

/* Deliveries that nobody confirms keep falling due, and nothing sells. A forecast that took those
 * days for no demand would soon expect them, and the filter could then not doubt them. */
static void mark_silent_outage(const lw_replay *books, lw_sales_record *sales)
{
    if (!(books->accounts->doubt > 1))
        return;
    const long first = start_of_silence(books, sales);
    int unconfirmed = 0;
    for (size_t i = 0; i < books->first; i++) {
        const lw_movement *movement = &books->ledger->movements[i];
        if (movement->kind != LW_DELIVERY || movement->day < first || movement->units <= 0)
            continue;
        if (movement->is_confirmed)
            return;
        unconfirmed++;
    }
    if (unconfirmed > 1 && books->day - first > LW_DAYS_PER_WEEK)
        for (long day = first; day < books->day; day++)
            lw_mark_sell_out(sales, day, 1);
}

/* Up to the eve of `end`. */
static void keep_books(lw_replay *books, lw_sales_record *sales, long end)
{
    while (books->day < end) {
        lw_replay_morning(books);
        mark_outage(books, sales);
        if (lw_sold_on(sales, books->day) > 0)
            mark_silent_outage(books, sales);
        books->accounts->weight = 1;
        lw_replay_trade(books);
        lw_mark_sell_out(sales, books->day - 1, books->accounts->out_chance);
        books->accounts->was_doubted |= books->accounts->doubt > 1;
    }
}

static void close_books(lw_replay *books, lw_sales_record *sales, long today)
{
    keep_books(books, sales, today);
    lw_replay_morning(books);
    mark_outage(books, sales);
}

void lw_mark_empty_days(const lw_daily_item *item, const lw_stock_ledger *ledger,
                        const lw_leaks *leaks, lw_sales_record *sales, long today)
{
    if (ledger->count_day == LW_NO_DAY || sales->count == 0)
        return;
    lw_replay books = open_books(item, ledger, leaks, sales, NULL, today);
    close_books(&books, sales, today);
    mark_silent_outage(&books, sales);
    lw_replay_free(&books);
}

static long first_filtered_day(const lw_stock_ledger *ledger, long today)
{
    const long first =
        ledger->count_day < today - FILTERED_DAYS ? ledger->count_day : today - FILTERED_DAYS;
    return first > today - MOST_FILTERED_DAYS ? first : today - MOST_FILTERED_DAYS;
}

static bool is_leaky(const lw_leaks *leaks)
{
    return leaks->loss > 0 || leaks->miscount > 0 || leaks->short_chance > RARELY_SHORT;
}

/* On its morning a count stands, whatever the samples say. */
static void take_samples(lw_stock_estimate *estimate, lw_replay *filtered, bool is_counted_today)
{
    double surprised = 0;
    for (size_t i = 0; i < LW_STOCK_SAMPLES; i++)
        surprised += (double)filtered->accounts[i].is_surprised / LW_STOCK_SAMPLES;
    estimate->is_doubted =
        is_counted_today
            ? estimate->leaks.miscount > 0
            : is_leaky(&estimate->leaks) || estimate->estimated_days > 0 || surprised > 1 - SURE;
    estimate->surprise_chance = is_counted_today ? 0 : surprised;
    if (surprised > 0.5 && !is_counted_today) {
        estimate->on_books = lw_shelf_total(&estimate->likeliest, 0);
        lw_shelves_free(&estimate->likeliest);
        estimate->likeliest =
            lw_shelves_copy(&filtered->shelves, &(size_t){LW_STOCK_SAMPLES / 2}, 1);
    }
    estimate->samples = filtered->shelves;
    filtered->shelves = (lw_shelves){0};
}

lw_stock_estimate lw_estimate_stock(const lw_daily_item *item, const lw_stock_ledger *ledger,
                                    const lw_leaks *leaks, lw_sales_record *sales,
                                    const lw_forecast *forecast)
{
    const long today = forecast->first_day;
    lw_stock_estimate estimate = {ledger->count_day != LW_NO_DAY, *leaks, .on_books = NAN};
    if (!estimate.is_counted)
        return estimate;
    lw_replay books = open_books(item, ledger, leaks, sales, forecast, today);
    keep_books(&books, sales, first_filtered_day(ledger, today));
    lw_replay earlier = lw_replay_copy(&books, NULL, 1);
    close_books(&books, sales, today);
    estimate.likeliest = lw_shelves_copy(&books.shelves, NULL, 1);
    estimate.waiting = books.accounts->waiting;
    estimate.oversold =
        books.accounts->adrift_until == LW_NO_DAY && is_leaky(leaks) ? 0 : books.accounts->oversold;
    estimate.expired = books.expired;
    estimate.estimated_days = books.estimated_days;

    if (!item->allows_waiting && (is_leaky(leaks) || books.accounts->doubt > 1 - SURE ||
                                  books.accounts->was_doubted || books.estimated_days > 0)) {
        lw_replay filtered = lw_filter_stock(&earlier, leaks, sales, today, LW_STOCK_SAMPLES);
        take_samples(&estimate, &filtered, ledger->count_day == today);
        if (ledger->count_day == today)
            mark_outage(&books, sales);
        lw_replay_free(&filtered);
    }
    lw_replay_free(&earlier);
    lw_replay_free(&books);
    return estimate;
}

void lw_stock_estimate_free(lw_stock_estimate *estimate)
{
    lw_shelves_free(&estimate->likeliest);
    lw_shelves_free(&estimate->samples);
    *estimate = (lw_stock_estimate){0};
}

static lw_stock stock_of(const lw_shelves *shelves, const lw_stock_estimate *estimate,
                         const lw_daily_item *item, const lw_stock_ledger *ledger, long today)
{
    lw_stock stock = {.waiting = estimate->waiting};
    if (shelves->count > 1)
        stock.samples = lw_allocate(shelves->lot_count, sizeof *stock.samples);
    for (size_t place = 0; place < shelves->lot_count; place++) {
        double sum = 0;
        for (size_t i = 0; i < shelves->count; i++) {
            sum += lw_units_on(shelves, i)[place];
            if (stock.samples)
                stock.samples[stock.lot_count][i] = (float)lw_units_on(shelves, i)[place];
        }
        lw_lot lot = lw_lot_of(item, sum / (double)shelves->count, shelves->lots[place].received);
        lot.expires = shelves->lots[place].expires;
        if (lot.units > 1e-9)
            lw_stock_shelve(&stock, lot);
    }
    for (size_t i = 0; i < ledger->count; i++)
        if (ledger->movements[i].kind == LW_DELIVERY && ledger->movements[i].day > today)
            lw_stock_expect(&stock,
                            lw_lot_of(item, ledger->movements[i].units, ledger->movements[i].day));
    return stock;
}

lw_stock lw_likeliest_stock(const lw_stock_estimate *estimate, const lw_daily_item *item,
                            const lw_stock_ledger *ledger, long today)
{
    return stock_of(&estimate->likeliest, estimate, item, ledger, today);
}

lw_stock lw_stock_to_order_for(const lw_stock_estimate *estimate, const lw_daily_item *item,
                               const lw_stock_ledger *ledger, long today)
{
    return stock_of(estimate->is_doubted ? &estimate->samples : &estimate->likeliest, estimate,
                    item, ledger, today);
}

lw_span lw_stock_range(const lw_stock_estimate *estimate)
{
    const double likeliest = lw_shelf_total(&estimate->likeliest, 0);
    if (!estimate->is_doubted)
        return (lw_span){likeliest, likeliest};
    return (lw_span){
        lw_min(likeliest, lw_shelf_total(&estimate->samples, LW_STOCK_SAMPLES / 10)),
        lw_max(likeliest,
               lw_shelf_total(&estimate->samples, LW_STOCK_SAMPLES - 1 - LW_STOCK_SAMPLES / 10))};
}

static void warn_of_lines(const lw_stock_ledger *ledger, long today, lw_remarks *warnings)
{
    const lw_order_line *unconfirmed = NULL;
    for (const lw_order_line *line = ledger->lines; line < ledger->lines + ledger->line_count;
         line++) {
        if (line->state != LW_LINE_OPEN || line->due >= today)
            continue;
        if (ledger->count_day != LW_NO_DAY && lw_arrives_after_count(ledger, line))
            unconfirmed = line;
        else if (lw_is_awaited(ledger, line))
            LW_REMARK(warnings, LW_SAY_OVERDUE, {line->units, (double)line->due});
    }
    if (unconfirmed)
        LW_REMARK(warnings, LW_SAY_UNCONFIRMED, {unconfirmed->units, (double)unconfirmed->due});
}

void lw_warn_of_stock(const lw_stock_estimate *estimate, const lw_daily_item *item,
                      const lw_stock_ledger *ledger, long today, lw_remarks *warnings)
{
    const double counted_on = (double)ledger->count_day;
    const double on_hand = lw_shelf_total(&estimate->likeliest, 0);
    if (estimate->on_books - on_hand >= 1)
        LW_REMARK(warnings, LW_SAY_PHANTOM_STOCK, {estimate->on_books, on_hand});
    else if (estimate->surprise_chance > 1 - SURE && lw_stock_range(estimate).low < on_hand / 4)
        LW_REMARK(warnings, LW_SAY_STOCK_DOUBTED,
                  {on_hand, round(10 * estimate->surprise_chance) / 10});
    if (ledger->count_day == today && lw_units_missing_from_count(ledger) > 0)
        LW_REMARK(warnings, LW_SAY_COUNT_TOO_SMALL, {lw_units_missing_from_count(ledger)});
    if (estimate->expired > 0)
        LW_REMARK(warnings, LW_SAY_COUNTED_EXPIRED, {estimate->expired});
    warn_of_lines(ledger, today, warnings);
    if (estimate->oversold >= 0.5 && !item->allows_waiting)
        LW_REMARK(warnings, LW_SAY_OVERSOLD, {estimate->oversold, counted_on});
    if (estimate->estimated_days > 0)
        LW_REMARK(warnings, LW_SAY_SALES_ESTIMATED, {estimate->estimated_days, counted_on});
    if (estimate->is_counted && today - ledger->count_day > OLD_COUNT_DAYS)
        LW_REMARK(warnings, LW_SAY_OLD_COUNT, {(double)today - counted_on});
}
