#include "importers/read/format_currency.h"

#include "base/text.h"
#include "importers/read/numeral.h"

#include <stdlib.h>

/* Windows' numbers for locales (MS-LCID), their countries, and the currencies there. The euro's
 * sign needs no locale, and a country that has it may still show the money that it had before. */
static const struct {
    unsigned short ids[3];
    char country[3], code[4];
} locales[] = {
    {{0x0409, 0x540A}, "US", "USD"}, {{0x1009, 0x0C0C}, "CA", "CAD"},
    {{0x0C09}, "AU", "AUD"},         {{0x1409, 0x0481}, "NZ", "NZD"},
    {{0x4809, 0x1004}, "SG", "SGD"}, {{0x0C04, 0x3C09}, "HK", "HKD"},
    {{0x0404}, "TW", "TWD"},         {{0x2009}, "JM", "JMD"},
    {{0x2C09}, "TT", "TTD"},         {{0x2809}, "BZ", "BZD"},
    {{0x080A}, "MX", "MXN"},         {{0x2C0A}, "AR", "ARS"},
    {{0x340A}, "CL", "CLP"},         {{0x240A}, "CO", "COP"},
    {{0x380A}, "UY", "UYU"},         {{0x1C0A}, "DO", "DOP"},
    {{0x300A}, "EC", "USD"},         {{0x440A}, "SV", "USD"},
    {{0x500A}, "PR", "USD"},         {{0x280A}, "PE", "PEN"},
    {{0x400A}, "BO", "BOB"},         {{0x140A}, "CR", "CRC"},
    {{0x100A}, "GT", "GTQ"},         {{0x4C0A}, "NI", "NIO"},
    {{0x3C0A}, "PY", "PYG"},         {{0x0416}, "BR", "BRL"},
    {{0x0804}, "CN", "CNY"},         {{0x0411}, "JP", "JPY"},
    {{0x0412}, "KR", "KRW"},         {{0x041E}, "TH", "THB"},
    {{0x042A}, "VN", "VND"},         {{0x0421}, "ID", "IDR"},
    {{0x043E, 0x4409}, "MY", "MYR"}, {{0x3409, 0x0464}, "PH", "PHP"},
    {{0x0439, 0x4009}, "IN", "INR"}, {{0x0420}, "PK", "PKR"},
    {{0x0845}, "BD", "BDT"},         {{0x041D}, "SE", "SEK"},
    {{0x0414, 0x0814}, "NO", "NOK"}, {{0x0406, 0x0438}, "DK", "DKK"},
    {{0x040F}, "IS", "ISK"},         {{0x0807, 0x100C, 0x0810}, "CH", "CHF"},
    {{0x0809, 0x0452}, "GB", "GBP"}, {{0x040E}, "HU", "HUF"},
    {{0x0415}, "PL", "PLN"},         {{0x0405}, "CZ", "CZK"},
    {{0x0418}, "RO", "RON"},         {{0x0402}, "BG", "BGN"},
    {{0x241A, 0x281A}, "RS", "RSD"}, {{0x0419}, "RU", "RUB"},
    {{0x0422}, "UA", "UAH"},         {{0x043F}, "KZ", "KZT"},
    {{0x041F}, "TR", "TRY"},         {{0x040D}, "IL", "ILS"},
    {{0x0401}, "SA", "SAR"},         {{0x3801}, "AE", "AED"},
    {{0x0C01}, "EG", "EGP"},         {{0x1801}, "MA", "MAD"},
    {{0x0441}, "KE", "KES"},         {{0x1C09, 0x0436}, "ZA", "ZAR"},
};

/* From "1009" or "en-CA". "" if it is not known. */
static const char *currency_of_locale(const char *locale)
{
    char *end = NULL;
    const unsigned long id = strtoul(locale, &end, 16) & 0xFFFF; /* above is the calendar */
    const char *country = strrchr(locale, '-');
    for (size_t i = 0; i < LW_COUNT(locales); i++)
        for (size_t j = 0; j < LW_COUNT(locales[i].ids) && locales[i].ids[j]; j++)
            if (country ? lw_equal(country + 1, locales[i].country)
                        : !*end && id == locales[i].ids[j])
                return locales[i].code;
    return "";
}

size_t lw_scan_shown_currency(const char *text, char code[4])
{
    static const char *const words[][2] = {{"Ft", "HUF"},
                                           {"lei", "RON"},
                                           {"Lei", "RON"},
                                           {"Rp", "IDR"},
                                           {"RM", "MYR"},
                                           {"TL", "TRY"},
                                           {"\u5143", "CNY"},
                                           {"\u5186", "JPY"},
                                           {"\uC6D0", "KRW"},
                                           {"\u0440\u0443\u0431", "RUB"},
                                           {"\u0433\u0440\u043D", "UAH"},
                                           {"\u043B\u0432", "BGN"}};
    for (size_t i = 0; i < LW_COUNT(words); i++) {
        const size_t length = strlen(words[i][0]);
        if (lw_starts_with(text, words[i][0]) && strchr(" ./", text[length])) {
            lw_copy_into(code, 4, words[i][1]);
            return length + (text[length] == '.');
        }
    }
    return lw_scan_currency(text, code);
}

void lw_read_tagged_currency(const char *tag, char code[4])
{
    char sign[32];
    char plain[32];
    lw_format(plain, sizeof plain, "%.*s", (int)strcspn(tag, "]"), tag);
    const size_t length = strcspn(plain, "-");
    lw_format(sign, sizeof sign, "%.*s", (int)length, plain);
    const char *local = currency_of_locale(plain + length + (plain[length] == '-'));
    const char *shown = lw_trim(sign);
    char own[4] = "";
    if (!*shown)
        return;
    if (lw_is_currency_code(shown))
        lw_copy_into(code, 4, shown);
    else if (lw_scan_shown_currency(shown, own) < strlen(shown))
        lw_copy_into(code, 4, lw_or(local, LW_ANY_CURRENCY));
    else
        lw_copy_into(code, 4, lw_sign_can_mean(own, local) ? local : own);
}
