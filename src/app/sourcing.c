#include "app/sourcing.h"

#include "analysis/ladder.h"
#include "store/currencies.h"
#include "store/quotes.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    lw_store *store;
    const lw_spec *scenario, *overrides;
    const lw_date *day;
    lw_problem *problem;
} gathering;

static void warn_once(lw_problem *problem, const char *line)
{
    lw_strings said = lw_split(problem->warnings.bytes, "\n");
    if (!lw_strings_has(&said, line))
        lw_text_join(&problem->warnings, "\n", line);
    lw_strings_free(&said);
}

/* NaN, with a warning, if prices in this currency cannot be compared with the scenario's. */
static double rate_of(const gathering *state, const char *supplier, const char *code)
{
    double rate = *code ? lw_currency_rate(state->store, code, NULL) : 1;
    if (!isnan(rate))
        return rate;
    const lw_currency home = lw_home_currency(state->store);
    char line[LW_MESSAGE_SIZE];
    if (!*home.text && lw_is_only_currency(state->store, code)) {
        rate = 1;
        lw_format(line, sizeof line,
                  "every quote is in %s, which is taken as your own currency; confirm it with "
                  "'lotwise currency %s'",
                  code, code);
    } else {
        lw_format(line, sizeof line,
                  "%s's quote in %s was left out, as there is no rate for it; %sgive one with "
                  "'lotwise currency %s=RATE'",
                  supplier, code,
                  *home.text ? "" : "name your own currency with 'lotwise currency CODE', then ",
                  code);
    }
    warn_once(state->problem, line);
    return rate;
}

static bool convert(const gathering *state, lw_quote *quote, const char *usual_currency)
{
    double rate = NAN;
    for (lw_term term = 0; term < LW_TERM_COUNT; term++) {
        if (lw_term_of(term)->unit != LW_IN_MONEY || isnan(quote->term[term]))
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

static void add_ladder(const gathering *state, lw_quote *rungs, size_t count)
{
    lw_quote defaults = {0};
    const bool has_defaults =
        lw_supplier_defaults(state->store, rungs[0].supplier, state->day, &defaults);
    const char *currency = lw_or(rungs[0].currency, defaults.currency);
    bool ok = !has_defaults || convert(state, &defaults, "");
    for (size_t i = 0; ok && i < count; i++)
        ok = convert(state, &rungs[i], currency);
    if (ok)
        lw_add_ladder(state->problem, state->scenario, state->overrides,
                      &(lw_ladder){rungs, count, has_defaults ? &defaults : NULL});
}

static bool is_same_ladder(const lw_quote *left, const lw_quote *right)
{
    return lw_equal_ignoring_case(left->supplier, right->supplier) &&
           lw_equal_ignoring_case(left->item, right->item) &&
           lw_equal(left->supplier_sku, right->supplier_sku);
}

/* Returns whether any ladder was from an allowed supplier. */
static bool add_ladders(const gathering *state, const lw_quotes *quotes, const char *only_supplier)
{
    bool is_quoted = false;
    for (size_t first = 0, end = 1; end <= quotes->count; end++) {
        if (end < quotes->count && is_same_ladder(&quotes->items[first], &quotes->items[end]))
            continue;
        if (!only_supplier ||
            lw_equal_ignoring_case(quotes->items[first].supplier, only_supplier)) {
            add_ladder(state, &quotes->items[first], end - first);
            is_quoted = true;
        }
        first = end;
    }
    return is_quoted;
}

static void refuse_supplier(lw_offer *offer, const lw_quotes *quotes, const char *item,
                            const char *supplier, const lw_date *day)
{
    lw_text others = {0};
    for (size_t i = 0; i < quotes->count; i++)
        if (i == 0 || !lw_equal(quotes->items[i].supplier, quotes->items[i - 1].supplier))
            lw_text_join(&others, ", ", quotes->items[i].supplier);
    lw_offer_refuse(offer, "supplier: %s has no terms for '%s' on %s; %s%s", supplier, item,
                    day->text,
                    others.length ? "there are quotes from " : "import them, or clear supplier",
                    lw_text_string(&others));
    lw_text_free(&others);
}

void lw_gather_offers(lw_store *store, const lw_scenario *scenario, const lw_spec *overrides,
                      const lw_date *day, lw_problem *problem)
{
    const gathering state = {store, &scenario->spec, overrides, day, problem};
    lw_spec own = lw_spec_copy(&scenario->spec);
    lw_spec_apply(&own, overrides);
    const char *item = lw_or(own.text[LW_ITEM], scenario->name);
    const char *supplier = lw_names_supplier(own.text[LW_SUPPLIER]) ? own.text[LW_SUPPLIER] : NULL;
    const bool takes_quotes = *item && !lw_equal_ignoring_case(own.text[LW_SUPPLIER], "none");

    lw_quotes quotes = takes_quotes ? lw_quotes_in_force(store, item, day) : (lw_quotes){0};
    const bool is_quoted = add_ladders(&state, &quotes, supplier);
    lw_quote defaults;
    /* A supplier known only by its defaults needs the scenario's own price. */
    if (supplier && !is_quoted && quotes.count == 0 && own.text[LW_UNIT_COST] &&
        lw_supplier_defaults(store, supplier, day, &defaults) && convert(&state, &defaults, ""))
        lw_add_ladder(problem, &scenario->spec, overrides, &(lw_ladder){&defaults, 1, NULL});

    if (problem->count == 0) {
        const bool is_lapsed = takes_quotes && quotes.count == 0 && lw_item_is_quoted(store, item);
        lw_offer *offer = lw_problem_add(problem, lw_spec_copy(&own));
        if (supplier && !is_quoted)
            refuse_supplier(offer, &quotes, item, supplier, day);
        else if ((is_quoted || is_lapsed) && (supplier || !own.text[LW_UNIT_COST]))
            lw_offer_refuse(offer,
                            is_lapsed
                                ? "no quote for '%s' is in force on %s; see 'lotwise terms'"
                                : "no quote for '%s' can be used on %s without an exchange rate",
                            item, day->text);
        else if (is_quoted || is_lapsed)
            lw_text_printf(&problem->warnings,
                           "%sno quote for '%s' can be used on %s, so the scenario's own terms are",
                           problem->warnings.length ? "\n" : "", item, day->text);
    }
    free(quotes.items);
    lw_spec_free(&own);
}
