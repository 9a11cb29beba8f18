/* Sales by item and day, as they are read. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_SALES_H
#define LW_STORE_DAILY_SALES_H

#include "base/text.h"
#include "forecast/record.h"
#include "scenario/result.h"
#include "store/store.h"

/* `item` may be NULL. */
lw_item_keys lw_item_keys_of(lw_store *store, const char *name, const char *item);

/* For a name in a file: the keys of the scenario that has that name or item, if one has. */
lw_item_keys lw_item_keys_named(lw_store *store, const char *name);

lw_sales_record lw_sales_read(lw_store *store, int64_t sales_item);
/* The mean price of its last four weeks with sales before `day`; NaN if the files gave none. */
double lw_sales_price(lw_store *store, int64_t sales_item, long day);

/* Those that sold first, so that no later sale can change the choice. */
lw_ids lw_oldest_sales_items(lw_store *store, int limit);
/* The names of items with sales before `day` that no scenario has. */
lw_strings lw_items_without_scenario(lw_store *store, long day);

#endif
