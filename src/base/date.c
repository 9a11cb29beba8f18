#include "base/date.h"

#include "base/text.h"

#include <string.h>
#include <time.h>

static int month_length(int year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return lengths[month - 1] + (month == 2 && is_leap);
}

/* printf and strptime would take most of the time of reading a long file of sales. */
static void write_digits(char *text, int count, int number)
{
    for (; count > 0; number /= 10)
        text[--count] = (char)('0' + number % 10);
}

static int read_digits(const char *text, int count)
{
    int number = 0;
    for (int i = 0; i < count; i++)
        number = 10 * number + (text[i] - '0');
    return number;
}

bool lw_date_make(int year, int month, int day, lw_date *date)
{
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 ||
        day > month_length(year, month))
        return false;
    *date = (lw_date){"0000-00-00"};
    write_digits(date->text, 4, year);
    write_digits(date->text + 5, 2, month);
    write_digits(date->text + 8, 2, day);
    return true;
}

bool lw_date_parse_iso(const char *text, lw_date *date)
{
    struct tm parts = {0};
    const char *end = strptime(text, "%Y-%m-%d", &parts);
    return end && *end == '\0' && strlen(text) == 10 &&
           lw_date_make(parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday, date);
}

lw_date lw_today(void)
{
    const time_t now = time(NULL);
    struct tm parts = {0};
    lw_date date = {""};
    if (localtime_r(&now, &parts))
        lw_date_make(parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday, &date);
    return date;
}

long lw_day_number(const lw_date *date)
{
    enum {
        DAYS_BEFORE_1970 = 719162
    };
    if (!*date->text)
        return 0;
    const int year = read_digits(date->text, 4);
    const long past = year - 1;
    long days =
        365 * past + past / 4 - past / 100 + past / 400 + read_digits(date->text + 8, 2) - 1;
    for (int month = read_digits(date->text + 5, 2) - 1; month > 0 && month < 12; month--)
        days += month_length(year, month);
    return days - DAYS_BEFORE_1970;
}

lw_civil_date lw_civil_date_of(long day)
{
    const time_t moment = (time_t)day * 24 * 60 * 60;
    struct tm parts = {0};
    if (!gmtime_r(&moment, &parts))
        return (lw_civil_date){0};
    return (lw_civil_date){parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday};
}

lw_date lw_date_of_day(long day)
{
    const lw_civil_date parts = lw_civil_date_of(day);
    lw_date date = {""};
    lw_date_make(parts.year, parts.month, parts.day, &date);
    return date;
}

long lw_today_number(void)
{
    const lw_date today = lw_today();
    return lw_day_number(&today);
}

lw_word lw_short_date(long day)
{
    static const char months[] = "???JanFebMarAprMayJunJulAugSepOctNovDec";
    const lw_civil_date date = lw_civil_date_of(day);
    lw_word word;
    lw_format(word.text, sizeof word.text, "%.3s %d %.3s", lw_weekday_name(lw_weekday(day)),
              date.day, months + 3 * date.month);
    return word;
}

int lw_month_length(const lw_date *date)
{
    return month_length(read_digits(date->text, 4), read_digits(date->text + 5, 2));
}

int lw_weekday(long day)
{
    enum {
        THURSDAY = 3 /* 1 January 1970 */
    };
    return (int)((day % LW_DAYS_PER_WEEK + LW_DAYS_PER_WEEK + THURSDAY) % LW_DAYS_PER_WEEK);
}

const char *lw_weekday_name(int weekday)
{
    static const char *const names[LW_DAYS_PER_WEEK] = {
        "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"};
    return names[weekday];
}

lw_word lw_local_time(const char *utc)
{
    lw_word word = {""};
    struct tm parts = {0};
    if (!strptime(utc, "%Y-%m-%dT%H:%M:%S", &parts))
        return word;
    const time_t moment = timegm(&parts);
    if (localtime_r(&moment, &parts))
        strftime(word.text, sizeof word.text, "%Y-%m-%d %H:%M", &parts);
    return word;
}
