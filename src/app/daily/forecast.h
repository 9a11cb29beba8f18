/* The forecast of each item. It stores nothing. */
#ifndef LW_APP_DAILY_FORECAST_H
#define LW_APP_DAILY_FORECAST_H

#include "app/daily/each_item.h"
#include "output/writer.h"

typedef struct {
    lw_item_choice items;
    size_t days;
    lw_writer *rows; /* gets every day's row; NULL fills the report for people instead */
    lw_chart *chart; /* gets the first item's; may be NULL */
} lw_forecast_request;

/* Of all items, those with no known demand are left out with a warning. A named one is a failure.
 */
bool lw_forecast_items(lw_store *store, const lw_forecast_request *request,
                       const lw_work_options *work_options, lw_report *report, lw_error *error);

#endif
