/* Simulates items whose answer is an lw_item_simulation, with its rules and period set. */
#ifndef LW_APP_DAILY_SIMULATE_ITEM_H
#define LW_APP_DAILY_SIMULATE_ITEM_H

#include "app/daily/each_item.h"

/* This look is only to check the item, and to learn its calendar, supplier and shelf life. */
bool lw_see_simulated_terms(lw_item *item);
/* For items that have had that look, and share a period and their deliveries. */
void lw_simulate_seen(lw_item *items, size_t count);
/* The same for items that have since been moved. All take the dates of the first with sales. */
void lw_simulate_group(lw_item *items, size_t count);

#endif
