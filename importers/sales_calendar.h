/* What the dates in a file of sales say about its periods: how long, and which are missing. */
#ifndef LW_IMPORTERS_SALES_CALENDAR_H
#define LW_IMPORTERS_SALES_CALENDAR_H

#include "importers/read/sheet.h"

/* Start it as {0}. */
typedef struct {
    long *days; /* on which any row is dated, rising */
    size_t count;
    long step;                        /* days from one period to the next; 0 for calendar months */
    bool is_closed[LW_DAYS_PER_WEEK]; /* in a daily record: the weekdays that never have a row */
    int open_weekdays;
} lw_sales_calendar;

void lw_sales_calendar_add(lw_sales_calendar *calendar, long day);
/* The place of a day among `days`, or of the first after it. */
size_t lw_sales_calendar_place(const lw_sales_calendar *calendar, long day);
/* LONG_MAX if there is only one day. */
long lw_least_gap(const lw_sales_calendar *calendar);

/* What `step` would be; -1 if the dates do not tell. */
long lw_sales_calendar_step(const lw_sales_calendar *calendar, bool has_till_lines);
/* Works out the periods, and says in the sheet what it took them to be. Fails if the dates are too
 * far apart to be days, and too uneven to be anything else. */
bool lw_sales_calendar_settle(lw_sales_calendar *calendar, bool is_known_daily, lw_sheet *sheet,
                              lw_error *error);

#endif
