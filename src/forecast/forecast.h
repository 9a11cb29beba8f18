/* An item's demand on the days ahead, from its sales, the calendar and what its scenario states.
 * Nothing dated on or after the first of those days is used, except the calendar. */
#ifndef LW_FORECAST_FORECAST_H
#define LW_FORECAST_FORECAST_H

#include "forecast/distribution.h"
#include "forecast/sales_model.h"

enum {
    LW_ENOUGH_DAYS = 28 /* of sales, for the stated demand to be left aside */
};

typedef struct {
    double mean;      /* a day, counting closed weekdays; NaN if none is stated */
    double deviation; /* on an open day; NaN for the usual */
    bool is_poisson;
    bool is_weighed; /* so not rounded to whole units */

} lw_stated_demand;

typedef struct {
    const lw_sales_record *record;
    const lw_calendar *calendar;
    const lw_sales_model *shop; /* of all items together, for the same day; may be NULL */
    lw_stated_demand stated;
} lw_demand_facts;

typedef struct {
    long first_day;
    size_t count;
    lw_demand_day *days;
    double correlation; /* the share of a day's variance that lasts into the next */
    lw_sales_model model;
} lw_forecast;

/* False, with nothing to free, if there are neither sales nor a stated demand. */
bool lw_forecast_make(const lw_demand_facts *facts, long first_day, size_t count,
                      lw_forecast *forecast);
/* Makes it at least `count` days long. */
void lw_forecast_extend(const lw_demand_facts *facts, size_t count, lw_forecast *forecast);
/* Frees most of its memory. To be made longer, it is then fitted again, with the same result. */
void lw_forecast_shrink(lw_forecast *forecast);
void lw_forecast_free(lw_forecast *forecast);

/* For a day up to its first: what was expected on that morning, or if that is not known, what is
 * forecast for the same weekday. */
lw_demand_day lw_demand_expected_on(const lw_forecast *forecast, long day);

/* The mean of the first `count` days. */
double lw_forecast_mean(const lw_forecast *forecast, size_t count);

#endif
