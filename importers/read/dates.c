#include "importers/read/dates.h"

#include "base/text.h"

#include <string.h>
#include <strings.h>

typedef struct {
    int number[3];
    size_t digits[3];
    size_t count;
    int named_month; /* 0 if none */
    char separator;  /* after the first number */
} parts;

/* English, German, French and Spanish. Three letters or more of a name will do, if only one fits.
 */
static int month_named(const char *word, size_t length)
{
    static const char *const names[12][4] = {
        {"january", "januar", "janvier", "enero"},
        {"february", "februar", "f\u00E9vrier", "febrero"},
        {"march", "m\u00E4rz", "mars", "marzo"},
        {"april", "april", "avril", "abril"},
        {"may", "mai", "mai", "mayo"},
        {"june", "juni", "juin", "junio"},
        {"july", "juli", "juillet", "julio"},
        {"august", "august", "ao\u00FBt", "agosto"},
        {"september", "september", "septembre", "septiembre"},
        {"october", "oktober", "octobre", "octubre"},
        {"november", "november", "novembre", "noviembre"},
        {"december", "dezember", "d\u00E9cembre", "diciembre"},
    };
    int found = 0;
    for (int month = 1; month <= 12 && length >= 3; month++) {
        for (size_t language = 0; language < LW_COUNT(names[0]); language++) {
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
    static const char *const fillers[] = {"st",       "nd",     "rd",       "th",      "er",
                                          "of",       "de",     "monday",   "tuesday", "wednesday",
                                          "thursday", "friday", "saturday", "sunday"};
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

static bool is_time_or_nothing(const char *rest)
{
    rest += strspn(rest, " T,");
    const size_t hour = strspn(rest, "0123456789");
    return *rest == '\0' || (hour >= 1 && hour <= 2 && rest[hour] == ':');
}

static bool cut_up(const char *at, parts *date)
{
    *date = (parts){0};
    while (at && *at && date->count + (date->named_month != 0) < 3) {
        if (strchr(" ./-,", *at))
            at++;
        else
            at = lw_is_digit(*at) ? scan_number(at, date) : scan_word(at, date);
    }
    return at && date->count + (date->named_month != 0) == 3 && is_time_or_nothing(at);
}

static bool has_free_order(const parts *date)
{
    return !date->named_month && date->digits[0] <= 2;
}

static char evidence(const parts *date)
{
    if (!has_free_order(date) || (date->number[0] > 12) == (date->number[1] > 12))
        return '\0';
    return date->number[0] > 12 ? 'd' : 'm';
}

char lw_date_evidence(const char *cell)
{
    parts date;
    if (!cut_up(cell, &date))
        return '\0';
    return evidence(&date);
}

static int year_at(const parts *date, size_t index)
{
    if (date->digits[index] == 2)
        return 2000 + date->number[index];
    return date->digits[index] == 4 ? date->number[index] : 0;
}

static bool assemble(const parts *cut, char order, lw_date *date)
{
    const int *number = cut->number;
    if (cut->named_month) {
        const size_t year = cut->digits[0] == 4 ? 0 : 1;
        return lw_date_make(year_at(cut, year), cut->named_month, number[1 - year], date);
    }
    if (!has_free_order(cut))
        return lw_date_make(year_at(cut, 0), number[1], number[2], date);
    return lw_date_make(year_at(cut, 2), number[order != 'm'], number[order == 'm'], date);
}

bool lw_date_read(const char *cell, char order, lw_date *date, lw_error *error)
{
    parts cut;
    if (!cut_up(cell, &cut))
        return LW_FAIL(error, LW_BAD_INPUT, "not a date; write it as 2026-01-15");
    if (!order)
        order = evidence(&cut);
    /* With dots, the day comes first everywhere. */
    if (!order && has_free_order(&cut) && cut.separator != '.' && cut.number[0] != cut.number[1] &&
        cut.number[0] <= 12)
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "ambiguous: the day or the month could come first; add --dates dmy or --dates mdy");
    if (assemble(&cut, order, date))
        return true;
    return LW_FAIL(error, LW_BAD_INPUT, "no such day%s; write it as 2026-01-15",
                   !has_free_order(&cut) ? ""
                   : order == 'm'        ? " with the month first"
                                         : " with the day first");
}
