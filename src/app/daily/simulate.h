/* Simulates items day by day, and keeps the results in the history. */
#ifndef LW_APP_DAILY_SIMULATE_H
#define LW_APP_DAILY_SIMULATE_H

#include "app/daily/each_item.h"
#include "output/report.h"

enum {
    LW_LONGEST_SIMULATION = 36500 /* days */
};

typedef struct {
    lw_item_choice items;
    long first_day, last_day; /* either may be LW_NO_DAY */
    long days;                /* or 0 */
    long seed;
    const char *rule; /* NULL for all, or for the best alone if `is_daily` */
    bool is_daily;
    lw_chart *chart; /* gets the first item's; may be NULL */
} lw_simulate_request;

bool lw_simulate_items(lw_store *store, const lw_simulate_request *request,
                       const lw_work_options *work_options, lw_report *report, lw_error *error);

#endif
