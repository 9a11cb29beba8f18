#include "importers/sales_calendar.h"

#include "base/memory.h"
#include "importers/sales_columns.h"

#include <limits.h>
#include <math.h>

#define DAYS_PER_MONTH (LW_DAYS_PER_YEAR / 12)

size_t lw_sales_calendar_place(const lw_sales_calendar *calendar, long day)
{
    size_t place = 0;
    for (size_t end = calendar->count; place < end;) {
        const size_t middle = (place + end) / 2;
        if (calendar->days[middle] < day)
            place = middle + 1;
        else
            end = middle;
    }
    return place;
}

void lw_sales_calendar_add(lw_sales_calendar *calendar, long day)
{
    const size_t place = lw_sales_calendar_place(calendar, day);
    if (place == calendar->count || calendar->days[place] != day)
        *LW_INSERT(calendar->days, calendar->count, place) = day;
}

long lw_least_gap(const lw_sales_calendar *calendar)
{
    long least = LONG_MAX;
    for (size_t i = 1; i < calendar->count; i++)
        if (calendar->days[i] - calendar->days[i - 1] < least)
            least = calendar->days[i] - calendar->days[i - 1];
    return least;
}

long lw_sales_calendar_step(const lw_sales_calendar *calendar, bool has_till_lines)
{
    const long least = lw_least_gap(calendar);
    bool is_even = true;
    bool is_monthly = least >= 28 && least <= 31;
    size_t long_gaps = 0;
    for (size_t i = 1; i < calendar->count; i++) {
        const long gap = calendar->days[i] - calendar->days[i - 1];
        is_even &= gap % least == 0;
        is_monthly &= fabs(remainder((double)gap, DAYS_PER_MONTH)) < 3;
        long_gaps += gap >= LW_DAYS_PER_WEEK - 1;
    }
    if (is_monthly && (!is_even || least != 28 || calendar->count < 3))
        return 0;
    if (calendar->count < 2 || has_till_lines)
        return 1;
    if (is_even && least > 1)
        return least;
    return 2 * long_gaps < calendar->count ? 1 : -1;
}

static void find_closed_weekdays(lw_sales_calendar *calendar, lw_sheet *sheet)
{
    const long first = calendar->days[0];
    for (long day = first;
         day <= calendar->days[calendar->count - 1] && day < first + LW_DAYS_PER_WEEK; day++)
        calendar->is_closed[lw_weekday(day)] = true;
    for (size_t i = 0; i < calendar->count; i++)
        calendar->is_closed[lw_weekday(calendar->days[i])] = false;
    lw_text names = {0};
    for (int weekday = 0; weekday < LW_DAYS_PER_WEEK; weekday++) {
        calendar->open_weekdays -= calendar->is_closed[weekday];
        if (calendar->is_closed[weekday])
            lw_text_join(&names, ", ", lw_weekday_name(weekday));
    }
    if (names.length > 0)
        lw_sheet_note(sheet,
                      "Taken as closed, since it never has sales: %s. A week's demand is that of "
                      "its %d open day%s.",
                      names.bytes, calendar->open_weekdays, lw_plural(calendar->open_weekdays));
    lw_text_free(&names);
}

static long count_missing(const lw_sales_calendar *calendar)
{
    const long first = calendar->days[0];
    const long last = calendar->days[calendar->count - 1];
    long periods = 0;
    if (calendar->step != 1)
        periods = lround((double)(last - first) /
                         (calendar->step ? (double)calendar->step : DAYS_PER_MONTH)) +
                  1;
    for (long day = first; calendar->step == 1 && day <= last; day++)
        periods += !calendar->is_closed[lw_weekday(day)];
    return periods - (long)calendar->count;
}

bool lw_sales_calendar_settle(lw_sales_calendar *calendar, bool is_known_daily, lw_sheet *sheet,
                              lw_error *error)
{
    calendar->open_weekdays = LW_DAYS_PER_WEEK;
    calendar->step =
        is_known_daily ? 1 : lw_sales_calendar_step(calendar, lw_has_till_lines(sheet));
    if (calendar->step < 0)
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "%s: the dates are far apart and uneven, so they do not tell how long a period "
            "is. If each row is one day's sales, add --set period_length=1d; else add a column of "
            "days",
            lw_sheet_name(sheet));
    if (calendar->step == 1)
        find_closed_weekdays(calendar, sheet);
    else
        lw_sheet_note(sheet, "By the spacing of the dates, each period is %s.",
                      calendar->step ? lw_duration((double)calendar->step / LW_DAYS_PER_YEAR).text
                                     : "a month");
    const long missing = count_missing(calendar);
    if (missing > 0)
        lw_sheet_warn(
            sheet,
            "the dates skip %ld %s%s with no sales of any item, which %s left out. If the shop "
            "was open then, demand is overstated: add those rows with 0 units",
            missing, calendar->step == 1 ? "day" : "period", lw_plural((double)missing),
            missing == 1 ? "is" : "are");
    return true;
}
