/* The ledger's counts and waste. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_LEDGER_H
#define LW_STORE_DAILY_LEDGER_H

#include "daily/ledger.h"
#include "store/store.h"

/* A counted lot or waste, under the import that it names. `reason` may be NULL. A count below 0
 * makes the stock unknown. */
void lw_movement_add(lw_store *store, const char *name, const lw_movement *movement,
                     const char *reason);

/* The item's movements from `first_day`, or from its last count if that is earlier, as they were
 * known on `day`. */
lw_stock_ledger lw_ledger_read(lw_store *store, int64_t item, long first_day, long day);
/* That day's movements alone, and no order lines. */
lw_stock_ledger lw_ledger_of_day(lw_store *store, int64_t item, long day);
/* A bound that needs no sales: the last count and the deliveries up to `day`. NaN with no count. */
double lw_most_on_hand(lw_store *store, int64_t item, long day);

/* Far quicker than reading them. Undone ones count. */
bool lw_has_movements_on(lw_store *store, int64_t item, long day);
/* The newest import of a file that counts the item on that day; 0 if there is none. */
int64_t lw_last_count_file(lw_store *store, int64_t item, long day);
/* Whether the last word on that day's stock was a figure below 0: that import's, or with 0 any. */
bool lw_awaits_recount(lw_store *store, int64_t item, long day, int64_t import);
/* Whether a count or waste was typed for that day after the import. */
bool lw_is_typed_since(lw_store *store, int64_t item, long day, int64_t import);
bool lw_has_waste_from_till(lw_store *store, int64_t item, long day);
bool lw_has_counts(lw_store *store);
bool lw_is_counted(lw_store *store, int64_t item);
/* The last day with an order due, or a count above 0; LW_NO_DAY if there is none. */
long lw_last_movement_day(lw_store *store, int64_t item, long day);
/* What files have recorded as thrown away at that day's closing; NaN for nothing. */
double lw_waste_at_closing(lw_store *store, int64_t item, long day);
/* `first` is after `last` if there are none. */
void lw_days_with_waste(lw_store *store, long *first, long *last);

#endif
