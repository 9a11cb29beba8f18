/* The price at which an item usually sells, as the till shows it. */
#ifndef LW_DAILY_TILL_PRICE_H
#define LW_DAILY_TILL_PRICE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    long day;
    double units, price;
} lw_priced_day;

enum {
    LW_PRICED_DAYS = 31 /* with sales, that are enough for either of these */
};

/* `days` are the newest first. Both give NaN if there are none. */
double lw_mean_price(const lw_priced_day *days, size_t count);
/* A rise counts after three days with sales, and a cut after four weeks, until when it is an offer.
 */
double lw_usual_price(const lw_priced_day *days, size_t count);

/* By more than rounding and odd discounts would move it. False for NaN. */
bool lw_price_has_moved(double from, double to);

#endif
