#include "importers/read/dates.h"

#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    int number[3];
    size_t digits[3];
    size_t count;
    int named_month; /* 0 if none */
    char separator;  /* after the first number */
} parts;

/* In the languages of words.c. Three letters or more of a name will do, if only one fits. */
static int month_named(const char *word, size_t length)
{
    static const char *const names[12][8] = {
        {"january", "januar", "janvier", "enero", "gennaio", "januari", "janeiro", "j\u00E4nner"},
        {"february", "februar", "f\u00E9vrier", "febrero", "febbraio", "februari", "fevereiro",
         "fevrier"},
        {"march", "m\u00E4rz", "mars", "marzo", "maart", "mar\u00E7o", "mrz", "mrt"},
        {"april", "avril", "abril", "aprile"},
        {"may", "mai", "mayo", "maggio", "mei", "maio"},
        {"june", "juni", "juin", "junio", "giugno", "junho"},
        {"july", "juli", "juillet", "julio", "luglio", "julho"},
        {"august", "ao\u00FBt", "agosto", "augustus", "aout"},
        {"september", "septembre", "septiembre", "settembre", "setembro"},
        {"october", "oktober", "octobre", "octubre", "ottobre", "outubro"},
        {"november", "novembre", "noviembre", "novembro"},
        {"december", "dezember", "d\u00E9cembre", "diciembre", "dicembre", "dezembro", "decembre"},
    };
    int found = 0;
    for (int month = 1; month <= 12 && length >= 3; month++) {
        for (size_t language = 0; language < LW_COUNT(names[0]) && names[month - 1][language];
             language++) {
            if (strncasecmp(word, names[month - 1][language], length) != 0)
                continue;
            if (found && found != month)
                return 0;
            found = month;
        }
    }
    return found;
}

static bool is_filler(const char *word, size_t length)
{
    static const char *const fillers[] = {
        "st",       "nd",       "rd",         "th",       "er",      "of",       "de",
        "monday",   "tuesday",  "wednesday",  "thursday", "friday",  "saturday", "sunday",
        "dienstag", "mittwoch", "donnerstag", "freitag",  "samstag", "sonntag",  "montag"};
    for (size_t i = 0; i < LW_COUNT(fillers); i++)
        if (length >= 2 && strncasecmp(word, fillers[i], length) == 0)
            return true;
    return false;
}

static const char *scan_number(const char *at, parts *date)
{
    const size_t digits = strspn(at, "0123456789");
    const bool is_compact = digits == 8 && date->count == 0; /* 20260115 */
    const size_t length = is_compact ? 4 : date->separator == 'c' && digits > 2 ? 2 : digits;
    if (length > 4)
        return NULL;
    int number = 0;
    for (size_t i = 0; i < length; i++)
        number = 10 * number + (at[i] - '0');
    if (date->count == 0)
        date->separator = (char)(is_compact ? 'c' : at[length]);
    date->number[date->count] = number;
    date->digits[date->count++] = length;
    return at + length;
}

static const char *scan_word(const char *at, parts *date)
{
    size_t length = 0;
    while (lw_is_letter(at[length]) || (unsigned char)at[length] >= 0x80)
        length++;
    const int month = month_named(at, length);
    if (month ? date->named_month != 0 : !is_filler(at, length))
        return NULL;
    date->named_month += month;
    return at + length;
}

/* Passes what stands between a date and its time. */
static const char *start_of_time(const char *rest)
{
    rest += strspn(rest, " T,-@");
    return rest + (lw_starts_with(rest, "at ") || lw_starts_with(rest, "um ") ? 3 : 0);
}

/* 9:30, 14h30, 9.30 or T0930; what follows it, such as a zone, does not matter. */
static bool is_time_or_nothing(const char *rest)
{
    const bool is_marked = *rest == 'T';
    rest = start_of_time(rest);
    const size_t hour = strspn(rest, "0123456789");
    return *rest == '\0' || (is_marked && hour >= 4) ||
           (hour >= 1 && hour <= 2 && rest[hour] && strchr(":h.", rest[hour]) &&
            lw_is_digit(rest[hour + 1]));
}

/* Returns what follows up to three parts; NULL if something else comes first. */
static const char *scan_parts(const char *at, parts *date)
{
    *date = (parts){0};
    while (at && *at && date->count + (date->named_month != 0) < 3) {
        if (strchr(" ./-,", *at))
            at++;
        else
            at = lw_is_digit(*at) ? scan_number(at, date) : scan_word(at, date);
    }
    return at;
}

static bool cut_up(const char *cell, parts *date)
{
    const char *rest = scan_parts(cell, date);
    return rest && date->count + (date->named_month != 0) == 3 && is_time_or_nothing(rest);
}

static bool has_free_order(const parts *date)
{
    return !date->named_month && date->digits[0] <= 2;
}

static lw_date_order order_proved(const parts *date)
{
    if (!has_free_order(date) || (date->number[0] > 12) == (date->number[1] > 12))
        return LW_ORDER_UNKNOWN;
    return date->number[0] > 12 ? LW_DAY_FIRST : LW_MONTH_FIRST;
}

static int year_at(const parts *date, size_t index)
{
    if (date->digits[index] == 2)
        return 2000 + date->number[index];
    return date->digits[index] == 4 ? date->number[index] : 0;
}

static bool assemble(const parts *cut, lw_date_order order, lw_date *date)
{
    const int *number = cut->number;
    if (cut->named_month) {
        const size_t year =
            cut->digits[0] == 4 || (order == LW_YEAR_FIRST && cut->digits[1] < 4) ? 0 : 1;
        return lw_date_make(year_at(cut, year), cut->named_month, number[1 - year], date);
    }
    if (!has_free_order(cut) || order == LW_YEAR_FIRST)
        return lw_date_make(year_at(cut, 0), number[1], number[2], date);
    const bool is_month_first = order == LW_MONTH_FIRST;
    return lw_date_make(year_at(cut, 2), number[!is_month_first], number[is_month_first], date);
}

bool lw_date_read(const char *cell, lw_date_order order, lw_date *date, lw_error *error)
{
    parts cut;
    if (!cut_up(cell, &cut))
        return LW_FAIL(error, LW_BAD_INPUT, "not a date; write it as 2026-01-15");
    if (order == LW_YEAR_FIRST_OR_LAST && has_free_order(&cut) && cut.digits[2] == 2)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "ambiguous: the year could come first or last; add --dates ymd, or else "
                       "--dates dmy or --dates mdy");
    if (order == LW_ORDER_UNKNOWN || order == LW_YEAR_FIRST_OR_LAST)
        order = order_proved(&cut);
    /* With dots, the day comes before the month everywhere. */
    if (order == LW_ORDER_UNKNOWN && has_free_order(&cut) && cut.separator != '.' &&
        cut.number[0] != cut.number[1] && cut.number[0] <= 12)
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "ambiguous: the day or the month could come first; add --dates dmy or --dates mdy");
    if (assemble(&cut, order, date))
        return true;
    return LW_FAIL(error, LW_BAD_INPUT, "no such day%s; write it as 2026-01-15",
                   !has_free_order(&cut)     ? ""
                   : order == LW_MONTH_FIRST ? " with the month first"
                   : order == LW_YEAR_FIRST  ? " with the year first"
                                             : " with the day first");
}

/* 'a' or 'p' if the text begins with am or pm, however that is dotted and spaced; else 0. */
static char half_of_day(const char *text)
{
    char letters[4] = "";
    for (size_t count = 0; *text && count < 2; text++)
        if (*text != ' ' && *text != '.' && (unsigned char)*text < 0x80)
            letters[count++] = lw_lower(*text);
    return (char)(lw_is_one_of(letters, "am|pm|a|p") && !lw_is_letter(*text) ? *letters : 0);
}

static int two_digits(const char *at)
{
    return 10 * (at[0] - '0') + at[1] - '0';
}

static int read_clock(const char *at, bool may_be_compact)
{
    const size_t digits = strspn(at, "0123456789");
    const bool is_compact = may_be_compact && (digits == 4 || digits == 6);
    if (!is_compact && digits != 1 && digits != 2)
        return -1;
    int hour = digits == 1 ? *at - '0' : two_digits(at);
    at += digits;
    const bool has_minutes = *at && strchr(":h.", *at) && strspn(at + 1, "0123456789") == 2;
    const int minute = is_compact    ? two_digits(at - digits + 2)
                       : has_minutes ? two_digits(at + 1)
                                     : 0;
    if (has_minutes)
        at += 1 + strspn(at + 1, "0123456789:.,");
    const char half = half_of_day(at);
    if (half && hour <= 12)
        hour = hour % 12 + (half == 'p' ? 12 : 0);
    const bool is_time = is_compact || has_minutes || half || lw_equal(at, "h");
    return is_time && hour < 24 && minute < 60 ? 60 * hour + minute : -1;
}

/* What follows the mark in 0.75 or 46085,75. */
static int read_fraction(const char *at)
{
    const int seconds_a_day = 24 * 60 * 60;
    double seconds = 0.5;
    for (double place = 0.1; lw_is_digit(*at); at++) {
        seconds += (*at - '0') * place * seconds_a_day;
        place /= 10;
    }
    return *at ? -1 : (seconds < seconds_a_day ? (int)seconds : seconds_a_day - 1) / 60;
}

int lw_time_of_day(const char *cell)
{
    const char *mark = cell + strspn(cell, "0123456789");
    if ((*mark == '.' || *mark == ',') &&
        ((mark == cell + 1 && *cell == '0') ||
         lw_serial_date_read(cell, LW_SERIAL_1900, &(lw_date){0})))
        return read_fraction(mark + 1);
    parts cut;
    const char *rest = *mark == ':' ? NULL : scan_parts(cell, &cut);
    if (!rest || cut.count + (cut.named_month != 0) < 3)
        return read_clock(cell, false);
    return read_clock(start_of_time(rest), *rest == 'T');
}

/* ISO week 1 is the one with 4 January in it. */
static bool read_week(const char *cell, lw_date *date)
{
    if (strspn(cell, "0123456789") != 4)
        return false;
    const char *mark = cell + 4 + strspn(cell + 4, "- ");
    char *end = NULL;
    const long week = *mark == 'W' && lw_is_digit(mark[1]) ? strtol(mark + 1, &end, 10) : 0;
    if (week < 1 || week > 53 || *end || !lw_date_make((int)strtol(cell, NULL, 10), 1, 4, date))
        return false;
    const long fourth = lw_day_number(date);
    *date = lw_date_of_day(fourth - lw_weekday(fourth) + LW_DAYS_PER_WEEK * (week - 1));
    return *date->text != '\0';
}

bool lw_period_read(const char *cell, lw_date *date)
{
    parts cut;
    const char *rest = scan_parts(cell, &cut);
    if (!rest || *rest)
        return read_week(cell, date);
    if (cut.named_month)
        return cut.count == 1 &&
               (cut.digits[0] == 4 || (lw_is_letter(*cell) && strchr(cell, '-'))) &&
               lw_date_make(year_at(&cut, 0), cut.named_month, 1, date);
    const size_t year = cut.digits[0] == 4 ? 0 : 1;
    return cut.count == 2 && (cut.separator == '-' || cut.separator == '/') &&
           cut.digits[year] == 4 && cut.digits[1 - year] == 2 && cut.number[year] >= 1990 &&
           lw_date_make(cut.number[year], cut.number[1 - year], 1, date);
}

bool lw_looks_like_date(const char *cell)
{
    lw_date date;
    lw_error ignored;
    return lw_date_read(cell, LW_DAY_FIRST, &date, &ignored) ||
           lw_date_read(cell, LW_MONTH_FIRST, &date, &ignored) || lw_period_read(cell, &date);
}

bool lw_is_year(const char *cell)
{
    return strspn(cell, "0123456789") == 4 && (!cell[4] || lw_is_one_of(cell + 4, ".0|,0")) &&
           (lw_starts_with(cell, "19") || lw_starts_with(cell, "20"));
}

bool lw_serial_date_read(const char *cell, long day_zero, lw_date *date)
{
    enum {
        IN_1982 = 30000,
        IN_2119 = 80000
    };
    char *end = NULL;
    const long serial = lw_is_digit(*cell) ? strtol(cell, &end, 10) : 0;
    if ((serial < IN_1982 || serial > IN_2119) && serial != LW_LAST_SERIAL)
        return false;
    if (*end == '.' || *end == ',') /* the time of day */
        end += 1 + strspn(end + 1, "0123456789");
    *date = lw_date_of_day(day_zero + serial);
    return !*end && *date->text;
}

/* Keeps in *reach the most days from today to any date read so. False if the cell is none. */
static bool stretch_reach(const parts *cut, lw_date_order order, long today, long *reach)
{
    lw_date date;
    if (!assemble(cut, order, &date))
        return false;
    const long days = labs(lw_day_number(&date) - today);
    *reach = days > *reach ? days : *reach;
    return true;
}

void lw_weigh_date(lw_date_evidence *evidence, const char *cell)
{
    parts cut;
    const bool begins_with_year = strspn(cell, "0123456789") >= 4;
    if (begins_with_year || !cut_up(cell, &cut) || !has_free_order(&cut))
        return;
    const lw_date_order order = order_proved(&cut);
    evidence->day_first += order == LW_DAY_FIRST;
    evidence->month_first += order == LW_MONTH_FIRST;
    if (evidence->rules_out_year_first)
        return;
    if (evidence->today == 0) {
        const lw_date today = lw_today();
        evidence->today = lw_day_number(&today);
    }
    evidence->has_dashes |= cut.separator == '-';
    evidence->rules_out_year_first =
        cut.digits[2] != 2 ||
        !stretch_reach(&cut, LW_YEAR_FIRST, evidence->today, &evidence->year_first_reach);
    if (!stretch_reach(&cut, order, evidence->today, &evidence->year_last_reach))
        evidence->year_last_reach = LONG_MAX;
}

bool lw_may_be_year_first(const lw_date_evidence *evidence)
{
    /* Dashes suggest ISO's order, so with them it is enough that the dates be recent. */
    const long recent = 2 * (long)LW_DAYS_PER_YEAR;
    return evidence->today != 0 && !evidence->rules_out_year_first &&
           (evidence->year_first_reach < evidence->year_last_reach ||
            (evidence->has_dashes && evidence->year_first_reach < recent &&
             evidence->year_first_reach != evidence->year_last_reach));
}

lw_date_order lw_date_order_of(const lw_date_evidence *evidence)
{
    if (lw_may_be_year_first(evidence))
        return LW_YEAR_FIRST_OR_LAST;
    if (evidence->day_first + evidence->month_first == 0)
        return LW_ORDER_UNKNOWN;
    return evidence->month_first > evidence->day_first ? LW_MONTH_FIRST : LW_DAY_FIRST;
}
