/* What a steady answer comes to when demand varies from day to day. */
#ifndef LW_ANALYSIS_EXPECTATION_H
#define LW_ANALYSIS_EXPECTATION_H

#include "daily/morning.h"

/* Adds a note to `result`, which `offer` gave, if the item has sales or a demand_sd. `shop` may be
 * NULL. */
void lw_note_expectation(const lw_offer *offer, const lw_item_sales *sales,
                         const lw_shop_model *shop, long day, lw_result *result);

#endif
