/* How the forecast would have done on an item's own past. */
#ifndef LW_FORECAST_TRACK_RECORD_H
#define LW_FORECAST_TRACK_RECORD_H

#include "forecast/forecast.h"

enum {
    LW_TRACKED_WEEKS = 8
};

typedef struct {
    double days;        /* 0 if the record is too short to tell */
    double error;       /* the mean absolute error, as a share of the mean sales */
    double naive_error; /* the same for "as on this day last week" */
    double bias;        /* forecast less sales, as such a share */
    double in_band;     /* the share of days from p10 to p90 */
} lw_track_record;

/* Each of the last weeks before `day` is forecast from its first morning, as that would have been.
 */
lw_track_record lw_track_forecast(const lw_demand_facts *facts, const lw_sales_record *shop_index,
                                  const lw_calendar *shop_calendar, long day);

#endif
