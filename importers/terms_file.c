#include "importers/terms_file.h"

#include "base/names.h"
#include "importers/read/payment.h"
#include "importers/terms_numbers.h"
#include "supply/supplier_choice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    PRICE = LW_TERM_FIELD(LW_Q_UNIT_COST),
    LONGEST_CREDIT_DAYS = 3650
};

static void read_payment(lw_sheet *sheet, lw_quote *quote)
{
    const char *cell = lw_sheet_text(sheet, LW_TERMS_PAYMENT);
    lw_payment payment;
    if (lw_is_blank_number(cell))
        return;
    if (!lw_payment_read(cell, &payment) || payment.credit_days > LONGEST_CREDIT_DAYS) {
        lw_sheet_reject(sheet, LW_TERMS_PAYMENT,
                        "unknown payment terms; write them like Net 30, 2/10 Net 30 or COD");
        return;
    }
    const struct {
        lw_term term;
        double number;
    } said[] = {{LW_Q_CREDIT_DAYS, payment.credit_days},
                {LW_Q_CASH_DISCOUNT, payment.cash_discount},
                {LW_Q_DISCOUNT_DAYS, payment.discount_days}};
    for (size_t i = 0; i < LW_COUNT(said); i++) {
        double *number = &quote->term[said[i].term];
        if (fabs(*number - said[i].number) > 1e-8 * said[i].number)
            lw_sheet_reject(sheet, LW_TERMS_PAYMENT, "it contradicts the row's %s",
                            lw_term_of(said[i].term)->name);
        if (isnan(*number))
            *number = said[i].number;
    }
    if (payment.assumption)
        lw_sheet_warn(sheet, "'%.60s' is taken as %g days: %s", cell, payment.credit_days,
                      payment.assumption);
}

static void read_name(lw_sheet *sheet, int field, char name[LW_NAME_SIZE])
{
    char *composed = lw_name_composed(lw_sheet_text(sheet, field));
    if (strlen(composed) > LW_LONGEST_NAME)
        lw_sheet_reject(sheet, field, "too long; use at most %d bytes", LW_LONGEST_NAME);
    lw_copy_into(name, LW_NAME_SIZE, lw_equal(composed, "NULL") ? "" : composed);
    free(composed);
}

static void read_discount_kind(lw_sheet *sheet, lw_quote *quote)
{
    const char *kind = lw_sheet_text(sheet, LW_TERMS_DISCOUNT_KIND);
    lw_value choice;
    lw_error error;
    if (lw_is_blank_number(kind))
        return;
    if (lw_value_parse(LW_DISCOUNT_KIND, kind, &choice, &error))
        lw_copy_into(quote->discount_kind, sizeof quote->discount_kind,
                     lw_parameter_of(LW_DISCOUNT_KIND)->choices[(int)choice.number]);
    else
        lw_sheet_reject(sheet, LW_TERMS_DISCOUNT_KIND, "write %s",
                        lw_range_text(LW_DISCOUNT_KIND).text);
}

static bool has_any_term(const lw_quote *quote)
{
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        if (!isnan(quote->term[term]))
            return true;
    return *quote->currency || *quote->discount_kind;
}

static void check_quote(lw_sheet *sheet, const lw_quote *quote)
{
    const double *term = quote->term;
    if (!*quote->supplier)
        lw_sheet_reject(sheet, LW_TERMS_SUPPLIER,
                        "empty; every row needs its supplier, or add --set supplier=NAME");
    else if (!lw_names_supplier(quote->supplier))
        lw_sheet_reject(sheet, LW_TERMS_SUPPLIER,
                        "reserved; no supplier may be called auto or none");
    if (*quote->item && lw_is_blank_number(lw_sheet_text(sheet, PRICE)))
        lw_sheet_reject(sheet, PRICE, "empty; an item needs its price");
    if (!*quote->item && (!isnan(term[LW_Q_UNIT_COST]) || *quote->supplier_sku))
        lw_sheet_reject(
            sheet, LW_TERMS_ITEM,
            "empty; only a row of the supplier's defaults, with no price, may have no item");
    if (!*quote->item && !sheet->is_row_bad &&
        (lw_is_total(quote->supplier) || !has_any_term(quote)))
        lw_sheet_reject(
            sheet, LW_TERMS_SUPPLIER,
            "this looks like a total or a remark, not a supplier's defaults; delete the row");
    if (term[LW_Q_MIN_QTY] > term[LW_Q_MAX_ORDER])
        lw_sheet_reject(sheet, LW_TERM_FIELD(LW_Q_MAX_ORDER), "below the row's minimum quantity");
    else if (term[LW_Q_PACK_SIZE] > term[LW_Q_MAX_ORDER])
        lw_sheet_warn(sheet,
                      "line %ld: one pack of %s is more than its maximum, so none can be ordered "
                      "at this price",
                      lw_sheet_line(sheet), quote->item);
    if (*quote->valid_to.text && strcmp(quote->valid_to.text, quote->valid_from.text) < 0)
        lw_sheet_reject(sheet, LW_TERMS_VALID_TO, "before the row's start date");
    if (term[LW_Q_UNIT_COST] == 0)
        lw_sheet_warn(sheet, "line %ld: the price of %s is 0, so this quote will beat every other",
                      lw_sheet_line(sheet), quote->item);
}

static void read_quote(lw_sheet *sheet, lw_currency_marks *marks, lw_quote *quote)
{
    *quote = (lw_quote){0};
    read_name(sheet, LW_TERMS_SUPPLIER, quote->supplier);
    read_name(sheet, LW_TERMS_ITEM, quote->item);
    read_name(sheet, LW_TERMS_SUPPLIER_SKU, quote->supplier_sku);
    lw_read_currency(sheet, LW_TERMS_CURRENCY, quote->currency);
    read_discount_kind(sheet, quote);
    lw_read_term_numbers(sheet, marks, quote);
    read_payment(sheet, quote);
    lw_sheet_date(sheet, LW_TERMS_VALID_FROM, &quote->valid_from);
    lw_sheet_date(sheet, LW_TERMS_VALID_TO, &quote->valid_to);
    check_quote(sheet, quote);
}

size_t lw_read_quotes(lw_sheet *sheet, lw_currency_marks *marks, lw_quote quotes[LW_MAX_BREAKS + 1])
{
    size_t count = 0;
    /* In a row that is already bad, cells may be out of place, and each would only add noise. */
    for (size_t column = 0; !sheet->is_row_bad && lw_sheet_next_column(sheet, PRICE, &column);) {
        if (lw_is_blank_number(lw_sheet_text(sheet, PRICE)))
            continue;
        if (count > LW_MAX_BREAKS) {
            lw_sheet_reject(sheet, PRICE, "too many tiers; give at most %d", LW_MAX_BREAKS + 1);
            break;
        }
        read_quote(sheet, marks, &quotes[count++]);
        /* Tiers that start below the minimum order all start at it, and the last holds there. */
        if (count > 1 && fmax(0, quotes[count - 1].term[LW_Q_MIN_QTY]) ==
                             fmax(0, quotes[count - 2].term[LW_Q_MIN_QTY])) {
            quotes[count - 2] = quotes[count - 1];
            count--;
        }
    }
    if (count == 0 && !sheet->is_row_bad)
        read_quote(sheet, marks, &quotes[count++]);
    return sheet->is_row_bad ? 0 : count;
}

void lw_follow_upper_end(const lw_sheet *sheet, lw_quote *previous, lw_quote *quote)
{
    if (lw_sheet_has(sheet, LW_TERM_FIELD(LW_Q_MIN_QTY)) ||
        !lw_sheet_has(sheet, LW_TERM_FIELD(LW_Q_MAX_ORDER)))
        return;
    const double end = previous->term[LW_Q_MAX_ORDER];
    if (*quote->item && lw_equal(quote->item, previous->item) &&
        lw_equal(quote->supplier, previous->supplier) &&
        lw_equal(quote->supplier_sku, previous->supplier_sku) &&
        lw_equal(quote->valid_from.text, previous->valid_from.text) && end > 0 &&
        !(quote->term[LW_Q_MAX_ORDER] <= end))
        quote->term[LW_Q_MIN_QTY] = floor(end) + 1;
    *previous = *quote;
}
