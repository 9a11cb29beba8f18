/* What a simulated shop would have on record: its sales, its orders, and a count a week with no
 * dates. */
#ifndef LW_DAILY_SIMULATED_TILL_H
#define LW_DAILY_SIMULATED_TILL_H

#include "daily/morning.h"

/* The real sales before `first_day`, with room for the rest. It has its own copy of all. */
lw_item_sales lw_till_start(const lw_item_sales *real, long first_day, size_t days);

void lw_till_count(lw_item_sales *till, long day, double on_hand);
void lw_till_order(lw_item_sales *till, long day, long due, double units);
void lw_till_sell(lw_item_sales *till, long day, double demand, double sold);

#endif
