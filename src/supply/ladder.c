#include "supply/ladder.h"

#include "base/weekdays.h"
#include "models/registry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void inherit(lw_quote *rung, const lw_quote *from)
{
    /* Payment terms come as a whole: "Net 45" does not keep the discount of "2/10 Net 30". */
    const bool has_own_payment = !isnan(rung->term[LW_Q_CREDIT_DAYS]);
    const bool is_past_maximum =
        rung->term[LW_Q_MIN_QTY] > from->term[LW_Q_MAX_ORDER] && *from->item;
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        if (isnan(rung->term[term]) && !(is_past_maximum && term == LW_Q_MAX_ORDER) &&
            !(has_own_payment && (term == LW_Q_CASH_DISCOUNT || term == LW_Q_DISCOUNT_DAYS)))
            rung->term[term] = from->term[term];
    if (!*rung->discount_kind)
        memcpy(rung->discount_kind, from->discount_kind, sizeof rung->discount_kind);
}

static bool is_same(double left, double right)
{
    return left == right || (isnan(left) && isnan(right));
}

static bool differ_only_by_breaks(const lw_quote *left, const lw_quote *right)
{
    for (lw_term term = LW_Q_CASH_DISCOUNT; term < LW_TERM_COUNT; term++)
        if (!is_same(left->term[term], right->term[term]))
            return false;
    return isnan(left->term[LW_Q_CREDIT_DAYS]) == isnan(right->term[LW_Q_CREDIT_DAYS]);
}

static lw_word term_text(lw_term term, double number)
{
    const lw_term_kind *kind = lw_term_of(term);
    if (kind->unit == LW_IN_WEEKDAYS)
        return lw_weekdays_text((lw_weekdays)number);
    if (kind->unit != LW_IN_DAYS)
        return lw_value_exact_text(kind->parameter, number);
    return lw_suffixed(lw_exact(number), "d");
}

/* A term that never changes clears any breaks that the scenario has for it. */
static void set_breaks(lw_spec *changes, lw_parameter_id id, const lw_quote *rungs, size_t count,
                       lw_term term)
{
    lw_text text = {0};
    for (size_t i = 1; i < count; i++)
        if (rungs[i].term[term] != rungs[i - 1].term[term]) {
            lw_text_join(&text, " ", lw_suffixed(lw_exact(rungs[i].term[LW_Q_MIN_QTY]), ":").text);
            lw_text_add(&text, term_text(term, rungs[i].term[term]).text);
        }
    lw_spec_set_change(changes, id, text.bytes);
    lw_text_free(&text);
}

/* The rungs from `first` until before `end`, as changes to a scenario. */
static lw_spec segment_changes(const lw_ladder *ladder, size_t first, size_t end)
{
    lw_quote terms = ladder->rungs[first];
    lw_spec changes = {0};
    /* Prices run from the foot of the ladder, as incremental ones depend on all that is below. */
    terms.term[LW_Q_UNIT_COST] = ladder->rungs[0].term[LW_Q_UNIT_COST];
    if (end < ladder->count)
        terms.term[LW_Q_MAX_ORDER] =
            fmin(terms.term[LW_Q_MAX_ORDER], ladder->rungs[end].term[LW_Q_MIN_QTY]);
    if (!isnan(terms.term[LW_Q_UNIT_COST])) {
        set_breaks(&changes, LW_PRICE_BREAKS, ladder->rungs, end, LW_Q_UNIT_COST);
        lw_spec_set_change(&changes, LW_DISCOUNT_KIND, terms.discount_kind);
    }
    if (!isnan(terms.term[LW_Q_CREDIT_DAYS])) {
        set_breaks(&changes, LW_CREDIT_BREAKS, ladder->rungs + first, end - first,
                   LW_Q_CREDIT_DAYS);
        lw_spec_set_change(&changes, LW_CASH_DISCOUNT, "");
        lw_spec_set_change(&changes, LW_DISCOUNT_PERIOD, "");
    }
    for (lw_term term = 0; term < LW_TERM_COUNT; term++)
        if (!isnan(terms.term[term]))
            lw_spec_set(&changes, lw_term_of(term)->parameter,
                        term_text(term, terms.term[term]).text);
    lw_spec_set(&changes, LW_SUPPLIER, terms.supplier);
    return changes;
}

/* Takes out what the model cannot express, and returns those that would have mattered. */
static lw_parameters fit_to_model(lw_spec *changes, const lw_model *model)
{
    lw_parameters lost = {0};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        const char *text = changes->text[id];
        if (!text || model->parameters.has[id])
            continue;
        if (*text && !lw_equal(text, "0") && !lw_equal(text, "0d"))
            lost.has[id] = true;
        lw_spec_set(changes, id, NULL);
    }
    return lost;
}

/* The papers' models know one cost of an order, so the delivery's fee becomes a part of that. */
static void add_to_order_cost(lw_spec *spec, double fee)
{
    lw_value own = {0};
    lw_error ignored; /* reported when the offer is read */
    if (lw_is_empty(spec->text[LW_ORDER_COST]) ||
        lw_value_parse(LW_ORDER_COST, spec->text[LW_ORDER_COST], &own, &ignored))
        lw_spec_set(spec, LW_ORDER_COST, lw_exact(lw_tidy(own.number + fee)).text);
}

static void add_segment(lw_offers *offers, const lw_spec *scenario, const lw_spec *overrides,
                        const lw_ladder *ladder, size_t first, size_t end)
{
    lw_error ignored; /* an unknown model is reported when the offer is read */
    const lw_model *model = lw_model_named(
        overrides->text[LW_MODEL] ? overrides->text[LW_MODEL] : scenario->text[LW_MODEL], &ignored);
    const lw_quote *quote = &ladder->rungs[first];
    lw_spec changes = segment_changes(ladder, first, end);
    lw_parameters lost = model ? fit_to_model(&changes, model) : (lw_parameters){0};
    lw_parameters changed = lw_spec_given(&changes);
    lw_spec spec = lw_spec_copy(scenario);
    lw_spec_apply(&spec, &changes);
    lw_spec_free(&changes);
    lw_spec_apply(&spec, overrides);
    lw_spec_set(&spec, LW_SUPPLIER, quote->supplier);
    if (lost.has[LW_DELIVERY_FEE]) {
        add_to_order_cost(&spec, quote->term[LW_Q_DELIVERY_FEE]);
        lost.has[LW_DELIVERY_FEE] = false;
        changed.has[LW_ORDER_COST] = true;
    }

    lw_offer *offer = lw_offers_add(offers, spec);
    offer->quoted = lw_except(lw_common(changed, lw_spec_given(&offer->spec)),
                              lw_except(lw_spec_given(overrides), lw_only(LW_SUPPLIER)));
    offer->code = lw_copy(lw_or(quote->supplier_sku, NULL));
    if (lw_has_any(lost))
        offer->ignored = lw_names_of(lost, ", ");
}

void lw_add_ladder(lw_offers *offers, const lw_spec *scenario, const lw_spec *overrides,
                   const lw_ladder *ladder)
{
    for (size_t i = 0; i < ladder->count; i++)
        if (i > 0 || ladder->has_defaults)
            inherit(&ladder->rungs[i], i > 0 ? &ladder->rungs[i - 1] : &ladder->defaults);
    for (size_t first = 0, end = 1; end <= ladder->count; end++) {
        if (end == ladder->count ||
            !differ_only_by_breaks(&ladder->rungs[first], &ladder->rungs[end])) {
            add_segment(offers, scenario, overrides, ladder, first, end);
            first = end;
        }
    }
}
