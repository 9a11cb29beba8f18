/* Finds the days on which an item's sales stopped while the shop's went on. */
#ifndef LW_FORECAST_EARLY_STOPS_H
#define LW_FORECAST_EARLY_STOPS_H

#include "forecast/record.h"

/* Times are shares of the other items' trade on that day. */
typedef struct {
    long day;
    double lines; /* of the till */
    double last, mean;
} lw_sale_times;

/* Marks each of those days in the record. */
void lw_mark_early_stops(lw_sales_record *record, const lw_sale_times *days, size_t count);

#endif
