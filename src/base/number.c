#include "base/number.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool lw_scan_number(const char **cursor, double *number)
{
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

static lw_word significant(double number, int digits)
{
    lw_word word;
    lw_format(word.text, sizeof word.text, "%.*g", digits, number + 0.0);
    return word;
}

/* Most figures are short decimals, and printf takes a microsecond over each. */
static bool write_short_decimal(double number, lw_word *word)
{
    enum {
        DECIMALS = 4
    };
    const double scaled = round(fabs(number) * 1e4);
    if (!(scaled < 1e15) || scaled / 1e4 != fabs(number))
        return false;
    char reversed[24];
    size_t length = 0;
    long long digits = (long long)scaled;
    for (int place = 0; digits > 0 || place <= DECIMALS; place++, digits /= 10) {
        if (place == DECIMALS && length > 0)
            reversed[length++] = '.';
        if (length > 0 || digits % 10 != 0 || place >= DECIMALS)
            reversed[length++] = (char)('0' + digits % 10);
    }
    *word = number < 0 ? (lw_word){"-"} : (lw_word){""};
    for (char *at = word->text + (number < 0); length > 0;)
        *at++ = reversed[--length];
    return true;
}

lw_word lw_exact(double number)
{
    lw_word short_form;
    if (write_short_decimal(number, &short_form))
        return short_form;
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
    char plain[40];
    lw_format(plain, sizeof plain, "%.*f", most, fabs(number));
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

static lw_word suffixed(lw_word word, const char *suffix)
{
    lw_word result;
    lw_format(result.text, sizeof result.text, "%s%s", word.text, suffix);
    return result;
}

lw_word lw_percent(double share)
{
    const double percent = 100 * share;
    /* More digits where one decimal would round "a little" to none or "nearly all" to all. */
    if (fabs(percent) < 1)
        return suffixed(significant(percent, 2), "%");
    return suffixed(grouped(percent, 0, fabs(percent - 100) < 0.1 ? 3 : 1), "%");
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
    return suffixed(suffixed(number, unit), lw_equal(number.text, "1") ? "" : "s");
}

lw_word lw_signed(lw_word word)
{
    if (word.text[0] == '-' || !strpbrk(word.text, "123456789"))
        return word;
    return suffixed((lw_word){"+"}, word.text);
}
