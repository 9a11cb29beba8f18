#include "importers/read/number_format.h"

#include "base/number.h"
#include "base/unicode.h"
#include "importers/read/dates.h"
#include "importers/read/format_currency.h"
#include "importers/read/numeral.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

lw_number_format lw_builtin_number_format(long id)
{
    const bool is_asian_date = (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
    return (lw_number_format){.has_date = (id >= 14 && id <= 17) || id == 22 || is_asian_date,
                              .has_time = (id >= 18 && id <= 22) || (id >= 32 && id <= 35) ||
                                          (id >= 45 && id <= 47),
                              .is_elapsed = id == 46,
                              .is_percent = id == 9 || id == 10};
}

/* The words that a format shows before and after the digits. */
static void take_words(lw_number_format *format, char *before, char *after)
{
    char code[4] = "";
    lw_scan_shown_currency(lw_trim(before), code);
    const bool is_apart = *after == ' ';
    const char *unit = lw_trim(after);
    const size_t sign_length = *code ? 0 : lw_scan_shown_currency(unit, code);
    if (!*format->currency)
        memcpy(format->currency, code, sizeof code);
    unit += sign_length + strspn(unit + sign_length, " ");
    if (unit[strspn(unit, " .,-()")] && lw_utf8_is_valid(unit))
        lw_format(format->unit, sizeof format->unit, "%s%s",
                  (is_apart || sign_length > 0) && *unit != '%' ? " " : "", unit);
}

/* Adds text as it is shown, with any kind of space as a plain one. */
static void add_words(lw_text *words, const char *text, size_t length)
{
    for (const char *at = text; at < text + length;) {
        const uint32_t character = lw_utf8_next(&at);
        lw_utf8_add(words, character == 0xA0 || character == 0x202F ? ' ' : character);
    }
}

static const char *past_character(const char *at)
{
    if (*at)
        lw_utf8_next(&at);
    return at;
}

typedef struct {
    lw_number_format format;
    bool has_digit;
    bool has_m; /* months, or minutes */
    lw_text before, after;
} format_reader;

/* Reads "text", \x, _x, *x or [...], and returns what follows it. */
static const char *read_literal(format_reader *reader, const char *at)
{
    const bool is_one = *at != '"' && *at != '[';
    const char *end =
        is_one ? past_character(at + 1) : at + 1 + strcspn(at + 1, *at == '"' ? "\"" : "]");
    const size_t length = (size_t)(end - at - 1);
    if (*at == '"' || *at == '\\')
        add_words(reader->has_digit ? &reader->after : &reader->before, at + 1, length);
    else if (*at == '[' && at[1] == '$')
        lw_read_tagged_currency(at + 2, reader->format.currency);
    else if (*at == '[' && length > 0 && strspn(at + 1, "hHmMsS") == length)
        reader->format.has_time = reader->format.is_elapsed = true;
    return end + (!is_one && *end);
}

/* Reads what is not quoted or escaped, and returns what follows it. */
static const char *read_code(format_reader *reader, const char *at)
{
    lw_number_format *format = &reader->format;
    const bool is_general = strncasecmp(at, "General", strlen("General")) == 0;
    const char letter = lw_lower(*at);
    if (is_general || strchr("0#?", letter)) {
        reader->has_digit = true;
        lw_text_truncate(&reader->after, 0);
        return at + (is_general ? strlen("General") : 1);
    }
    char code[4];
    const size_t sign_length = lw_scan_currency(at, code);
    if (sign_length > 0 || letter == ' ' || (unsigned char)letter >= 0x80) {
        const char *end = sign_length > 0 ? at + sign_length : past_character(at);
        add_words(reader->has_digit ? &reader->after : &reader->before, at, (size_t)(end - at));
        return end;
    }
    format->is_percent |= letter == '%';
    format->has_date |= letter == 'd' || letter == 'y';
    format->has_time |= letter == 'h' || letter == 's';
    reader->has_m |= letter == 'm';
    return at + 1;
}

static int padded_digits(const char *text)
{
    return strlen(text) < 32 ? (int)strlen(text) : 0;
}

static lw_number_format finish(format_reader *reader)
{
    char *before = lw_text_take(&reader->before);
    char *after = lw_text_take(&reader->after);
    take_words(&reader->format, before, after);
    free(before);
    free(after);
    return reader->format;
}

lw_number_format lw_read_number_format(const char *code)
{
    format_reader reader = {.format.digits = code[strspn(code, "0")] ? 0 : padded_digits(code)};
    for (const char *at = code; *at && *at != ';';)
        at = (strchr("\"[\\_*", *at) ? read_literal : read_code)(&reader, at);
    reader.format.has_date |= reader.has_m && !reader.format.has_time;
    return finish(&reader);
}

static bool is_exponent(const char *text)
{
    return lw_lower(*text) == 'e' && (lw_is_digit(text[1]) || text[1] == '+' || text[1] == '-');
}

lw_number_format lw_format_of_shown_number(const char *shown, const char *currency)
{
    static const char digits[] = "0123456789";
    format_reader reader = {0};
    if (lw_is_currency_code(currency) || lw_equal(currency, LW_ANY_CURRENCY))
        lw_copy_into(reader.format.currency, sizeof reader.format.currency, currency);
    if (*shown == '0' && !shown[strspn(shown, digits)])
        reader.format.digits = padded_digits(shown);
    shown += strspn(shown, " -(");
    const char *first = shown + strcspn(shown, digits);
    const char *end = first;
    /* The number goes on over marks between its digits, but not over words, as in "2 per 100". */
    for (const char *at = first; *at && *at != '/' && (!lw_is_letter(*at) || is_exponent(at));)
        if (lw_is_digit(*at++))
            end = at;
    add_words(&reader.before, shown, (size_t)(first - shown));
    add_words(&reader.after, end, strlen(end));
    lw_number_format format = finish(&reader);
    if (*format.currency && !strchr(format.unit, '/') && !strstr(format.unit, "per "))
        format.unit[0] = '\0'; /* it is the sign of a currency that was given by its code */
    return format;
}

lw_cell_type lw_show_iso_moment(const char *moment, lw_text *text)
{
    const char *mark = strchr(moment, 'T');
    const char *time = mark ? mark + 1 : strchr(moment, ':') ? moment : "";
    const int date_length = mark ? (int)(mark - moment) : *time ? 0 : (int)strlen(moment);
    const size_t time_length = strspn(time, "0123456789:");
    const char *zone = time + time_length + strspn(time + time_length, ".0123456789");
    lw_text_printf(text, "%.*s", date_length, moment);
    if (date_length == 0 || *zone || strspn(time, "0:") < time_length)
        lw_text_printf(text, "%s%.*s%s", date_length ? " " : "", (int)time_length, time, zone);
    return date_length > 0 ? LW_CELL_DATE : LW_CELL_TEXT;
}

static lw_cell_type show_moment(double serial, const lw_number_format *format, long day_zero,
                                lw_text *text)
{
    enum {
        SECONDS_PER_DAY = 24 * 60 * 60
    };
    const long long moment = llround(serial * SECONDS_PER_DAY);
    const long long seconds = moment % SECONDS_PER_DAY;
    const long days = (long)(moment / SECONDS_PER_DAY);
    if (format->is_elapsed && days > 0) {
        lw_text_printf(text, "%.15g hours", (double)moment / 3600);
        return LW_CELL_NUMBER;
    }
    /* A cell may hold a whole moment, and show only its time of day. */
    const bool is_date =
        days > 0 ? format->has_date || (double)days > LW_DAYS_PER_YEAR : !format->has_time;
    if (is_date)
        lw_text_add(text, lw_date_of_day(day_zero + days).text);
    if (!is_date || seconds > 0)
        lw_text_printf(text, "%s%02lld:%02lld:%02lld", is_date ? " " : "",
                       (is_date ? seconds : moment) / 3600, seconds / 60 % 60, seconds % 60);
    return is_date ? LW_CELL_DATE : LW_CELL_TEXT;
}

lw_cell_type lw_show_number(double number, const lw_number_format *format, long day_zero,
                            lw_text *text)
{
    if ((format->has_date || format->has_time) && number >= 0 &&
        number + (double)day_zero < LW_LAST_SERIAL + 1.0 + LW_SERIAL_1900)
        return show_moment(number, format, day_zero, text);
    /* A spreadsheet works to 15 digits; the rest is the noise of its arithmetic. */
    if (format->is_percent) {
        lw_text_printf(text, "%.15g%%%s", 100 * number, format->unit + (*format->unit == '%'));
        return LW_CELL_NUMBER;
    }
    if (format->is_exact) {
        lw_text_add(text, lw_exact(number).text);
        return LW_CELL_NUMBER;
    }
    char code[4];
    const bool needs_mark = *format->currency && lw_scan_currency(format->currency, code) == 0;
    lw_text_printf(text, "%s%s%0*.15g%s", needs_mark ? LW_ANY_CURRENCY : "", format->currency,
                   number == floor(number) ? format->digits : 0, number, format->unit);
    return LW_CELL_NUMBER;
}
