/* The days ahead of one item, laid out for lookahead.h: periods of demand, the lots that will pass
 * through them, and the chances to order. All is the same on every path but the demand. */
#ifndef LW_DAILY_HORIZON_H
#define LW_DAILY_HORIZON_H

#include "daily/stock.h"
#include "forecast/paths.h"

/* A lot on the shelf, under way, or still to be ordered. Days count from today. */
typedef struct {
    long received, expires;
    float units;          /* 0 for one still to be ordered */
    size_t arrival;       /* the period */
    const float *samples; /* as in lw_stock; may be NULL */
} lw_lot_slot;

typedef struct {
    long day, due;
    size_t period, slot;
    float weight; /* of the order's cost */
    /* Means and deviations of demand until the delivery, and from it until the next. */
    float lead_demand, lead_deviation, cover_demand, deviation;
    /* For each earlier slot: the most that it can sell, and the share that decay leaves of it. */
    float *reach, *survival;
} lw_order_chance;

typedef struct {
    long first_day, days;
    float demand[LW_PATHS];
    size_t first_slot, end_slot; /* the lots that can be on the shelf */
    /* For each slot, the share that is left before the period's demand, and of that after it. */
    float *before, *after;
    float weight, waste_weight; /* of its costs: 1, then falling to 0 at the horizon */
    float wait_share;           /* of customers who find no stock */
} lw_period;

typedef struct {
    const lw_daily_item *item;
    lw_lot_slot *slots; /* the oldest first */
    size_t slot_count;
    lw_order_chance *chances;
    size_t chance_count;
    lw_period *periods;
    size_t period_count;
    bool is_pooled;      /* age makes no difference, so all stock is kept in the first slot */
    bool is_short_lived; /* a lot expires within a few orders */
    bool is_daily;       /* no chance to order was left out */
    float waiting;
    double daily_demand;
    double usual_qty;
    double most_qty; /* that would be gone by the time costs begin to lose weight */
} lw_horizon;

/* It reaches over about `cycles` orders, and extends the forecast as far as that needs. Today is
 * the forecast's first day, and its deliveries must be on the shelf. */
void lw_horizon_make(lw_horizon *horizon, const lw_daily_item *item, const lw_stock *stock,
                     const lw_demand_facts *facts, lw_forecast *forecast, int cycles);
void lw_horizon_free(lw_horizon *horizon);

#endif
