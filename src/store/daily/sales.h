/* Sales by item and day, as they are read. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_SALES_H
#define LW_STORE_DAILY_SALES_H

#include "base/text.h"
#include "daily/till_price.h"
#include "forecast/record.h"
#include "store/store.h"

/* The import that last changed the item's sales; 0 if it has none. */
int64_t lw_sales_stamp(lw_store *store, int64_t item);

/* Sales under different aliases add up, unless two files give the same figure for a day: a till
 * that renames a product exports its past under the new name too. Where the till gave times, the
 * days before `day` that stopped early are marked. */
lw_sales_record lw_sales_read(lw_store *store, int64_t item, long day);

typedef struct {
    long added, repeated; /* days on which both sold */
} lw_sales_overlap;

/* How that would treat the sales of two items, if they were one. */
lw_sales_overlap lw_overlap_of(lw_store *store, int64_t item, int64_t other);

/* Its last days before `day` with sales at a known price, the newest first. Returns how many. */
size_t lw_prices_read(lw_store *store, int64_t item, long day, lw_priced_day days[LW_PRICED_DAYS]);

/* The day after the last that any file covers; LW_NO_DAY if there is none. */
long lw_sales_end(lw_store *store);
/* Those that sold first, so that no later sale can change the choice. */
lw_ids lw_oldest_sales_items(lw_store *store, int limit);
/* The names of items with sales before `day` that no scenario has. */
lw_strings lw_items_without_scenario(lw_store *store, long day);

#endif
