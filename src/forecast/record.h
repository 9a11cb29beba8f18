/* What a forecast works from: one item's sales by day, and the calendar. Days are day numbers. */
#ifndef LW_FORECAST_RECORD_H
#define LW_FORECAST_RECORD_H

#include "base/weekdays.h"

#include <math.h>
#include <stdint.h>

typedef enum {
    LW_SOLD_FREELY,
    LW_SOLD_OUT,   /* demand was at least the sales */
    LW_SPREAD,     /* a share of a longer period's total, which tells nothing of single days */
    LW_PART_OF_DAY /* the file was made before closing */
} lw_sale_kind;

/* What speaks for a day having sold out, though nobody said so. In 255ths, to keep a record small.
 */
typedef struct {
    unsigned char by_stock, by_times; /* chances */
    unsigned char
        open_share; /* of the day's demand, that came before the last sale; 0 if unknown */
} lw_sell_out_signs;

/* Start it as {0}. */
typedef struct {
    long first_day;
    size_t count;
    double *units; /* NaN for a day that no file covers */
    unsigned char *kinds;
    lw_sell_out_signs *signs; /* NULL until there are some */
} lw_sales_record;

/* Every day starts as NaN. */
lw_sales_record lw_record_start(long first_day, size_t count);
void lw_record_free(lw_sales_record *record);

static inline long lw_record_end(const lw_sales_record *record)
{
    return record->first_day + (long)record->count;
}

static inline double lw_sold_on(const lw_sales_record *record, long day)
{
    return day >= record->first_day && day < lw_record_end(record)
               ? record->units[day - record->first_day]
               : NAN;
}

typedef struct {
    double chance;     /* from all signs, and 1 if the file said so */
    double by_times;   /* from the times of the sales alone */
    double open_share; /* NaN if unknown */
} lw_sell_out;

lw_sell_out lw_sell_out_on(const lw_sales_record *record, long day);
/* As the stock shows. A day outside the record is passed over. */
void lw_mark_sell_out(lw_sales_record *record, long day, double chance);
void lw_mark_early_stop(lw_sales_record *record, long day, double chance, double open_share);

/* Changes when they do. */
uint64_t lw_hash_of_signs(const lw_sales_record *record);

/* Without its first days. It borrows the arrays. */
lw_sales_record lw_record_from(const lw_sales_record *record, size_t skipped);
/* The days from the first sale to the last that is known before `day`. It borrows the arrays. */
lw_sales_record lw_record_before(const lw_sales_record *record, long day);

enum {
    LW_CLOSURE = 0 /* the kind of event that shuts the shop */
};

typedef struct {
    long first_day, last_day;
    size_t kind; /* events of one name share a number */
} lw_event;

/* What holds for one item: the shop's events and its own. */
typedef struct {
    lw_event *events;
    size_t count;
    lw_weekdays closed_weekdays;
} lw_calendar;

bool lw_is_closed(const lw_calendar *calendar, long day);

#endif
