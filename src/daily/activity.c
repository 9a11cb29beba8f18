#include "daily/activity.h"

#include "base/date.h"

#define USUAL_GAPS 4.6 /* mean gaps between sales, which chance exceeds one time in a hundred */

enum {
    QUIET_DAYS = 8 * LW_DAYS_PER_WEEK,
    YEAR = 52 * LW_DAYS_PER_WEEK,
    SEASON_NOTICE = 3 * LW_DAYS_PER_WEEK /* either side of last year's start */
};

typedef struct {
    long first, last; /* LW_NO_DAY if there are none */
    long count;
} sale_days;

static sale_days sales_between(const lw_sales_record *sales, long first, long end)
{
    sale_days found = {LW_NO_DAY, LW_NO_DAY, 0};
    for (long day = first > sales->first_day ? first : sales->first_day;
         day < end && day < lw_record_end(sales); day++) {
        if (lw_sold_on(sales, day) > 0) {
            found.first = found.count++ == 0 ? day : found.first;
            found.last = day;
        }
    }
    return found;
}

long lw_last_active_day(const lw_activity *activity, long today)
{
    const long sold = sales_between(activity->sales, LW_NO_DAY, today + 1).last;
    return sold > activity->last_movement ? sold : activity->last_movement;
}

static bool season_starts(const lw_sales_record *sales, long today)
{
    const long from = today - YEAR - SEASON_NOTICE;
    return sales_between(sales, from, today - YEAR + SEASON_NOTICE).count > 0 &&
           sales_between(sales, from - QUIET_DAYS / 2, from).count == 0;
}

bool lw_is_inactive(const lw_activity *activity, long today)
{
    if (activity->on_hand >= 0.5 || activity->last_movement >= today - QUIET_DAYS)
        return false;
    const sale_days sold = sales_between(activity->sales, LW_NO_DAY, today + 1);
    if (sold.count == 0)
        return true;
    const long gap = (activity->sales_end < today ? activity->sales_end : today) - sold.last - 1;
    const bool is_usual =
        (double)(gap * (sold.count - 1)) < USUAL_GAPS * (double)(sold.last - sold.first);
    return gap >= QUIET_DAYS && !is_usual && !season_starts(activity->sales, today);
}
