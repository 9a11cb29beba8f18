/* Invariant: units delivered are sold, thrown away or on the shelf. */
#include "daily/stock.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#define CRUMB 1e-9 /* units; decay alone would never empty a lot */

void lw_stock_free(lw_stock *stock)
{
    free(stock->lots);
    free(stock->orders);
    free(stock->samples);
    *stock = (lw_stock){0};
}

static double total(const lw_lot *lots, size_t count, bool at_cost)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += lots[i].units * (at_cost ? lots[i].unit_cost : 1);
    return sum;
}

double lw_on_hand(const lw_stock *stock)
{
    return total(stock->lots, stock->lot_count, false);
}

double lw_on_order(const lw_stock *stock)
{
    return total(stock->orders, stock->order_count, false);
}

double lw_stock_value(const lw_stock *stock)
{
    return total(stock->lots, stock->lot_count, true) +
           total(stock->orders, stock->order_count, true);
}

lw_lot lw_lot_of(const lw_daily_item *item, double units, long received)
{
    const lw_purchase purchase = lw_purchase_of(item, units);
    return (lw_lot){units, received, received + item->life - 1, purchase.unit_cost,
                    purchase.credit_period};
}

static void insert(lw_lot **lots, size_t *count, lw_lot lot)
{
    size_t place = *count;
    while (place > 0 && ((*lots)[place - 1].received > lot.received ||
                         ((*lots)[place - 1].received == lot.received &&
                          (*lots)[place - 1].expires > lot.expires)))
        place--;
    if (lot.units > 0)
        *LW_INSERT(*lots, *count, place) = lot;
}

void lw_stock_shelve(lw_stock *stock, lw_lot lot)
{
    insert(&stock->lots, &stock->lot_count, lot);
}

void lw_stock_expect(lw_stock *stock, lw_lot order)
{
    insert(&stock->orders, &stock->order_count, order);
}

static double age_of(const lw_lot *lot, long day)
{
    return (double)(day - lot->received);
}

/* Returns the units that could not be sold. */
static double sell(const lw_daily_item *item, lw_stock *stock, long day, double units,
                   bool is_newest_first, lw_day_books *books)
{
    for (size_t i = 0; i < stock->lot_count && units > 0; i++) {
        lw_lot *lot = &stock->lots[is_newest_first ? stock->lot_count - 1 - i : i];
        const double sold = lw_min(units, lot->units);
        const double credit_left =
            lw_max(0, lot->credit_period - age_of(lot, day) / LW_DAYS_PER_YEAR);
        lot->units -= sold;
        units -= sold;
        books->sold += sold;
        books->line[LW_LINE_SALES] += item->price * sold;
        books->line[LW_LINE_INTEREST_EARNED] += (item->price > 0 ? item->price : lot->unit_cost) *
                                                item->inputs.value[LW_EARN_RATE] * credit_left *
                                                sold;
    }
    return units;
}

void lw_take_deliveries(const lw_daily_item *item, lw_stock *stock, long day, lw_day_books *books)
{
    while (stock->order_count > 0 && stock->orders[0].received <= day) {
        books->delivered += stock->orders[0].units;
        lw_stock_shelve(stock, stock->orders[0]);
        memmove(stock->orders, stock->orders + 1, --stock->order_count * sizeof *stock->orders);
    }
    stock->waiting = sell(item, stock, day, stock->waiting, false, books);
}

void lw_place_order(const lw_daily_item *item, lw_stock *stock, long day, double units,
                    lw_day_books *books)
{
    if (units <= 0)
        return;
    const lw_lot order = lw_lot_of(item, units, lw_due_day(item, day));
    books->ordered += units;
    books->line[LW_LINE_PURCHASES] -= order.unit_cost * units;
    books->line[LW_LINE_ORDERING] -= item->inputs.value[LW_ORDER_COST];
    books->line[LW_LINE_FREIGHT] -= lw_purchase_of(item, units).freight;
    lw_stock_expect(stock, order);
    lw_take_deliveries(item, stock, day, books);
}

double lw_share_that_waits(const lw_daily_item *item, long day, long next_due)
{
    if (!item->allows_waiting)
        return 0;
    long next = lw_due_day(item, lw_next_order_day(item, day + 1));
    next = next_due < next ? next_due : next;
    return 1 / (1 + item->inputs.value[LW_IMPATIENCE] * (double)(next - day) / LW_DAYS_PER_YEAR);
}

static void close_shop(const lw_daily_item *item, lw_stock *stock, long day, lw_day_books *books)
{
    const double *value = item->inputs.value;
    size_t kept = 0;
    for (size_t i = 0; i < stock->lot_count; i++) {
        lw_lot lot = stock->lots[i];
        const double age = age_of(&lot, day);
        const double left = lot.expires <= day || lot.units < CRUMB
                                ? 0
                                : lot.units * lw_survival(item, age, age + 1);
        const double thrown = lot.units - left;
        const bool is_paid = lw_reaches(age / LW_DAYS_PER_YEAR, lot.credit_period);
        books->thrown += thrown;
        books->line[LW_LINE_SALVAGE] +=
            (value[LW_SALVAGE_VALUE] - value[LW_DISPOSAL_COST]) * thrown;
        books->line[LW_LINE_HOLDING] -=
            (value[LW_HOLDING_COST] + value[LW_HOLDING_RATE] * lot.unit_cost) * left /
            LW_DAYS_PER_YEAR;
        if (is_paid)
            books->line[LW_LINE_INTEREST_CHARGED] -=
                lot.unit_cost * value[LW_CHARGE_RATE] * left / LW_DAYS_PER_YEAR;
        lot.units = left;
        if (left > 0)
            stock->lots[kept++] = lot;
    }
    stock->lot_count = kept;
    books->line[LW_LINE_BACKORDERS] -= value[LW_BACKORDER_COST] * stock->waiting / LW_DAYS_PER_YEAR;
    books->line[LW_LINE_ADVERTISING] -= item->advertising;
}

void lw_trade(const lw_daily_item *item, lw_stock *stock, long day, double demand,
              lw_day_books *books)
{
    assert(demand >= 0);
    const double choosy = item->inputs.value[LW_NEWEST_FIRST] * demand;
    double unserved = sell(item, stock, day, choosy, true, books);
    unserved += sell(item, stock, day, demand - choosy, false, books);
    const long next_due = stock->order_count > 0 ? stock->orders[0].received : LONG_MAX;
    const double waits = unserved > 0 ? unserved * lw_share_that_waits(item, day, next_due) : 0;
    stock->waiting += waits;
    books->demand += demand;
    books->served += demand - unserved;
    books->line[LW_LINE_LOST_SALES] -= item->inputs.value[LW_LOST_SALE_COST] * (unserved - waits);
    close_shop(item, stock, day, books);
}

double lw_profit_of(const lw_day_books *books, const lw_stock *stock)
{
    double profit = lw_stock_value(stock);
    for (int line = 0; line < LW_LINE_COUNT; line++)
        profit += books->line[line];
    return profit;
}
