/* What a count this morning would save. */
#ifndef LW_DAILY_COUNT_VALUE_H
#define LW_DAILY_COUNT_VALUE_H

#include "daily/morning.h"

enum {
    LW_MOST_TO_COUNT = 5 /* that are named on one morning */
};

/* In money, by a better order today; so 0 on a day with no order to make. */
double lw_value_of_count(const lw_morning *morning, const lw_stock_ledger *ledger);

/* Whether that repays the walk to the shelf. */
bool lw_is_worth_counting(const lw_daily_item *item, double value);

#endif
