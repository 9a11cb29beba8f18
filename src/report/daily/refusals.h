/* Why an order was not placed. The caller frees what these return. */
#ifndef LW_REPORT_DAILY_REFUSALS_H
#define LW_REPORT_DAILY_REFUSALS_H

#include "ordering/differences.h"
#include "ordering/usual.h"

/* `changes` are the history's entries that made the differences, the likeliest first. */
char *lw_describe_differences(const lw_differences *differences, const lw_strings *changes);

char *lw_describe_odd_order(const lw_odd_order *order, long day);

#endif
