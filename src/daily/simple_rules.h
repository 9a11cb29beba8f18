/* The usual ways to order, which a simulation sets beside lotwise's own. */
#ifndef LW_DAILY_SIMPLE_RULES_H
#define LW_DAILY_SIMPLE_RULES_H

#include "daily/morning.h"
#include "daily/stock.h"

enum {
    LW_RETUNING_DAYS = 28 /* how often a buyer would look at these again */
};

/* Up to `levels.high`, from `levels.low` or less. */
double lw_order_min_max(const lw_daily_item *item, const lw_stock *stock, lw_span levels);
lw_span lw_tune_levels(lw_morning *morning);

/* By the order size and reorder point for steady demand. */
double lw_order_steady(const lw_morning *morning, const lw_stock *stock, long day);

/* Independent days from a forecast's distributions. */
void lw_draw_demand(const lw_forecast *forecast, size_t days, unsigned long seed, double *demand);

#endif
