/* Whole futures of demand, in which errors on nearby days go together. They are the same on every
 * call, so two decisions can be compared on them without noise. */
#ifndef LW_FORECAST_PATHS_H
#define LW_FORECAST_PATHS_H

#include "forecast/forecast.h"

enum {
    LW_PATHS = 512
};

/* Adds the demand of the forecast's days from `first` until before `end` to each path's total. */
void lw_add_paths(const lw_forecast *forecast, size_t first, size_t end, float totals[LW_PATHS]);

#endif
