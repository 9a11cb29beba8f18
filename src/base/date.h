/* Calendar dates, held as ISO text so that they sort and compare as strings. */
#ifndef LW_BASE_DATE_H
#define LW_BASE_DATE_H

#include "base/number.h"

typedef struct {
    char text[11]; /* "2026-01-15", or "" for none */
} lw_date;

/* False if there is no such day. */
bool lw_date_make(int year, int month, int day, lw_date *date);
bool lw_date_parse_iso(const char *text, lw_date *date);
lw_date lw_today(void);
/* Days since 1970, and the length of the date's month. */
long lw_day_number(const lw_date *date);
int lw_month_length(const lw_date *date);

/* Turns "2026-01-15T09:30:00.000Z" into "2026-01-15 10:30" in the local zone. */
lw_word lw_local_time(const char *utc);

#endif
