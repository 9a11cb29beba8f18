/* This morning's stock, and the days that sold out, from an item's ledger and sales. */
#ifndef LW_DAILY_STOCK_ESTIMATE_H
#define LW_DAILY_STOCK_ESTIMATE_H

#include "daily/leaks.h"
#include "daily/shelves.h"
#include "daily/stock.h"

/* Start it as {0}. */
typedef struct {
    bool is_counted;
    lw_leaks leaks;
    lw_shelves likeliest; /* one shelf: the books, unless the sales have shown them wrong */
    lw_shelves samples; /* LW_STOCK_SAMPLES equally likely ones, the least first; none if the books
                           are sure */
    bool is_doubted;    /* so much that an order should allow for the samples */
    double waiting;
    double surprise_chance; /* that a delivery has failed or stock has vanished, since the last
                               count */
    double on_books;        /* NaN unless the sales have shown them wrong */
    double expired, oversold, estimated_days; /* since the last count */
} lw_stock_estimate;

/* Marks in `sales` the days on which the books ran out. It needs no forecast, so it comes first. */
void lw_mark_empty_days(const lw_daily_item *item, const lw_stock_ledger *ledger,
                        const lw_leaks *leaks, lw_sales_record *sales, long today);

/* For the forecast's first day, after its deliveries. It marks those days again, and better. The
 * item's `loss` must be 0. */
lw_stock_estimate lw_estimate_stock(const lw_daily_item *item, const lw_stock_ledger *ledger,
                                    const lw_leaks *leaks, lw_sales_record *sales,
                                    const lw_forecast *forecast);
void lw_stock_estimate_free(lw_stock_estimate *estimate);

/* With the orders under way. An item that was never counted has only those. */
lw_stock lw_likeliest_stock(const lw_stock_estimate *estimate, const lw_daily_item *item,
                            const lw_stock_ledger *ledger, long today);
/* The same, but where that is doubted, the mean of the samples, and the samples. */
lw_stock lw_stock_to_order_for(const lw_stock_estimate *estimate, const lw_daily_item *item,
                               const lw_stock_ledger *ledger, long today);

/* Eight chances in ten. */
lw_span lw_stock_range(const lw_stock_estimate *estimate);

void lw_warn_of_stock(const lw_stock_estimate *estimate, const lw_daily_item *item,
                      const lw_stock_ledger *ledger, long today, lw_remarks *warnings);

#endif
