/* The shop's hours, as its till shows them. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_HOURS_H
#define LW_STORE_DAILY_HOURS_H

#include "store/store.h"

/* In minutes after midnight. */
typedef struct {
    int opens, closes;
    bool is_known; /* else they are 08:00 and 18:00 */
} lw_hours;

/* The medians of the eight weeks before `day`, on that weekday if it has been seen. */
lw_hours lw_usual_hours(lw_store *store, long day);
/* As the latest file with times gave them. */
lw_hours lw_hours_on(lw_store *store, long day);

/* Returns whether that differs from what is on record. Import 0 only asks. */
bool lw_note_trading_day(lw_store *store, int64_t import, long day, lw_hours hours,
                         bool is_partial);
/* The days whose latest file was made before closing. */
lw_ids lw_partial_days(lw_store *store);

#endif
