/* What an item's past sales teach: its level, weekdays, noise and the uplift of events. */
#ifndef LW_FORECAST_SALES_MODEL_H
#define LW_FORECAST_SALES_MODEL_H

#include "base/date.h"
#include "forecast/last_year.h"
#include "forecast/level.h"

enum {
    LW_DELISTED_DAYS = 14 /* on sale with no sales, after which an item is not expected back */
};

typedef struct {
    double factor, variance; /* the variance is relative */
    size_t off_weeks;        /* running, in which this weekday had no sales */
    int outliers;            /* running; negative for low ones */
} lw_weekday_effect;

typedef struct {
    double sold, expected, noise; /* totals over the event's days */
} lw_event_totals;

typedef struct lw_sales_model lw_sales_model;
struct lw_sales_model {
    size_t known_days; /* 0 if there is no record; nothing else is set then */
    bool is_whole;
    lw_past past;
    const lw_sales_model *shop;

    long day; /* that the level stands at */
    lw_level level;
    lw_weekday_effect weekdays[LW_DAYS_PER_WEEK];
    double dispersion, dispersion_days; /* see lw_noise */
    lw_event_totals *events;            /* by kind */
    size_t event_count;

    double off_days;      /* the length of the spell without sales that the record ends in */
    double odd_off_share; /* of open days, on which such a spell begins */
};

/* Reads the days before `end`. It borrows `shop`, which may be NULL. */
void lw_sales_model_fit(lw_sales_model *model, const lw_sales_record *record,
                        const lw_calendar *calendar, const lw_sales_model *shop, long end);
void lw_sales_model_free(lw_sales_model *model);

/* Moves the level on to `day`, through days that were not seen. */
void lw_sales_model_advance(lw_sales_model *model, long day);

static inline long lw_past_end(const lw_past *past)
{
    return past->first_day + (long)past->count;
}

/* The chance that a spell of days without sales lasts so many more. It has a Pareto tail: the
 * longer it has lasted, the longer it goes on. */
double lw_stays_off(double spell, double ahead);

/* The variance of a day's demand around a known mean. */
double lw_noise(const lw_sales_model *model, double mean);
/* The same for an item with no record: typical of daily sales of bread and vegetables. */
double lw_usual_variance(double mean);

typedef struct {
    double factor, variance; /* the variance is relative */
    bool is_learnt;          /* the day has an event that has been seen before */
} lw_uplift;

lw_uplift lw_uplift_on(const lw_sales_model *model, const lw_calendar *calendar, long day);

#endif
