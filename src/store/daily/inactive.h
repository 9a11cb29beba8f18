/* Which inactive items people have been told of. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_INACTIVE_H
#define LW_STORE_DAILY_INACTIVE_H

#include "store/store.h"

/* An item that has woken and stopped again has another last day, and is news again. */
bool lw_is_known_inactive(lw_store *store, int64_t item, long last_active_day);
void lw_note_inactive(lw_store *store, int64_t item, long last_active_day);

#endif
