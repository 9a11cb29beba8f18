/* An item of the general model, in days: what it costs and earns, and when it can be ordered. */
#ifndef LW_DAILY_ITEM_H
#define LW_DAILY_ITEM_H

#include "forecast/forecast.h"
#include "inventory/shelf.h"
#include "inventory/tariff.h"
#include "scenario/result.h"

enum {
    LW_KEEPS = 1 << 20, /* days: the life of what has no shelf life */
    LW_LONGEST_LEAD = 400
};

#define LW_USUAL_FILL_RATE 0.95

typedef struct {
    lw_inputs inputs;
    lw_decay decay;
    const lw_calendar *calendar;
    double price;
    double advertising; /* money a day */
    bool pays_early;    /* and takes the cash discount */
    bool allows_waiting;
    long life; /* days on sale */
    long lead;
    lw_weekdays delivery_days;
    double loss;        /* the share of the stock that vanishes in a night, as counts have shown */
    double fill_target; /* 0 for none */
    bool is_target_assumed;
    double steady_qty; /* NaN if steady demand has no policy, or nothing rewards a large order */
} lw_daily_item;

/* `steady` is the answer to the same inputs: it settles the price, the advertising and the way to
 * pay. The item borrows the calendar. Fails if nothing could ever be ordered. */
bool lw_daily_item_start(lw_daily_item *item, const lw_inputs *inputs, const lw_result *steady,
                         const lw_calendar *calendar, lw_error *error);

/* What the scenario says of demand, at that price and advertising. */
lw_stated_demand lw_stated_demand_of(const lw_inputs *inputs, const lw_result *steady);

typedef struct {
    double unit_cost; /* the mean, after breaks and any cash discount */
    double freight;
    double credit_period; /* years */
} lw_purchase;

lw_purchase lw_purchase_of(const lw_daily_item *item, double units);
/* The smallest and largest orders, in whole packs. The smallest is 0 if any amount will do. */
lw_span lw_order_limits(const lw_daily_item *item);

/* The share of stock of one age that is left at a later one, both in days. */
double lw_survival(const lw_daily_item *item, double from_age, double to_age);

bool lw_is_delivery_day(const lw_daily_item *item, long day);
/* When an order placed on `day` arrives. */
long lw_due_day(const lw_daily_item *item, long day);
/* Whether `day` is the last open day that makes its delivery. */
bool lw_is_order_day(const lw_daily_item *item, long day);
/* The first of those on or after `day`. */
long lw_next_order_day(const lw_daily_item *item, long day);

#endif
