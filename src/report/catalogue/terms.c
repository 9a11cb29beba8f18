#include "report/catalogue/terms.h"

#include "base/weekdays.h"

#include <math.h>

static const lw_column word_columns[] = {
    {"supplier", "supplier", LW_AS_TEXT}, {"item", NULL, LW_AS_TEXT},
    {"supplier_sku", NULL, LW_AS_TEXT},   {"currency", NULL, LW_AS_TEXT},
    {"payment_terms", NULL, LW_AS_TEXT},  {"discount_kind", NULL, LW_AS_TEXT},
    {"valid_from", NULL, LW_AS_DAY},      {"valid_to", NULL, LW_AS_DAY}};

/* An import folds these two into unit_cost, so they are always empty. */
static const lw_column folded_columns[] = {{"price_per", NULL, LW_AS_PRECISE},
                                           {"trade_discount", NULL, LW_AS_PRECISE}};

static const lw_column state_columns[] = {
    {NULL, "item", LW_AS_TEXT},        {NULL, "from", LW_AS_QUANTITY},
    {NULL, "cost", LW_AS_PRECISE},     {NULL, "payment", LW_AS_TEXT},
    {NULL, "other terms", LW_AS_TEXT}, {NULL, "valid", LW_AS_TEXT},
    {"state", NULL, LW_AS_TEXT},       {"source", NULL, LW_AS_TEXT},
    {"imported_by", NULL, LW_AS_TEXT}, {"imported_at", NULL, LW_AS_TIME}};

/* Those from here on came after the first release, so their columns are last. */
#define FIRST_LATE_TERM LW_Q_DELIVERY_DAYS

void lw_add_terms_columns(lw_table *table, bool with_state)
{
    lw_table_add_columns(table, word_columns, LW_COUNT(word_columns));
    for (lw_term term = 0; term < FIRST_LATE_TERM; term++)
        lw_table_add_column(table, lw_term_of(term)->name, NULL, LW_AS_PRECISE);
    lw_table_add_columns(table, folded_columns, LW_COUNT(folded_columns));
    for (size_t i = 0; i < LW_COUNT(state_columns); i++)
        lw_table_add_column(table, with_state ? state_columns[i].key : NULL, state_columns[i].title,
                            state_columns[i].style);
    for (lw_term term = FIRST_LATE_TERM; term < LW_TERM_COUNT; term++)
        lw_table_add_column(table, lw_term_of(term)->name, NULL, LW_AS_PRECISE);
}

static void put_other_terms(lw_table *table, const lw_quote *quote)
{
    lw_text text = {0};
    for (lw_term term = 0; term < LW_TERM_COUNT; term++) {
        const lw_term_kind *kind = lw_term_of(term);
        const bool is_share = kind->unit == LW_IN_SHARE || kind->unit == LW_IN_SHARE_A_YEAR;
        if (kind->unit == LW_IN_WEEKDAYS && !isnan(quote->term[term]))
            lw_text_printf(&text, "%s%s %s", text.length ? ", " : "", kind->label,
                           lw_weekdays_text((lw_weekdays)quote->term[term]).text);
        else if (kind->label && !isnan(quote->term[term]))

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

void lw_put_quote(lw_table *table, const lw_quote_record *record)
{
    const lw_quote *quote = &record->quote;
    const lw_word payment = lw_payment_text(quote);
    const char *const words[] = {quote->supplier,        quote->item,         quote->supplier_sku,
                                 quote->currency,        payment.text,        quote->discount_kind,
                                 quote->valid_from.text, quote->valid_to.text};
    for (size_t i = 0; i < LW_COUNT(words); i++)
        lw_put_text(table, words[i]);
    for (lw_term term = 0; term < FIRST_LATE_TERM + LW_COUNT(folded_columns); term++)
        lw_put_number(table, term < FIRST_LATE_TERM ? quote->term[term] : NAN);

    lw_put_printf(table, "%s%s%s%s", lw_or(quote->item, "(defaults)"),
                  *quote->supplier_sku ? " (" : "", quote->supplier_sku,
                  *quote->supplier_sku ? ")" : "");
    lw_put_number(table, quote->term[LW_Q_MIN_QTY]);
    lw_put_printf(table, "%s%s%s", quote->currency, *quote->currency && *quote->item ? " " : "",
                  *quote->item ? lw_unit_price(quote->term[LW_Q_UNIT_COST]).text : "");
    lw_put_text(table, payment.text);
    put_other_terms(table, quote);
    put_validity(table, record);
    const char *const origin[] = {record->state, record->source, record->stamp.user,
                                  record->stamp.time};
    for (size_t i = 0; i < LW_COUNT(origin); i++)
        lw_put_text(table, origin[i]);
    for (lw_term term = FIRST_LATE_TERM; term < LW_TERM_COUNT; term++) {
        if (lw_term_of(term)->unit == LW_IN_WEEKDAYS && !isnan(quote->term[term]))
            lw_put_text(table, lw_weekdays_text((lw_weekdays)quote->term[term]).text);
        else
            lw_put_number(table, quote->term[term]);
    }
}
