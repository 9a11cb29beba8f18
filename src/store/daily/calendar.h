/* Closures, holidays and promotions. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_CALENDAR_H
#define LW_STORE_DAILY_CALENDAR_H

#include "base/name_index.h"
#include "store/daily/sales.h"
#include "store/import/terms_staging.h"

#define LW_CLOSED_EVENT "closed"
#define LW_NO_EVENT "none"

/* Adds the events of one item, or with 0 those of the whole shop. `kinds` numbers their names.
 */
void lw_calendar_read(lw_store *store, int64_t item, lw_name_index *kinds, lw_calendar *calendar);

typedef struct {
    const char *item, *name, *type; /* the item and the type may be "" */
    long first_day, last_day;
} lw_named_event;

/* An event replaces the one of the same item and name that starts on its first day. LW_NO_EVENT
 * only withdraws the item's events that start within its days. With import 0 it only counts. */
void lw_calendar_merge(lw_store *store, int64_t import, const lw_named_event *event,
                       lw_change_counts *counts);

#endif
