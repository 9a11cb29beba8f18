#include "app/catalogue/item_terms.h"

#include "app/catalogue/defaults.h"
#include "app/catalogue/shop_model.h"
#include "base/memory.h"
#include "base/names.h"
#include "store/catalogue/currencies.h"
#include "store/catalogue/items.h"

#include <math.h>
#include <stdlib.h>

enum {
    LEDGER_DAYS = 57 * LW_DAYS_PER_WEEK /* enough for the sell-outs of this season last year */
};

typedef struct {
    lw_store *store;
    lw_item_terms terms;
} gathering;

/* NaN, with a warning, if prices in this currency cannot be compared with the scenario's. */
static double rate_of(gathering *state, const char *supplier, const char *code)
{
    const double rate = *code ? lw_currency_rate(state->store, code, NULL) : 1;
    if (!isnan(rate))
        return rate;
    const lw_currency home = lw_home_currency(state->store);
    const bool is_assumed =
        !*home.text && lw_equal(lw_only_currency_of(state->store, state->terms.shop), code);
    lw_remarks *warnings = &state->terms.warnings;
    if (is_assumed)
        lw_remarks_add_once(warnings, &(lw_remark){LW_SAY_CURRENCY_ASSUMED, .texts = {code}});
    else
        lw_remarks_add_once(warnings,
                            &(lw_remark){*home.text ? LW_SAY_NO_RATE : LW_SAY_NO_HOME_CURRENCY,
                                         .texts = {supplier, code}});
    return is_assumed ? 1 : NAN;
}

static bool convert(gathering *state, lw_quote *quote, const char *usual_currency)
{
    double rate = NAN;
    for (lw_term term = 0; term < LW_TERM_COUNT; term++) {
        if (!lw_is_money_term(term) || isnan(quote->term[term]))
            continue;
        if (isnan(rate))
            rate = rate_of(state, quote->supplier, lw_or(quote->currency, usual_currency));
        if (isnan(rate))
            return false;
        if (rate != 1)
            quote->term[term] = lw_tidy(rate * quote->term[term]);
    }
    return true;
}

/* Where a supplier's defaults say nothing of a whole delivery, one item's row speaks for them all.
 */
static bool take_delivery_terms(gathering *state, const lw_supplier_terms *supplier,
                                lw_ladder *ladder)
{
    static const lw_term whole[] = {LW_Q_DELIVERY_FEE, LW_Q_FREE_DELIVERY_FROM,
                                    LW_Q_MIN_ORDER_VALUE};
    for (size_t i = 0; i < LW_COUNT(whole); i++)
        if (ladder->has_defaults && !isnan(ladder->defaults.term[whole[i]]))
            return true;
    if (!supplier->has_delivery_terms)
        return true;
    lw_quote row = supplier->delivery_terms;
    if (!convert(state, &row, ladder->defaults.currency))
        return false;
    for (size_t i = 0; i < LW_COUNT(whole); i++)
        for (size_t rung = 0; rung < ladder->count && !isnan(row.term[whole[i]]); rung++)
            ladder->rungs[rung].term[whole[i]] = row.term[whole[i]];
    return true;
}

static void add_ladder(gathering *state, lw_quote *rungs, size_t count)
{
    if (count >= LW_MOST_RUNGS_READ) {
        LW_REMARK(&state->terms.warnings, LW_SAY_TOO_MANY_RUNGS, {LW_MAX_BREAKS},
                  {rungs[0].supplier});
        return;
    }
    const lw_supplier_terms *supplier =
        lw_supplier_terms_of(state->store, state->terms.shop, rungs[0].supplier);
    lw_ladder ladder = {.rungs = rungs,
                        .count = count,
                        .has_defaults = supplier->has_defaults,
                        .defaults = supplier->defaults};
    const char *currency = lw_or(rungs[0].currency, ladder.defaults.currency);
    bool ok = !ladder.has_defaults || convert(state, &ladder.defaults, "");
    for (size_t i = 0; ok && i < count; i++)
        ok = convert(state, &rungs[i], currency);
    if (ok && take_delivery_terms(state, supplier, &ladder))
        *LW_APPEND(state->terms.ladders, state->terms.ladder_count) = ladder;
}

/* Returns whether any ladder was from an allowed supplier. */
static bool add_ladders(gathering *state, const lw_quotes *quotes, const char *only_supplier)
{
    bool is_quoted = false;
    for (size_t first = 0, end = 1; end <= quotes->count; end++) {
        if (end < quotes->count && lw_is_same_ladder(&quotes->items[first], &quotes->items[end]))
            continue;
        if (!only_supplier || lw_is_same_name(quotes->items[first].supplier, only_supplier)) {
            add_ladder(state, &quotes->items[first], end - first);
            is_quoted = true;
        }
        first = end;
    }
    return is_quoted;
}

static void refuse_supplier(lw_remarks *fault, const lw_quotes *quotes, const char *item,
                            const char *supplier, const lw_date *day)
{
    lw_text others = {0};
    for (size_t i = 0; i < quotes->count; i++)
        if (i == 0 || !lw_equal(quotes->items[i].supplier, quotes->items[i - 1].supplier))
            lw_text_join(&others, ", ", quotes->items[i].supplier);
    LW_REMARK(fault, others.length ? LW_SAY_OTHERS_QUOTE : LW_SAY_NOBODY_QUOTES,
              .texts = {supplier, item, day->text});
    if (others.length)
        lw_remarks_add_line(fault, others.bytes);
    lw_text_free(&others);
}

static const char *value_of(const lw_spec *scenario, const lw_spec *overrides, lw_parameter_id id)
{
    return lw_or(overrides->text[id] ? overrides->text[id] : scenario->text[id], NULL);
}

static lw_item_terms read_quotes(lw_store *store, lw_day_cache *shop, const lw_scenario *scenario,
                                 const lw_spec *overrides, const lw_date *day)
{
    gathering state = {.store = store, .terms.shop = shop};
    lw_item_terms *terms = &state.terms;
    const char *item = lw_or(value_of(&scenario->spec, overrides, LW_ITEM), scenario->name);
    const char *choice = value_of(&scenario->spec, overrides, LW_SUPPLIER);
    const char *supplier = lw_names_supplier(choice) ? choice : NULL;
    const bool has_own_cost = value_of(&scenario->spec, overrides, LW_UNIT_COST) != NULL;
    if (!*item || lw_equal_ignoring_case(choice, "none"))
        return state.terms;

    char *key = lw_terms_key_of(store, shop, item);
    terms->quotes = lw_quotes_in_force(store, key, day, shop->has_split_items);
    const bool is_unquoted = terms->quotes.count == 0;
    lw_quote defaults;
    /* A supplier known only by its defaults needs the scenario's own price. */
    if (supplier && is_unquoted && has_own_cost &&
        lw_supplier_defaults(store, supplier, day, &defaults))
        *LW_APPEND(terms->quotes.items, terms->quotes.count) = defaults;
    const bool is_offered = add_ladders(&state, &terms->quotes, supplier);
    const bool is_quoted = is_offered || lw_is_quoted(store, key);
    free(key);
    if (terms->ladder_count > 0)
        return state.terms;

    if (supplier && !is_offered) {
        refuse_supplier(&terms->fault, &terms->quotes, item, supplier, day);
    } else if (is_quoted) {
        const bool is_fault = supplier || !has_own_cost;
        lw_remarks *list = is_fault ? &terms->fault : &terms->warnings;
        LW_REMARK(list, is_fault ? LW_SAY_SEE_TERMS : LW_SAY_OWN_TERMS_USED);
        LW_REMARK(list, is_offered ? LW_SAY_NO_QUOTE_WITH_RATE : LW_SAY_NO_QUOTE_IN_FORCE,
                  .texts = {item, day->text});
    }
    return state.terms;
}

lw_item_terms lw_read_item_terms(lw_store *store, const lw_scenario *scenario,
                                 const lw_spec *overrides, const lw_date *day,
                                 lw_sales_reading reading)
{
    lw_day_cache *shop = lw_day_cache_on(store, lw_day_number(day));
    lw_scenario filled = *scenario;
    if (shop->has_defaults)
        filled.spec = lw_with_defaults(&scenario->spec, overrides, &shop->defaults);
    lw_item_terms terms = read_quotes(store, shop, &filled, overrides, day);
    const bool lacks_demand = !value_of(&filled.spec, overrides, LW_DEMAND);
    if (!lacks_demand && !lw_has_any(lw_spec_given(overrides)))
        terms.version = (lw_terms_version){lw_terms_stamp_for(shop, scenario->name), shop->day};
    if (lacks_demand || reading == LW_READ_SALES)
        terms.item =
            lw_alias_named(store, lw_or(value_of(&filled.spec, overrides, LW_ITEM), scenario->name))
                .item;
    terms.sales_stamp = lacks_demand ? lw_sales_stamp(store, terms.item) : 0;
    terms.follows_sales = terms.sales_stamp != 0;
    if (reading == LW_READ_SALES || (reading == LW_READ_NEEDED_SALES && terms.follows_sales))
        terms.sales = lw_read_item_sales(store, shop, terms.item, LEDGER_DAYS);
    if (terms.sales.record.count > 0) {
        lw_learn_shop(store, shop);
        terms.sales.sets_price = lw_price_follows_till(store, scenario->id);
    }
    if (shop->has_defaults)
        lw_spec_free(&filled.spec);
    return terms;
}

void lw_item_terms_free(lw_item_terms *terms)
{
    free(terms->quotes.items);
    free(terms->ladders);
    lw_item_sales_free(&terms->sales);
    lw_day_cache_release(terms->shop);

    *terms = (lw_item_terms){0};
}

void lw_make_offers(lw_item_terms *terms, const lw_spec *scenario, const lw_spec *overrides,
                    lw_offers *offers)
{
    const bool needs_copy = terms->ladder_count == 0 || terms->shop->has_defaults;
    lw_spec own =
        needs_copy ? lw_with_defaults(scenario, overrides, &terms->shop->defaults) : (lw_spec){0};
    for (size_t i = 0; i < terms->ladder_count; i++)
        lw_add_ladder(offers, needs_copy ? &own : scenario, overrides, &terms->ladders[i]);
    if (terms->ladder_count == 0) {
        lw_spec_apply(&own, overrides);
        lw_offer *offer = lw_offers_add(offers, own);
        if (terms->fault.size > 0)
            lw_offer_set_fault(offer, &terms->fault);
    } else {
        lw_spec_free(&own);
    }
    offers->warnings = terms->warnings;
    offers->sales_stamp = terms->sales_stamp;
}

void lw_make_steady_offers(lw_item_terms *terms, const lw_spec *scenario, const lw_spec *overrides,
                           lw_offers *offers)
{
    lw_make_offers(terms, scenario, overrides, offers);
    if (terms->follows_sales)
        lw_use_forecast(offers, &terms->sales, &terms->shop->model, terms->shop->day);
}
