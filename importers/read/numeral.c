#include "importers/read/numeral.h"

#include "base/unicode.h"

#include <string.h>

/* A cell cut into its parts. In `digits`, every kind of space or apostrophe is one ' '. */
typedef struct {
    bool is_negative;
    char digits[48];
    char exponent[8];
    char currency[4];
    const char *suffix;
} parts;

bool lw_is_blank_number(const char *cell)
{
    return !*cell ||
           (!lw_is_digit(*cell) && lw_is_one_of(cell, "-|--|\u2013|\u2014|null|n/a|na|\\N"));
}

bool lw_is_currency_code(const char *text)
{
    return strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 3 && !text[3];
}

bool lw_sign_can_mean(const char *sign, const char *code)
{
    if (!*code || lw_equal(sign, code))
        return *code != '\0';
    return lw_equal(sign, "$") ? code[2] == 'D' || lw_is_one_of(code, "MXN|ARS|CLP|COP|UYU|DOP")
           : lw_equal(sign, "\u00A5")
               ? lw_is_one_of(code, "JPY|CNY")
               : lw_equal(sign, "kr") && lw_is_one_of(code, "SEK|NOK|DKK|ISK");
}

/* The generic sign, perhaps with a code after it, or the Nordic crown's. */
static size_t scan_open_sign(const char *text, char code[4])
{
    const size_t length = strlen(LW_ANY_CURRENCY);
    if (lw_starts_with(text, LW_ANY_CURRENCY)) {
        lw_copy_into(code, 4, text + length);
        if (lw_is_currency_code(code))
            return length + 3;
        lw_copy_into(code, 4, LW_ANY_CURRENCY);
        return length;
    }
    if (!lw_starts_with(text, "kr") || lw_is_letter(text[2]) || (unsigned char)text[2] >= 0xC3)
        return 0;
    lw_copy_into(code, 4, "kr");
    return text[2] == '.' ? 3 : 2;
}

size_t lw_scan_currency(const char *text, char code[4])
{
    static const char *const signs[][2] = {
        {"US$", "USD"},    {"CA$", "CAD"},       {"C$", "CAD"},        {"AU$", "AUD"},
        {"A$", "AUD"},     {"NZ$", "NZD"},       {"R$", "BRL"},        {"HK$", "HKD"},
        {"NT$", "TWD"},    {"$", "$"},           {"\u20AC", "EUR"},    {"\u00A3", "GBP"},
        {"\u20B9", "INR"}, {"\u00A5", "\u00A5"}, {"\uFFE5", "\u00A5"}, {"\u20BD", "RUB"},
        {"\u20BA", "TRY"}, {"\u20A9", "KRW"},    {"\uFFE6", "KRW"},    {"\u20AA", "ILS"},
        {"\u20B4", "UAH"}, {"\u0E3F", "THB"},    {"\u20AB", "VND"},    {"\u20B1", "PHP"},
        {"\u20A6", "NGN"}, {"z\u0142", "PLN"},   {"K\u010D", "CZK"}};
    static const char codes[] =
        "USD EUR GBP CHF CAD AUD NZD JPY CNY INR SEK NOK DKK PLN CZK HUF MXN BRL ZAR SGD HKD ";
    for (size_t i = 0; *text && !lw_is_digit(*text) && i < LW_COUNT(signs); i++) {
        if (lw_starts_with(text, signs[i][0])) {
            lw_copy_into(code, 4, signs[i][1]);
            return strlen(signs[i][0]);
        }
    }
    for (const char *known = codes; *known && lw_is_letter(*text); known += 4) {
        if (strncmp(text, known, 3) == 0 && !lw_is_letter(text[3])) {
            lw_format(code, 4, "%.3s", known);
            return 3;
        }
    }
    return scan_open_sign(text, code);
}

/* The ASCII for a full-width digit or mark of a number or a date; else 0. */
static char narrow_form(uint32_t character)
{
    const uint32_t offset = 0xFF01 - '!';
    if (character == 0x3000)
        return ' ';
    const char ascii =
        (char)(character > offset && character <= offset + '~' ? character - offset : 0);
    return (char)(lw_is_digit(ascii) || (ascii && strchr("$%()+,-./:", ascii)) ? ascii : '\0');
}

void lw_narrow_numeral(char *cell)
{
    bool has_digit = false;
    for (const char *at = cell; *at;) {
        char code[4];
        const size_t sign = lw_scan_currency(at, code);
        const uint32_t character = sign > 0 ? ' ' : lw_utf8_next(&at);
        const char ascii = (char)(character < 0x80 ? (char)character : narrow_form(character));
        if (!ascii || (lw_is_letter(ascii) && !has_digit))
            return;
        has_digit |= lw_is_digit(ascii);
        at += sign;
    }
    char *to = cell;
    for (const char *at = cell; has_digit && *at;) {
        const char *next = at;
        const char ascii = narrow_form(lw_utf8_next(&next));
        if (ascii)
            *to++ = ascii;
        else
            to = (char *)memmove(to, at, (size_t)(next - at)) + (next - at);
        at = next;
    }
    if (has_digit)
        *to = '\0';
}

static size_t gap_length(const char *text)
{
    static const char *const gaps[] = {" ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
    for (size_t i = 0; *text && !lw_is_digit(*text) && i < LW_COUNT(gaps); i++)
        if (*text == gaps[i][0] && lw_starts_with(text, gaps[i]))
            return strlen(gaps[i]);
    return 0;
}

static const char *skip_gaps(const char *text)
{
    for (size_t length = 0; (length = gap_length(text)) > 0;)
        text += length;
    return text;
}

static const char *scan_sign(const char *text, parts *number)
{
    const size_t minus = *text == '-' ? 1 : lw_starts_with(text, "\u2212") ? strlen("\u2212") : 0;
    number->is_negative |= minus > 0;
    return text + minus + (*text == '+');
}

static bool cut_up(const char *cell, parts *number)
{
    *number = (parts){0};
    const bool is_bracketed = *cell == '('; /* as accountants write a negative number */
    const char *at = scan_sign(cell + is_bracketed, number);
    const size_t currency_length = lw_scan_currency(at, number->currency);
    if (currency_length > 0)
        at = scan_sign(skip_gaps(at + currency_length), number);
    size_t length = 0;
    for (; length + 1 < sizeof number->digits; length++) {
        const size_t gap = length > 0 ? gap_length(at) : 0;
        if (gap > 0 && lw_is_digit(at[gap])) {
            number->digits[length] = ' ';
            at += gap;
        } else if (lw_is_digit(*at) || *at == '.' || *at == ',') {
            number->digits[length] = *at++;
        } else {
            break;
        }
    }
    if ((*at == 'e' || *at == 'E') && lw_is_digit(at[1 + (at[1] == '-' || at[1] == '+')])) {
        const size_t exponent_length = 2 + strspn(at + 2, "0123456789");
        if (exponent_length >= sizeof number->exponent)
            return false;
        memcpy(number->exponent, at, exponent_length);
        at += exponent_length;
    }
    const char *after = skip_gaps(at);
    const size_t trailing = number->currency[0] ? 0 : lw_scan_currency(after, number->currency);
    number->suffix = trailing > 0 ? after + trailing : *at == ' ' ? at : after;
    /* SAP puts the minus last. */
    if (is_bracketed ? lw_equal(number->suffix, ")") : length > 0 && *at == '-' && !at[1]) {
        number->is_negative = is_bracketed || lw_is_digit(at[-1]); /* 12.- is a round 12 */
        number->suffix++;
    } else if (is_bracketed) {
        return false;
    }
    return length + 1 < sizeof number->digits && strpbrk(number->digits, "0123456789");
}

/* Whether the digits make sense with this decimal mark: groups of three (or India's two) before it,
 * and only digits after. */
static bool fits(const char *digits, char decimal)
{
    size_t run = strspn(digits, "0123456789");
    const char *at = digits + run;
    const char group_mark = *at;
    if (*at && *at != decimal) {
        if (run == 0 || run > 3 || digits[0] == '0')
            return false;
        for (; *at == group_mark; at += run + 1) {
            run = strspn(at + 1, "0123456789");
            if (run != 3 && !(run == 2 && group_mark == ',' && at[3] == ','))
                return false;
        }
    }
    return *at == '\0' || (*at == decimal && at[1 + strspn(at + 1, "0123456789")] == '\0');
}

static char evidence(const parts *number)
{
    const bool fits_point = fits(number->digits, '.');
    const bool fits_comma = fits(number->digits, ',');
    if (fits_point && fits_comma &&
        number->exponent[0]) /* no one groups thousands before an exponent */
        return number->digits[strcspn(number->digits, ".,")];
    if (fits_point == fits_comma)
        return '\0';
    return fits_point ? '.' : ',';
}

char lw_decimal_evidence(const char *cell)
{
    parts number;
    if (!strpbrk(cell, ".,") || !cut_up(cell, &number))
        return '\0';
    return evidence(&number);
}

bool lw_numeral_read(const char *cell, char decimal, lw_numeral *numeral, lw_error *error)
{
    const size_t digits = strspn(cell, "0123456789");
    if (digits > 0 && digits < sizeof numeral->plain && !cell[digits]) {
        *numeral = (lw_numeral){.suffix = cell + digits};
        memcpy(numeral->plain, cell, digits);
        return true;
    }
    parts number;
    if (!cut_up(cell, &number) || (!fits(number.digits, '.') && !fits(number.digits, ',')))
        return LW_FAIL(error, LW_BAD_INPUT, "not a number; write one such as 12 or 1.25");
    if (!decimal)
        decimal = evidence(&number);
    if (!decimal && strpbrk(number.digits, ".,"))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "ambiguous: the mark could be a decimal mark or group thousands; add "
                       "--decimal point or --decimal comma");
    if (decimal && !fits(number.digits, decimal))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "not a number with a decimal %s, as the others are; write them all alike",
                       decimal == '.' ? "point" : "comma");

    *numeral = (lw_numeral){.suffix = number.suffix};
    size_t length = 0;
    if (number.is_negative)
        numeral->plain[length++] = '-';
    for (const char *at = number.digits; *at; at++) {
        if (*at == decimal)
            numeral->plain[length++] = '.';
        else if (lw_is_digit(*at))
            numeral->plain[length++] = *at;
    }
    memcpy(numeral->plain + length, number.exponent, sizeof number.exponent);
    memcpy(numeral->currency, number.currency, sizeof numeral->currency);
    return true;
}
