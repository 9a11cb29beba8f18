/* Sets of weekdays, as people write them. */
#ifndef LW_BASE_WEEKDAYS_H
#define LW_BASE_WEEKDAYS_H

#include "base/macros.h"
#include "base/number.h"

/* Bit 0 is Monday. */
typedef unsigned lw_weekdays;

enum {
    LW_EVERY_DAY = 0x7F
};

/* "Mon Thu", "Mon-Fri", "Tuesdays & Fridays", "Mo/Mi/Fr", "daily", "weekdays" or "none". */
bool lw_weekdays_parse(const char *text, lw_weekdays *days);
/* "Mon Thu", "Mon-Fri" or "none". */
lw_word lw_weekdays_text(lw_weekdays days);

bool lw_falls_on(long day, lw_weekdays days);
int lw_weekday_count(lw_weekdays days);
/* The most days from one of them to the next. */
int lw_longest_gap(lw_weekdays days);

#endif
