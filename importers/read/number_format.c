#include "importers/read/number_format.h"

#include "base/unicode.h"
#include "importers/read/dates.h"
#include "importers/read/numeral.h"

#include <math.h>
#include <string.h>

lw_number_format lw_builtin_number_format(long id)
{
    const bool is_asian_date = (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
    return (lw_number_format){.has_date = (id >= 14 && id <= 17) || id == 22 || is_asian_date,
                              .has_time = (id >= 18 && id <= 22) || (id >= 32 && id <= 35) ||
                                          (id >= 45 && id <= 47),
                              .is_percent = id == 9 || id == 10};
}

/* Reads "text", \x, _x, *x or [...], and returns what follows it. */
static const char *read_literal(const char *at, lw_number_format *format)
{
    if (*at == '_' || *at == '*' || *at == '\\') {
        if (*at == '\\')
            lw_scan_currency(at + 1, format->currency);
        return at + (at[1] ? 2 : 1);
    }
    const char *end = at + 1 + strcspn(at + 1, *at == '"' ? "\"" : "]");
    if (*at == '"')
        lw_scan_currency(at + 1 + strspn(at + 1, " "), format->currency);
    else if (at[1] == '$') /* [$SIGN-LOCALE] */
        lw_scan_currency(at + 2, format->currency);
    return end + (*end != '\0');
}

lw_number_format lw_read_number_format(const char *code)
{
    lw_number_format format = {0};
    bool has_digit = false;
    bool has_m = false; /* months, or minutes */
    if (code[strspn(code, "0")] == '\0' && strlen(code) < 32)
        format.digits = (int)strlen(code);
    for (const char *at = code; *at && *at != ';';) {
        if (strchr("\"[\\_*", *at)) {
            const char *end = read_literal(at, &format);
            if (has_digit && *at == '"' && end - at > 2 && !*format.currency)
                lw_format(format.unit, sizeof format.unit, "%.*s", (int)(end - at - 2), at + 1);
            at = end;
            continue;
        }
        const size_t sign_length = lw_scan_currency(at, format.currency);
        const char letter = lw_lower(*at);
        has_digit |= letter == '0' || letter == '#';
        format.is_percent |= letter == '%';
        format.has_date |= sign_length == 0 && (letter == 'd' || letter == 'y');
        format.has_time |= sign_length == 0 && (letter == 'h' || letter == 's');
        has_m |= sign_length == 0 && letter == 'm';
        at += sign_length ? sign_length : 1;
    }
    format.has_date |= has_m && !format.has_time;
    return format;
}

static lw_cell_type show_moment(double serial, const lw_number_format *format, long day_zero,
                                lw_text *text)
{
    enum {
        SECONDS_PER_DAY = 24 * 60 * 60
    };
    const long long moment = llround(serial * SECONDS_PER_DAY);
    const long long seconds = moment % SECONDS_PER_DAY;
    if (format->has_date)
        lw_text_add(text, lw_date_of_day(day_zero + (long)(moment / SECONDS_PER_DAY)).text);
    if (!format->has_date || seconds > 0)
        lw_text_printf(text, "%s%02lld:%02lld:%02lld", format->has_date ? " " : "",
                       (format->has_date ? seconds : moment) / 3600, seconds / 60 % 60,
                       seconds % 60);
    return format->has_date ? LW_CELL_DATE : LW_CELL_TEXT;
}

lw_cell_type lw_show_number(double number, const lw_number_format *format, long day_zero,
                            lw_text *text)
{
    if ((format->has_date || format->has_time) && number >= 0 &&
        number + (double)day_zero < LW_LAST_SERIAL + 1.0 + LW_SERIAL_1900)
        return show_moment(number, format, day_zero, text);
    /* A spreadsheet works to 15 digits; the rest is the noise of its arithmetic. */
    if (format->is_percent)
        lw_text_printf(text, "%.15g%%", 100 * number);
    else
        lw_text_printf(text, "%s%0*.15g%s", format->currency,
                       number == floor(number) ? format->digits : 0, number,
                       lw_utf8_is_valid(format->unit) ? format->unit : "");
    return LW_CELL_NUMBER;
}
