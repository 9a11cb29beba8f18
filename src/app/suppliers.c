#include "app/suppliers.h"

#include "importers/currency_marks.h"
#include "store/currencies.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool lw_select_terms(lw_store *store, const lw_terms_filter *filter, lw_ids *ids, lw_error *error)
{
    *ids = (lw_ids){0};
    if (!lw_store_read(store, error))
        return false;
    *ids = lw_quote_ids(store, filter);
    return lw_store_finish(store, true, error);
}

static const lw_column word_columns[] = {
    {"supplier", "supplier", LW_AS_TEXT}, {"item", NULL, LW_AS_TEXT},
    {"supplier_sku", NULL, LW_AS_TEXT},   {"currency", NULL, LW_AS_TEXT},
    {"payment_terms", NULL, LW_AS_TEXT},  {"discount_kind", NULL, LW_AS_TEXT},
    {"valid_from", NULL, LW_AS_TEXT},     {"valid_to", NULL, LW_AS_TEXT}};

/* An import folds these two into unit_cost, so they are always empty. */
static const lw_column folded_columns[] = {{"price_per", NULL, LW_AS_PRECISE},
                                           {"trade_discount", NULL, LW_AS_PRECISE}};

static const lw_column state_columns[] = {
    {NULL, "item", LW_AS_TEXT},        {NULL, "from", LW_AS_QUANTITY},
    {NULL, "cost", LW_AS_PRECISE},     {NULL, "payment", LW_AS_TEXT},
    {NULL, "other terms", LW_AS_TEXT}, {NULL, "valid", LW_AS_TEXT},
    {"state", NULL, LW_AS_TEXT},       {"source", NULL, LW_AS_TEXT},
    {"imported_by", NULL, LW_AS_TEXT}, {"imported_at", NULL, LW_AS_TIME}};

void lw_add_terms_columns(lw_table *table, bool with_state)
{
    lw_table_add_columns(table, word_columns, LW_COUNT(word_columns));
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        lw_table_add_column(table, lw_term_of(term)->name, NULL, LW_AS_PRECISE);
    lw_table_add_columns(table, folded_columns, LW_COUNT(folded_columns));
    for (size_t i = 0; i < LW_COUNT(state_columns); i++)
        lw_table_add_column(table, with_state ? state_columns[i].key : NULL, state_columns[i].title,
                            state_columns[i].style);
}

static void put_other_terms(lw_table *table, const lw_quote *quote)
{
    lw_text text = {0};
    for (lw_term term = 0; term < LW_TERM_COUNT; term++) {
        const lw_term_kind *kind = lw_term_of(term);
        const bool is_share = kind->unit == LW_IN_SHARE || kind->unit == LW_IN_SHARE_A_YEAR;
        if (kind->label && !isnan(quote->term[term]))
            lw_text_printf(&text, "%s%s %s%s", text.length ? ", " : "", kind->label,
                           lw_precise((is_share ? 100 : 1) * quote->term[term]).text,
                           is_share                   ? "%"
                           : kind->unit == LW_IN_DAYS ? "d"
                                                      : "");
    }
    if (*quote->discount_kind)
        lw_text_join(&text, ", ", quote->discount_kind);
    lw_put_text(table, text.bytes);
    lw_text_free(&text);
}

static void put_validity(lw_table *table, const lw_quote_record *record)
{
    const lw_quote *quote = &record->quote;
    lw_text text = {0};
    lw_text_add(&text, lw_equal(record->state, "current") ? "" : record->state);
    lw_text_join(&text, " ", quote->valid_from.text);
    if (*quote->valid_to.text)
        lw_text_printf(&text, " to %s", quote->valid_to.text);
    lw_put_text(table, lw_trim(text.bytes));
    lw_text_free(&text);
}

void lw_read_terms_row(lw_store *store, int64_t id, lw_table *table, const void *context)
{
    (void)context;
    lw_quote_record record;
    const lw_quote *quote = &record.quote;
    if (!lw_quote_read(store, id, &record))
        return;
    const lw_word payment = lw_payment_text(quote);
    const char *const words[] = {quote->supplier,        quote->item,         quote->supplier_sku,
                                 quote->currency,        payment.text,        quote->discount_kind,
                                 quote->valid_from.text, quote->valid_to.text};
    for (size_t i = 0; i < LW_COUNT(words); i++)
        lw_put_text(table, words[i]);
    for (lw_term term = 0; term < LW_TERM_COUNT + LW_COUNT(folded_columns); term++)
        lw_put_number(table, term < LW_TERM_COUNT ? quote->term[term] : NAN);

    lw_put_printf(table, "%s%s%s%s", lw_or(quote->item, "(defaults)"),
                  *quote->supplier_sku ? " (" : "", quote->supplier_sku,
                  *quote->supplier_sku ? ")" : "");
    lw_put_number(table, quote->term[LW_Q_MIN_QTY]);
    lw_put_printf(table, "%s%s%s", quote->currency, *quote->currency && *quote->item ? " " : "",
                  *quote->item ? lw_unit_price(quote->term[LW_Q_UNIT_COST]).text : "");
    lw_put_text(table, payment.text);
    put_other_terms(table, quote);
    put_validity(table, &record);
    const char *const origin[] = {record.state, record.source, record.stamp.user,
                                  record.stamp.time};
    for (size_t i = 0; i < LW_COUNT(origin); i++)
        lw_put_text(table, origin[i]);
}

bool lw_list_terms(lw_store *store, const lw_terms_filter *filter, bool with_state,
                   lw_writer *writer, lw_error *error)
{
    lw_ids ids;
    lw_table table = {0};
    lw_add_terms_columns(&table, with_state);
    const bool ok =
        lw_select_terms(store, filter, &ids, error) &&
        (ids.count > 0 || !filter->supplier || filter->item ||
         LW_FAIL(error, LW_NOT_FOUND, "there are no terms from '%.255s'; 'lotwise terms' lists all",
                 filter->supplier)) &&
        lw_stream_rows(store, &ids, lw_read_terms_row, NULL, &table, writer, error);
    lw_table_free(&table);
    free(ids.items);
    return ok;
}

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
