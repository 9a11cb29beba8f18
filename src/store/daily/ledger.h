/* The ledger of movements: counts and order lines. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_LEDGER_H
#define LW_STORE_DAILY_LEDGER_H

#include "daily/roll_forward.h"
#include "store/store.h"

void lw_counted_lot_add(lw_store *store, int64_t import, const char *name, long day,
                        const lw_counted_lot *lot);
bool lw_has_counts(lw_store *store);
bool lw_is_counted(lw_store *store, int64_t item);

/* The item's last count on or before `day`, and the lines that bear on its stock from then on. */
lw_stock_records lw_stock_records_read(lw_store *store, int64_t item, long day);

/* The last day with an order due, or a count above 0; LW_NO_DAY if there is none. */
long lw_last_movement_day(lw_store *store, int64_t item, long day);

#endif
