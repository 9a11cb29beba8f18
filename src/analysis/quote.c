#include "analysis/quote.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

static const lw_term_kind terms[LW_TERM_COUNT] = {
    {"min_qty", LW_MIN_ORDER, LW_IN_UNITS},
    {"unit_cost", LW_UNIT_COST, LW_IN_MONEY},
    {"credit_days", LW_CREDIT_PERIOD, LW_IN_DAYS},
    {"cash_discount", LW_CASH_DISCOUNT, LW_IN_UNITS},
    {"discount_days", LW_DISCOUNT_PERIOD, LW_IN_DAYS},
    {"lead_days", LW_LEAD_TIME, LW_IN_DAYS},
    {"pack_size", LW_PACK_SIZE, LW_IN_UNITS},
    {"max_order", LW_MAX_ORDER, LW_IN_UNITS},
    {"charge_rate", LW_CHARGE_RATE, LW_IN_UNITS},
    {"order_cost", LW_ORDER_COST, LW_IN_MONEY},
    {"truck_capacity", LW_TRUCK_CAPACITY, LW_IN_UNITS},
    {"truck_cost", LW_TRUCK_COST, LW_IN_MONEY},
    {"unit_freight", LW_UNIT_FREIGHT, LW_IN_MONEY},
};

const lw_term_kind *lw_term_of(lw_term term)
{
    return &terms[term];
}

void lw_split_item(const char *item, char code[LW_NAME_SIZE], char label[LW_NAME_SIZE])
{
    const char *end = item[0] == '[' ? strchr(item, ']') : NULL;
    code[0] = label[0] = '\0';
    if (!end)
        return;
    lw_format(code, LW_NAME_SIZE, "%.*s", (int)(end - item - 1), item + 1);
    lw_format(label, LW_NAME_SIZE, "%s", end + 1 + strspn(end + 1, " "));
}

lw_word lw_payment_text(const lw_quote *quote)
{
    const double *term = quote->term;
    lw_word word = {""};
    if (isnan(term[LW_Q_CREDIT_DAYS]))
        return word;
    if (term[LW_Q_CASH_DISCOUNT] > 0)
        lw_format(word.text, sizeof word.text, "%.10g/%.10g Net %.10g",
                  100 * term[LW_Q_CASH_DISCOUNT], fmax(0, term[LW_Q_DISCOUNT_DAYS]),
                  term[LW_Q_CREDIT_DAYS]);
    else
        lw_format(word.text, sizeof word.text, term[LW_Q_CREDIT_DAYS] > 0 ? "Net %.10g" : "COD",
                  term[LW_Q_CREDIT_DAYS]);
    return word;
}
