/* Dates as files give them: ISO, day, month or year first, with a named month, or as a
 * spreadsheet's serial number. Any time and zone are dropped, so a date is the one written. */
#ifndef LW_IMPORTERS_READ_DATES_H
#define LW_IMPORTERS_READ_DATES_H

#include "base/date.h"
#include "base/error.h"

typedef enum {
    LW_ORDER_UNKNOWN,
    LW_DAY_FIRST,
    LW_MONTH_FIRST,
    LW_YEAR_FIRST,
    LW_YEAR_FIRST_OR_LAST /* 26-11-01 */
} lw_date_order;

/* Refuses a cell such as 03/04/2026 unless `order` settles it. */
bool lw_date_read(const char *cell, lw_date_order order, lw_date *date, lw_error *error);

/* The time of day in a cell, alone or after a date, in minutes after midnight and in the zone that
 * it is written in: 18:30:05, 6:30 PM, 18h30, or a spreadsheet's fraction of a day. Else -1. */
int lw_time_of_day(const char *cell);

/* The first day of a month or an ISO week: 2026-01, 01/2026, Jan 2026, Jan-26, 2026-W05. */
bool lw_period_read(const char *cell, lw_date *date);

/* A day in either order, a month or a week. */
bool lw_looks_like_date(const char *cell);
bool lw_is_year(const char *cell);

/* The day numbers of serial 0 in the two epochs, and the serial of the last day of 9999. */
enum {
    LW_SERIAL_1900 = -25569,
    LW_SERIAL_1904 = -24107,
    LW_LAST_SERIAL = 2958465
};

/* False unless the cell is a number that stands for a day of these decades, or for "no end". */
bool lw_serial_date_read(const char *cell, long day_zero, lw_date *date);

/* What a column's cells say about its order. Start it as {0}. */
typedef struct {
    long day_first, month_first; /* cells that fit only that way round */
    long today;
    long year_first_reach, year_last_reach; /* days from today to the furthest date, read so */
    bool rules_out_year_first, has_dashes;
} lw_date_evidence;

void lw_weigh_date(lw_date_evidence *evidence, const char *cell);
/* Whether dates such as 26-11-01 are as likely to begin with the year as to end with it. */
bool lw_may_be_year_first(const lw_date_evidence *evidence);
lw_date_order lw_date_order_of(const lw_date_evidence *evidence);

#endif
