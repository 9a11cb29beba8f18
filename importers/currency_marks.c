#include "importers/currency_marks.h"

#include <string.h>

bool lw_currency_code(const char *text, char code[4])
{
    text += lw_starts_with(text, "base.") ? strlen("base.") : 0;
    if (strlen(text) != 3 || !lw_is_letter(text[0]) || !lw_is_letter(text[1]) ||
        !lw_is_letter(text[2]))
        return false;
    for (int i = 0; i < 4; i++)
        code[i] = (char)(text[i] & ~0x20);
    return true;
}

/* What a sign stands for when nothing else tells; "" if no one currency is the usual one. */
static const char *usual_meaning(const char *sign)
{
    return lw_equal(sign, "$")                         ? "USD"
           : lw_equal(sign, "\u00A5")                  ? "JPY"
           : lw_is_one_of(sign, "kr|" LW_ANY_CURRENCY) ? ""
                                                       : sign;
}

void lw_read_currency(lw_sheet *sheet, int field, char code[4])
{
    const char *cell = lw_sheet_text(sheet, field);
    char sign[4] = "";
    code[0] = '\0';
    if (lw_is_blank_number(cell) || lw_currency_code(cell, code))
        return;
    if (lw_scan_currency(cell, sign) == strlen(cell) && !lw_equal(cell, "$"))
        lw_copy_into(code, 4, usual_meaning(sign));
    if (!*code)
        lw_sheet_reject(sheet, field, "not a currency code such as USD or EUR");
}

void lw_take_currency_sign(lw_currency_marks *marks, lw_sheet *sheet, int field, const char *sign,
                           char currency[4])
{
    if (!*sign || lw_sign_can_mean(sign, lw_or(currency, marks->home)) ||
        (*currency && lw_equal(sign, LW_ANY_CURRENCY)))
        return;
    if (*currency) {
        lw_sheet_reject(sheet, field, "marked %s, but the row's currency is %s", sign, currency);
    } else if (*marks->home && !*usual_meaning(sign)) {
        lw_sheet_reject(sheet, field,
                        "its sign does not tell which currency it is in; add --set currency=CODE");
    } else if (*marks->home) {
        lw_copy_into(currency, 4, usual_meaning(sign));
    } else if (!*marks->plain_sign) {
        lw_copy_into(marks->plain_sign, sizeof marks->plain_sign, sign);
        lw_sheet_warn(sheet,
                      "prices marked %s are taken to be in your own currency; if they are not, add "
                      "--set currency=CODE",
                      sign);
    } else if (!lw_sign_can_mean(sign, marks->plain_sign) &&
               !lw_sign_can_mean(marks->plain_sign, sign)) {
        lw_sheet_reject(sheet, field,
                        "marked %s, where other prices are marked %s; write them in one currency, "
                        "or to import them, first name yours and the rate, as in 'lotwise currency "
                        "USD EUR=1.08'",
                        sign, marks->plain_sign);
    }
}
