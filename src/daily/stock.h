/* Lots of stock, and the events of one day. docs/daily.md has the rules. */
#ifndef LW_DAILY_STOCK_H
#define LW_DAILY_STOCK_H

#include "daily/item.h"

typedef struct {
    double units;
    long received; /* or due, while it is under way */
    long expires;  /* the last day on which it may be sold */
    double unit_cost, credit_period;
} lw_lot;

enum {
    LW_STOCK_SAMPLES = 64
};

/* Start it as {0}. */
typedef struct {
    lw_lot *lots; /* on the shelf, the oldest first */
    size_t lot_count;
    lw_lot *orders; /* under way, the earliest first */
    size_t order_count;
    double waiting; /* units that customers are waiting for */
    /* Where the stock is in doubt: for each lot, equally likely units whose mean it holds. Only the
     * look ahead reads them, and trading leaves them stale. Else NULL. */
    float (*samples)[LW_STOCK_SAMPLES];
} lw_stock;

/* Running totals. Start them as {0}. */
typedef struct {
    double line[LW_LINE_COUNT];
    double ordered, delivered, demand;
    double served; /* from the shelf at once */
    double sold;   /* those, and what waiting customers got */
    double thrown;
} lw_day_books;

void lw_stock_free(lw_stock *stock);
double lw_on_hand(const lw_stock *stock);
double lw_on_order(const lw_stock *stock);
/* Both, at their cost. */
double lw_stock_value(const lw_stock *stock);

/* With what is left, and under way, at its cost. */
double lw_profit_of(const lw_day_books *books, const lw_stock *stock);

/* A lot as it would be bought, with the item's whole shelf life. */
lw_lot lw_lot_of(const lw_daily_item *item, double units, long received);
void lw_stock_shelve(lw_stock *stock, lw_lot lot);
void lw_stock_expect(lw_stock *stock, lw_lot order);

/* Of customers who find no stock. `next_due` is the day of the next order under way, or LONG_MAX.
 */
double lw_share_that_waits(const lw_daily_item *item, long day, long next_due);

/* A day is these three, in turn. An order with no lead time is shelved as it is placed. */
void lw_take_deliveries(const lw_daily_item *item, lw_stock *stock, long day, lw_day_books *books);
void lw_place_order(const lw_daily_item *item, lw_stock *stock, long day, double units,
                    lw_day_books *books);
void lw_trade(const lw_daily_item *item, lw_stock *stock, long day, double demand,
              lw_day_books *books);

#endif
