#include "supply/quote.h"

#include "base/names.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

#define TERM_KIND(id, name, parameter, unit, label) {#name, LW_##parameter, LW_IN_##unit, label},
static const lw_term_kind terms[LW_TERM_COUNT] = {LW_TERMS(TERM_KIND)};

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
    lw_copy_into(label, LW_NAME_SIZE, end + 1 + strspn(end + 1, " "));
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

bool lw_is_same_ladder(const lw_quote *left, const lw_quote *right)
{
    return lw_is_same_name(left->supplier, right->supplier) &&
           lw_is_same_name(left->item, right->item) &&
           lw_equal(left->supplier_sku, right->supplier_sku);
}
