/* When a till's lines were rung up: the shop's hours, and how its trade falls through each day. */
#ifndef LW_APP_IMPORT_TILL_TIMES_H
#define LW_APP_IMPORT_TILL_TIMES_H

#include "importers/read/sheet.h"
#include "store/import/sales_staging.h"

typedef struct lw_timed_day lw_timed_day;

/* Start it as {0}. */
typedef struct {
    lw_timed_day *days; /* in order */
    size_t count;
} lw_till_times;

void lw_till_times_add(lw_till_times *times, long day, int minute);
void lw_till_times_free(lw_till_times *times);

lw_share_of_trade lw_share_of_till;

/* Records the hours, within the merge's transaction. Warns if the last day was cut short. */
void lw_merge_till_times(lw_store *store, const lw_till_times *times, lw_sales_merge *merge,
                         lw_sheet *sheet);

#endif
