/* What earlier years say about a day: its season, and whether it is a holiday. */
#ifndef LW_FORECAST_LAST_YEAR_H
#define LW_FORECAST_LAST_YEAR_H

#include "forecast/record.h"

typedef struct {
    float mean, variance, off_chance;
} lw_expected_day;

/* A day as the forecast saw it. NaN where it tells nothing. */
typedef struct {
    double surprise; /* sqrt(sales / expected) - 1, so -1 for a day with none */
    double noise;    /* the usual variance of that */
    bool is_off;     /* nothing sold, where that cannot be chance */
    /* Running totals, to this day, of the sales without weekdays, events and outliers. */
    double total, days;
    lw_expected_day expected; /* on its morning */
} lw_past_day;

typedef struct {
    long first_day;
    size_t count;
    lw_past_day *days;
} lw_past;

/* NULL outside the record. */
const lw_past_day *lw_past_on(const lw_past *past, long day);
/* The mean of the three weeks around a day; NaN if too few of them are known. */
double lw_past_level(const lw_past *past, long day);

/* The share by which sales grew on this day of earlier years; NaN if none is known. */
double lw_seasonal_growth(const lw_past *past, long day);

typedef struct {
    double factor;     /* on the sales, if there are any */
    double off_chance; /* that there are none */
    double variance;   /* of the factor */
} lw_holiday;

/* Christmas to New Year, and May Day with its eve. */
bool lw_is_common_holiday(long day);

/* `shop` is the effect that all items show, from which the item's own may depart. */
lw_holiday lw_holiday_effect(const lw_past *past, long day, lw_holiday shop);

#endif
