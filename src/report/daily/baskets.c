/* Why a delivery is topped up, paid for or skipped. */
#include "report/daily/orders.h"

enum {
    MOST_NAMED = 4
};

/* "2 more packs of butter and 30 more of milk". Returns whether that is one pack or unit. */
static bool add_top_ups(lw_text *text, lw_advice *const *lines, size_t count)
{
    size_t named = 0;
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        const lw_advice *line = lines[i];
        const bool is_packed = line->pack > 0 && line->pack != 1;
        const double more =
            lw_tidy((line->units - line->advised_units) / (is_packed ? line->pack : 1));
        total += lw_max(0, more);
        if (more > 0 && named++ < MOST_NAMED)
            lw_text_printf(text, "%s%s more %s%s of %s", named > 1 ? ", " : "",
                           lw_quantity(more).text, is_packed ? "pack" : "unit", lw_plural(more),
                           line->name);
    }
    if (named > MOST_NAMED)
        lw_text_printf(text, " and more of %zu other item%s", named - MOST_NAMED,
                       lw_plural((double)(named - MOST_NAMED)));
    return total == 1;
}

static void add_skip(lw_text *text, const lw_basket *basket, double wanted)
{
    const double loss = lw_min(basket->if_paid, basket->if_free) - basket->if_skipped;
    const bool is_short = isinf(lw_fee_on(&basket->terms, basket->placed + wanted));
    lw_text_printf(text, "Skip this delivery. Its lines come to %s",
                   lw_money(basket->placed + wanted).text);
    if (is_short)
        lw_text_printf(text, ", under the minimum of %s", lw_money(basket->terms.minimum).text);
    if (isinf(loss))
        lw_text_add(text, ", which no sensible order reaches.");
    else
        lw_text_printf(text, ", and %s would cost %s more than waiting.",
                       is_short ? "topping up" : "with the fee they", lw_money(loss).text);
}

static void add_delivery(lw_text *text, const lw_basket *basket, lw_advice *const *lines,
                         double wanted)
{
    const lw_delivery_terms *terms = &basket->terms;
    const double goods = basket->placed + basket->goods;
    const bool is_free = terms->fee > 0 && lw_fee_on(terms, goods) == 0;
    const bool is_topped_up = lw_fee_on(terms, basket->placed + wanted) > lw_fee_on(terms, goods);
    const double cost = lw_fee_on(terms, goods) > 0 ? basket->if_paid : basket->if_free;
    if (is_topped_up && !basket->is_capped) {
        const bool is_one = add_top_ups(text, lines, basket->count);
        const bool beats_paying = is_free && basket->if_paid < basket->if_skipped;
        lw_text_printf(text, " %s %s, and %s %s over %s.", is_one ? "reaches" : "reach",
                       is_free ? "free delivery" : "the minimum", is_one ? "saves" : "save",
                       lw_money((beats_paying ? basket->if_paid : basket->if_skipped) - cost).text,
                       beats_paying ? "paying the fee" : "skipping the delivery");
    } else if (is_free) {
        lw_text_printf(text, "Delivery is free from %s.", lw_money(terms->free_from).text);
    }
    if (basket->fee <= 0)
        return;
    lw_text_printf(text, "%sThe delivery fee of %s is paid", text->length ? " " : "",
                   lw_money(basket->fee).text);
    if (terms->free_from > 0)
        lw_text_printf(text, "; free delivery needs %s more",
                       lw_money(terms->free_from - goods).text);
    if (isfinite(basket->if_free) && !basket->is_capped)
        lw_text_printf(text, ", which would lose %s", lw_money(basket->if_free - cost).text);
    lw_text_add(text, ".");
}

char *lw_describe_basket(const lw_basket *basket, lw_advice *const *lines)
{
    double wanted = 0;
    double hidden = 0;
    for (size_t i = 0; i < basket->count; i++) {
        wanted += basket->lines[i].items[lines[i]->joint.best].value;
        hidden += lines[i]->is_hidden ? basket->lines[i].items[basket->picked[i]].value : 0;
    }
    lw_text text = {0};
    if (basket->goods > 0)
        add_delivery(&text, basket, lines, wanted);
    else if (wanted > 0 && !basket->is_capped)
        add_skip(&text, basket, wanted);
    if (hidden > 0)
        lw_text_printf(&text,
                       "%sThis counts on %s of other items in the same delivery; order those too.",
                       text.length ? " " : "", lw_money(hidden).text);
    return lw_text_take(&text);
}
