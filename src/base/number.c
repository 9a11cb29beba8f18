#include "base/number.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXACT_DIGITS = 15
};

static const double powers_of_ten[EXACT_DIGITS + 1] = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/* The digits and the power of ten are both exact, so their quotient is rounded as strtod would. */
static bool scan_short_decimal(const char **cursor, double *number)
{
    const char *at = *cursor;
    const char *point = NULL;
    double digits = 0;
    int count = 0;
    for (; lw_is_digit(*at) || (*at == '.' && !point); at++) {
        if (*at == '.')
            point = at;
        else if (++count > EXACT_DIGITS)
            return false;
        else
            digits = 10 * digits + (*at - '0');
    }
    if (count == 0 || lw_lower(*at) == 'e' || lw_lower(*at) == 'x')
        return false;
    *number = digits / powers_of_ten[point ? at - point - 1 : 0];
    *cursor = at;
    return true;
}

bool lw_scan_number(const char **cursor, double *number)
{
    if (scan_short_decimal(cursor, number))
        return true;
    char *end = NULL;
    *number = strtod(*cursor, &end);
    const size_t length = (size_t)(end - *cursor);
    if (length == 0 || strspn(*cursor, "+-.0123456789eE") < length || !isfinite(*number))
        return false;
    *number += 0.0; /* -0 becomes 0 */
    *cursor = end;
    return true;
}

bool lw_parse_number(const char *text, double *number)
{
    return lw_scan_number(&text, number) && *text == '\0';
}

/* digits / 10^decimals, with trailing zeros dropped down to `fewest` decimals. Most figures are
 * written this way, as printf takes a microsecond over each. */
static lw_word decimal_word(bool is_negative, double whole_digits, int decimals, int fewest)
{
    char reversed[2 * EXACT_DIGITS];
    size_t length = 0;
    long long digits = (long long)whole_digits;
    for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10) {
        if (place == decimals && length > 0)
            reversed[length++] = '.';
        if (length > 0 || digits % 10 != 0 || place >= decimals - fewest)
            reversed[length++] = (char)('0' + digits % 10);
    }
    lw_word word = {"-"};
    char *at = word.text + is_negative;
    while (length > 0)
        *at++ = reversed[--length];
    return word;
}

/* NaN if it is so large, or so near a tie, that only printf can tell how it rounds. */
static double rounded_digits(double size, int decimals)
{
    const double scaled = size * powers_of_ten[decimals];
    const double digits = round(scaled);
    return scaled < 1e12 && fabs(scaled - digits) < 0.499 ? digits : NAN;
}

static lw_word significant(double number, int digits)
{
    const double size = fabs(number);
    if (digits <= 7 && size >= 1e-3 && size < powers_of_ten[digits]) {
        int decimals = 0;
        while (size * powers_of_ten[decimals] < powers_of_ten[digits - 1])
            decimals++;
        const double rounded = rounded_digits(size, decimals);
        if (rounded < powers_of_ten[digits])
            return decimal_word(number < 0, rounded, decimals, 0);
    }
    lw_word word;
    lw_format(word.text, sizeof word.text, "%.*g", digits, number + 0.0);
    return word;
}

lw_word lw_exact(double number)
{
    const double scaled = round(fabs(number) * 1e4);
    if (scaled < 1e15 && scaled / 1e4 == fabs(number))
        return decimal_word(number < 0, scaled, 4, 0);
    for (int digits = 15; digits < 17; digits++) {
        const lw_word word = significant(number, digits);
        if (strtod(word.text, NULL) == number)
            return word;
    }
    return significant(number, 17);
}

double lw_tidy(double number)
{
    return strtod(significant(number, 14).text, NULL);
}

lw_word lw_precise(double number)
{
    return fabs(number) >= 1e6 && fabs(number) < 1e15 ? lw_exact(round(number))
                                                      : significant(number, 7);
}

/* Grouped by thousands, with trailing zeros dropped down to `fewest` decimals. */
static lw_word grouped(double number, int fewest, int most)
{
    if (!(fabs(number) < 1e15))
        return significant(number, 7);
    const double digits = rounded_digits(fabs(number), most);
    lw_word unsigned_word = isnan(digits) ? (lw_word){""} : decimal_word(false, digits, most, most);
    char *plain = unsigned_word.text;
    if (isnan(digits))
        lw_format(plain, sizeof unsigned_word.text, "%.*f", most, fabs(number));
    const size_t whole = strcspn(plain, ".");
    size_t length = strlen(plain);
    while (length > whole + 1 + (size_t)fewest && plain[length - 1] == '0')
        length--;
    if (length == whole + 1)
        length = whole;

    lw_word word = {{0}};
    size_t at = 0;
    if (number < 0 && strpbrk(plain, "123456789"))
        word.text[at++] = '-';
    for (size_t i = 0; i < length; i++) {
        if (i > 0 && i < whole && (whole - i) % 3 == 0)
            word.text[at++] = ',';
        word.text[at++] = plain[i];
    }
    return word;
}

lw_word lw_money(double amount)
{
    return grouped(amount, 2, 2);
}

lw_word lw_unit_price(double price)
{
    return price != 0 && fabs(price) < 0.01 ? significant(price, 4) : grouped(price, 2, 4);
}

lw_word lw_quantity(double quantity)
{
    if (fabs(quantity) < 10)
        return significant(quantity, 3);
    return grouped(quantity, 0, fabs(quantity) < 1000 ? 1 : 0);
}

lw_word lw_suffixed(lw_word word, const char *suffix)
{
    const size_t length = strlen(word.text);
    lw_copy_into(word.text + length, sizeof word.text - length, suffix);
    return word;
}

lw_word lw_percent(double share)
{
    const double percent = 100 * share;
    /* More digits where one decimal would round "a little" to none or "nearly all" to all. */
    if (fabs(percent) < 1)
        return lw_suffixed(significant(percent, 2), "%");
    return lw_suffixed(grouped(percent, 0, fabs(percent - 100) < 0.1 ? 3 : 1), "%");
}

lw_word lw_duration(double years)
{
    const double days = years * LW_DAYS_PER_YEAR;
    double count = days;
    const char *unit = " day";
    if (days != 0 && fabs(days) < 0.9995) {
        count = days * 24;
        unit = " hour";
    } else if (fabs(years) >= 2) {
        count = years;
        unit = " year";
    }
    const lw_word number = lw_quantity(count);
    return lw_suffixed(lw_suffixed(number, unit), lw_equal(number.text, "1") ? "" : "s");
}

lw_word lw_signed(lw_word word)
{
    if (word.text[0] == '-' || !strpbrk(word.text, "123456789"))
        return word;
    return lw_suffixed((lw_word){"+"}, word.text);
}
