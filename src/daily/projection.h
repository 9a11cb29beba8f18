/* The stock on the mornings ahead, if no more is ordered after today. */
#ifndef LW_DAILY_PROJECTION_H
#define LW_DAILY_PROJECTION_H

#include "base/span.h"
#include "daily/stock.h"
#include "forecast/forecast.h"

enum {
    LW_PROJECTED_DAYS = 14
};

/* Each morning's is after its deliveries, and each evening's after what is thrown away. */
typedef struct {
    double morning, evening; /* means */
    lw_span band;            /* eight evenings in ten */
    double delivered;
} lw_projected_day;

/* Runs the rules of a day on each of the forecast's paths. `stock` is that of its first day, on
 * which `order` units are ordered. */
void lw_project_stock(const lw_daily_item *item, const lw_stock *stock, double order,
                      const lw_forecast *forecast, lw_projected_day days[LW_PROJECTED_DAYS]);

#endif
