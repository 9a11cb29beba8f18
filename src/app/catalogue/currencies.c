#include "app/catalogue/currencies.h"

#include "base/number.h"
#include "importers/currency_marks.h"
#include "store/catalogue/currencies.h"

#include <math.h>
#include <string.h>

static bool set_currency(lw_store *store, const char *word, lw_error *error)
{
    const size_t length = strcspn(word, "=");
    char letters[16];
    char code[4];
    double rate = 1;
    lw_format(letters, sizeof letters, "%.*s", (int)length, word);
    if (!lw_currency_code(letters, code))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "'%.40s' is not a currency code; use three letters, as in USD or EUR=1.08",
                       word);
    const lw_currency home = lw_home_currency(store);
    if (word[length] && !*home.text)
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "a rate needs a home currency; first name yours, as in 'lotwise currency USD'");
    if (word[length] && (!lw_parse_number(word + length + 1, &rate) || rate < 1e-12 ||
                         rate > 1e12 || (lw_equal(code, home.text) && rate != 1)))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "'%.40s': the rate is what one %s is worth in %s, a number above 0 (and 1 "
                       "for %s itself)",
                       word, code, home.text, home.text);
    lw_currency_insert(store, code, word[length] ? home.text : code, rate);
    return true;
}

bool lw_set_currencies(lw_store *store, const lw_strings *words, lw_error *error)
{
    if (!lw_store_write(store, error))
        return false;
    bool ok = true;
    for (size_t i = 0; ok && i < words->count; i++)
        ok = set_currency(store, words->items[i], error);
    return lw_store_finish(store, ok, error);
}

bool lw_report_currencies(lw_store *store, lw_report *report, lw_error *error)
{
    static const lw_column columns[] = {
        {"code", "currency", LW_AS_TEXT}, {"rate", "one is worth", LW_AS_PRECISE},
        {"home", "", LW_AS_TEXT},         {"user", "set by", LW_AS_TEXT},
        {"time", "on", LW_AS_TIME},       {NULL, "", LW_AS_TEXT}};
    if (!lw_store_read(store, error))
        return false;
    const lw_currency home = lw_home_currency(store);
    lw_report_say(report, LW_PARAGRAPH,
                  *home.text ? "The home currency is %s." : "No home currency is named yet.%s",
                  home.text);
    lw_table *table = report->data = LW_REPORT_TABLE(report, NULL, columns);
    lw_strings codes = lw_currency_codes(store);
    for (size_t i = 0; i < codes.count; i++) {
        lw_stamp stamp = {"", ""};
        const double rate = lw_currency_rate(store, codes.items[i], &stamp);
        lw_put_text(table, codes.items[i]);
        lw_put_number(table, rate);
        lw_put_text(table, isnan(rate) ? "" : home.text);
        lw_put_text(table, stamp.user);
        lw_put_text(table, stamp.time);
        lw_put_text(table, isnan(rate) ? "quoted, but has no rate" : "");
    }
    lw_strings_free(&codes);
    return lw_store_finish(store, true, error);
}
