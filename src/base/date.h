/* Calendar dates: as ISO text, which sorts and compares as strings, and as numbers of days. */
#ifndef LW_BASE_DATE_H
#define LW_BASE_DATE_H

#include "base/number.h"

#include <limits.h>
#include <stdbool.h>

enum {
    LW_DAYS_PER_WEEK = 7,
    LW_NEARLY_A_YEAR = 300 /* a date that is further out than this probably has the wrong year */
};

typedef struct {
    char text[11]; /* "2026-01-15", or "" for none */
} lw_date;

/* False if there is no such day. */
bool lw_date_make(int year, int month, int day, lw_date *date);
bool lw_date_parse_iso(const char *text, lw_date *date);
lw_date lw_today(void);

/* Days since 1970, and back. A number outside the years 1 to 9999 gives no date. */
long lw_day_number(const lw_date *date);
lw_date lw_date_of_day(long day);

#define LW_NO_DAY LONG_MIN

typedef struct {
    int year, month, day;
} lw_civil_date;

lw_civil_date lw_civil_date_of(long day);

long lw_today_number(void);
/* "Mon 21 Dec" */
lw_word lw_short_date(long day);

int lw_month_length(const lw_date *date);

/* From 0 for Monday. */
int lw_weekday(long day);
const char *lw_weekday_name(int weekday);

/* Turns "2026-01-15T09:30:00.000Z" into "2026-01-15 10:30" in the local zone. */
lw_word lw_local_time(const char *utc);

#endif
