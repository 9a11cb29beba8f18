/* The whole shop's sales as one series, from which single items borrow. */
#ifndef LW_FORECAST_SHOP_INDEX_H
#define LW_FORECAST_SHOP_INDEX_H

#include "forecast/record.h"

/* Each day's figure uses no later sales, and does not jump when an item is added. It is NaN on a
 * day with fewer than two items. */
lw_sales_record lw_shop_index(const lw_sales_record *items, size_t count);

#endif
