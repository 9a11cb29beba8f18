#include "base/date.h"

#include "base/text.h"

#include <string.h>
#include <time.h>

bool lw_date_make(int year, int month, int day, lw_date *date)
{
    static const int month_lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1)
        return false;
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (day > month_lengths[month - 1] + (month == 2 && is_leap))
        return false;
    lw_format(date->text, sizeof date->text, "%04d-%02d-%02d", year, month, day);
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

static long day_number(const lw_date *date, int months_on, bool is_first)
{
    struct tm parts = {0};
    if (!strptime(date->text, "%Y-%m-%d", &parts))
        return 0;
    parts.tm_mon += months_on;
    parts.tm_mday = is_first ? 1 : parts.tm_mday;
    return (long)(timegm(&parts) / (24L * 60 * 60));
}

long lw_day_number(const lw_date *date)
{
    return day_number(date, 0, false);
}

int lw_month_length(const lw_date *date)
{
    return (int)(day_number(date, 1, true) - day_number(date, 0, true));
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
