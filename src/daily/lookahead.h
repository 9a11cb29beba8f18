/* Plays an item's horizon out on many paths of demand at once, with a simple rule for the orders.
 */
#ifndef LW_DAILY_LOOKAHEAD_H
#define LW_DAILY_LOOKAHEAD_H

#include "daily/horizon.h"

/* Orders when the stock that can still be sold would not cover the mean demand until the following
 * delivery plus `safety` deviations. It then orders the shortfall plus `extra`, and at least
 * `least`. */
typedef struct {
    double safety, extra, least;
    double discount; /* the share of the stock that it ignores, as much of it will be passed over */
} lw_order_rule;

/* Means over the paths. */
typedef struct {
    /* What is given up against buying just what is demanded, with no penalty for shortage. */
    double cost;
    double first_order;   /* the rule's own, if no other was given */
    long first_order_day; /* by when half of the paths have ordered; -1 if they never do */
    /* Until the delivery after the first. Running out counts only from the first delivery. */
    double early_demand, early_short, early_thrown, run_out_chance;
    double short_before; /* units, before the first delivery */
    /* From the first delivery on, and weighted like the costs. */
    double days, demand, shortage, thrown, later_cost;
    double stock_at_delivery;
} lw_outlook;

typedef struct {
    const lw_horizon *horizon;
    double step; /* orders are multiples of this: a pack, or else a unit or a part of one */
    lw_span limits;
    /* Money for a unit. Stock counts at unit_cost; `carrying` is for a night. */
    double unit_cost, margin, waste_cost, carrying;
    double interest;     /* the part of `carrying` that stands in for the terms of credit */
    bool has_plain_cost; /* an order costs order_cost, and unit_cost for each unit */
    float *lots;
} lw_lookahead;

void lw_lookahead_start(lw_lookahead *lookahead, const lw_horizon *horizon, bool is_weighed);
void lw_lookahead_free(lw_lookahead *lookahead);

/* The first chance to order takes `first_order`, or follows the rule too if that is NaN. `paths` is
 * a multiple of 64, up to LW_PATHS. */
lw_outlook lw_look_ahead(const lw_lookahead *lookahead, const lw_order_rule *rule,
                         double first_order, size_t paths);

#endif
