/* An item with no sales, whose demand is what its scenario states. */
#ifndef TESTS_SUPPORT_STATED_H
#define TESTS_SUPPORT_STATED_H

#include "daily/morning.h"

enum {
    MONDAY = 19723
};

/* It points into itself, so it cannot be copied. */
typedef struct {
    lw_sales_record no_sales;
    lw_calendar calendar;
    lw_morning morning;
} stated_item;

void start_item(stated_item *stated, const char *assignments);
/* The same, with a forecast from Monday on, which the caller frees. */
lw_morning *start_monday(stated_item *stated, const char *assignments);

#endif
