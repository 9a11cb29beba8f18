/* When a row's sales were made: its day and time, or the period that its date begins or ends. */
#ifndef LW_IMPORTERS_SALES_DATES_H
#define LW_IMPORTERS_SALES_DATES_H

#include "importers/sales_calendar.h"
#include "importers/sales_columns.h"

typedef struct {
    lw_sheet *sheet;
    bool has_times;
    bool marks_ends;         /* a date is the last day of its period */
    long length;             /* of a period in days, if the dates tell it; else 0 */
    lw_sales_calendar dates; /* as far as they were needed to tell that */
    long *day_of_column;     /* if the dates are headings; else NULL */
} lw_sales_dates;

/* Looks ahead through the rows, and rewinds the sheet. Free the dates even after a failure. */
bool lw_study_sales_dates(lw_sheet *sheet, lw_sales_dates *dates, lw_error *error);
void lw_sales_dates_free(lw_sales_dates *dates);

/* The day that the row names. LW_NO_DAY if it has none, or a bad one, which is recorded. */
long lw_read_sale_day(const lw_sales_dates *dates);
/* The row's end date, where it has one beside its start. */
long lw_read_sale_end(const lw_sales_dates *dates);
int lw_read_sale_minute(const lw_sales_dates *dates);

/* Widens a row's day to the period that it stands for. `years` is the length that the row states,
 * or NaN. */
void lw_widen_to_period(const lw_sales_dates *dates, double years, long *first_day, long *last_day);

#endif
