/* What to order this morning, and what to expect in the long run. */
#ifndef LW_DAILY_DECISION_H
#define LW_DAILY_DECISION_H

#include "daily/tuning.h"

/* What an order is decided from. Today is the forecast's first day. */
typedef struct {
    const lw_daily_item *item;
    const lw_stock *stock;
    const lw_demand_facts *facts;
    lw_forecast *forecast;
} lw_situation;

typedef struct {
    double units;
    double cost; /* against the best order's, so 0 for that */
    lw_outlook outlook;
} lw_order_option;

typedef struct {
    bool is_order_day;
    long due;           /* of an order placed today, or on the next order day */
    long following_due; /* the delivery after that */
    long
        next_order_day; /* if nothing is to be ordered today: the likeliest; LW_NO_DAY if far off */
    double advised_units;
    lw_order_option best;        /* or the one that was given */
    lw_order_option fewer, more; /* by a pack; the units are NaN if that is not allowed */
    bool is_fill_bound, misses_fill_target;
} lw_decision;

/* Today is the forecast's first day, and its deliveries must be on the shelf. With `given` other
 * than NaN, that order is valued in place of the best. */
lw_decision lw_decide(const lw_daily_item *item, const lw_stock *stock,
                      const lw_demand_facts *facts, lw_forecast *forecast, double given);

typedef struct {
    int near_packs; /* either side of the best, that are all listed; further off, only some are */
    lw_span goods;  /* values that an order should be able to reach; 0 for none */
    long today;
    lw_order_option *items; /* by rising size, from 0; the caller frees them */
    size_t count;
} lw_order_options;

/* The same, and on an order day lists the other orders that could be made. */
lw_decision lw_decide_among(const lw_daily_item *item, const lw_stock *stock,
                            const lw_demand_facts *facts, lw_forecast *forecast,
                            lw_order_options *options);

typedef struct {
    double profit; /* a year; negative for an item with no price */
    double fill_rate, waste;
    double safety_stock; /* the mean stock that a delivery finds */
} lw_long_run;

lw_long_run lw_expect_long_run(const lw_daily_item *item, const lw_demand_facts *facts,
                               lw_forecast *forecast);

#endif
