#include "solver/outcome.h"

#include "base/text.h"
#include "inventory/model.h"

#include <math.h>

#define NEAR_OVERFLOW 1e290

/* The search meets a boundary to about twelve digits; people should read 480, not 479.999999999. */
static double snap(double number, lw_span span)
{
    if (lw_is_on(number, span.low))
        return span.low;
    return isfinite(span.high) && lw_is_on(number, span.high) ? span.high : number;
}

static double snap_quantity(const lw_inputs *inputs, const lw_subproblem *subproblem,
                            double quantity)
{
    const double pack = inputs->value[LW_PACK_SIZE];
    return pack > 0 ? pack * round(quantity / pack) : snap(quantity, subproblem->quantity);
}

static void describe_policy(const lw_solver_context *solver, const lw_subproblem *subproblem,
                            const lw_cycle *cycle, double *figure)
{
    const lw_inputs *inputs = solver->inputs;
    const bool runs_short = cycle->policy.shortage_length > 0;
    figure[LW_R_CYCLE] = runs_short ? snap(cycle->length, solver->domain.cycle) : cycle->length;
    figure[LW_R_STOCKOUT] = cycle->policy.stockout_time;
    figure[LW_R_ORDER_QTY] = cycle->order_qty;
    figure[LW_R_MAX_STOCK] = runs_short ? cycle->shelved : cycle->order_qty;
    figure[LW_R_MAX_BACKLOG] = cycle->backlog;
    figure[LW_R_ADS] = cycle->policy.ads;
    figure[LW_R_TIER] = (double)subproblem->tier + 1;
    if (lw_has_price(inputs))
        figure[LW_R_PRICE] = cycle->policy.price;
    if (lw_is_given(inputs, LW_PACK_SIZE))
        figure[LW_R_PACKS] = round(cycle->order_qty / inputs->value[LW_PACK_SIZE]);
}

static void describe_books(const lw_solver_context *solver, const lw_subproblem *subproblem,
                           const lw_cycle *cycle, lw_result *result)
{
    double *figure = result->figure;
    const lw_load load = lw_load_of(solver->inputs, cycle->order_qty);
    lw_books books;
    const lw_order_terms terms =
        lw_subproblem_account(solver, subproblem, cycle, load.charge, &books);
    double gain = 0;
    for (int line = 0; line < LW_LINE_COUNT; line++) {
        figure[LW_R_LEDGER + line] = books.line[line] / books.span + 0.0;
        gain += figure[LW_R_LEDGER + line];
    }
    figure[LW_R_VALUE] = (result->is_profit ? gain : -gain) + 0.0;
    figure[LW_R_UNIT_COST] = terms.unit_cost;
    figure[LW_R_CREDIT_PERIOD] = terms.credit_period;
    figure[LW_R_PAY_TIME] = books.pay_time;
    if (lw_is_given(solver->inputs, LW_TRUCK_CAPACITY))
        figure[LW_R_TRUCKS] = load.trucks;
}

static void describe_units(const lw_inputs *inputs, const lw_cycle *cycle, double *figure)
{
    const double demanded = lw_cycle_demand(cycle, cycle->length);
    const double served = lw_cycle_demand(cycle, cycle->policy.stockout_time);
    const double lost =
        inputs->value[LW_IMPATIENCE] > 0 ? lw_max(0, demanded - served - cycle->backlog) : 0;
    figure[LW_R_BOUGHT] = cycle->order_qty / cycle->length;
    figure[LW_R_SOLD] = (served + cycle->backlog) / cycle->length;
    figure[LW_R_DECAYED] = cycle->spoiled / cycle->length;
    figure[LW_R_LOST] = lost / cycle->length;
    figure[LW_R_WASTE] = cycle->spoiled / cycle->order_qty;
    figure[LW_R_FILL_RATE] = served / demanded;
}

static void describe_reorder(const lw_solver_context *solver, const lw_cycle *cycle, double *figure)
{
    const double lead_time = solver->inputs->value[LW_LEAD_TIME];
    /* An order that arrives just as the next is placed counts as still on its way. */
    const double in_transit = floor(lead_time / cycle->length * (1 + LW_ON_BOUNDARY));
    const double notice = lead_time - in_transit * cycle->length;
    const bool is_at_end = notice < LW_ON_BOUNDARY * cycle->length;
    figure[LW_R_ORDERS_IN_TRANSIT] = in_transit;
    figure[LW_R_REORDER_POINT] =
        is_at_end ? 0 - cycle->backlog
                  : lw_cycle_stock(&solver->cache, cycle, cycle->length - notice);
}

static bool warn_of_time_bounds(const lw_solver_context *solver, lw_result *result)
{
    const lw_inputs *inputs = solver->inputs;
    const double cycle = result->figure[LW_R_CYCLE];
    const double overflow_time = lw_decay_time(&solver->cache.decay, LW_MAX_DECAY_EXPONENT);
    const bool is_free =
        !lw_is_given(inputs, LW_CYCLE) &&
        (lw_is_given(inputs, LW_BACKORDER_COST) || !lw_is_given(inputs, LW_STOCKOUT));
    if (is_free && lw_reaches(cycle, inputs->value[LW_MAX_CYCLE]))
        lw_result_warn(
            result,
            "the search stopped at max_cycle (%s), and a longer cycle would score better still; "
            "check that holding stock and losing sales have a cost",
            lw_duration(inputs->value[LW_MAX_CYCLE]).text);
    else if (is_free && lw_reaches(LW_MIN_CYCLE, cycle))
        lw_result_warn(result, "the search stopped at its shortest cycle, since ordering costs "
                               "next to nothing; give order_cost");
    else if (lw_reaches(result->figure[LW_R_STOCKOUT], overflow_time))
        lw_result_warn(result, "the search stopped where the order would overflow: letting stock "
                               "spoil pays with these inputs");
    else if (fabs(result->figure[LW_R_VALUE]) > NEAR_OVERFLOW)
        lw_result_warn(result,
                       "the search stopped where its sums would overflow; check the inputs' units");
    else
        return false;
    return true;
}

static bool warn_of_price_and_ads_bounds(const lw_solver_context *solver, lw_result *result)
{
    const lw_inputs *inputs = solver->inputs;
    const lw_domain *domain = &solver->domain;
    const double price = result->figure[LW_R_PRICE];
    const bool at_most_ads =
        domain->ads.high > domain->ads.low && result->figure[LW_R_ADS] == domain->ads.high;
    const bool at_end_price =
        domain->price.high > domain->price.low &&
        (lw_reaches(price, domain->price.high) || lw_reaches(domain->price.low, price));
    if (at_most_ads)
        lw_result_warn(result, "the search stopped at max_ads (%.0f); more advertising may pay",
                       domain->ads.high);
    if (at_end_price && lw_reaches(domain->price.low, price))
        lw_result_warn(result, "the search stopped at min_price (%s); a lower price may pay",
                       lw_unit_price(price).text);
    else if (at_end_price && lw_is_on(price, inputs->value[LW_MAX_PRICE]))
        lw_result_warn(result, "the search stopped at max_price (%s); a higher price may pay",
                       lw_unit_price(price).text);
    else if (at_end_price)
        lw_result_warn(result, "the search stopped at the price where demand ends (%s)",
                       lw_unit_price(price).text);
    return at_most_ads || at_end_price;
}

static void warn_of_oddities(const lw_inputs *inputs, lw_result *result)
{
    const double *figure = result->figure;
    if (result->is_profit && figure[LW_R_VALUE] < 0)
        lw_result_warn(result,
                       inputs->given & LW_PINS ? "this policy loses %s a year"
                                               : "this item loses money at best: %s a year",
                       lw_money(-figure[LW_R_VALUE]).text);
    if (lw_reaches(figure[LW_R_CYCLE],
                   lw_demand_end(inputs, figure[LW_R_PRICE] > 0 ? figure[LW_R_PRICE] : 0)))
        lw_result_warn(result, "the cycle lasts until demand_trend has brought demand down to 0");
    const lw_span seen = {inputs->value[LW_SEEN_MIN_PRICE], inputs->value[LW_SEEN_MAX_PRICE]};
    const double nearest_seen = lw_clamp(figure[LW_R_PRICE], seen);
    if (lw_is_auto(inputs, LW_PRICE) && nearest_seen != figure[LW_R_PRICE])
        lw_result_warn(result,
                       "the price of %s is outside the range of prices seen in the sales data, "
                       "which ends at %s, so demand there is a guess",
                       lw_unit_price(figure[LW_R_PRICE]).text, lw_unit_price(nearest_seen).text);
    if (inputs->value[LW_IMPATIENCE] > 0 && !lw_is_given(inputs, LW_BACKORDER_COST))
        lw_result_warn(result,
                       "impatience has no effect: without backorder_cost, stock never runs out");
    if (inputs->value[LW_CYCLE] >= 7 && inputs->periods[LW_CYCLE] == 1 &&
        inputs->value[LW_CYCLE] == floor(inputs->value[LW_CYCLE]))
        lw_result_warn(result, "cycle is %g years; if you meant days, write cycle=%gd",
                       inputs->value[LW_CYCLE], inputs->value[LW_CYCLE]);
    if (inputs->model->warn)
        inputs->model->warn(inputs, result);
}

void lw_describe_outcome(lw_solver_context *solver, const lw_search_result *search_result,
                         lw_result *result)
{
    const lw_inputs *inputs = solver->inputs;
    const lw_subproblem *subproblem = &search_result->best;
    lw_cycle cycle = lw_subproblem_cycle(solver, subproblem);
    cycle.order_qty = snap_quantity(inputs, subproblem, cycle.order_qty);
    describe_policy(solver, subproblem, &cycle, result->figure);
    describe_books(solver, subproblem, &cycle, result);
    describe_units(inputs, &cycle, result->figure);
    describe_reorder(solver, &cycle, result->figure);
    lw_format(result->case_name, sizeof result->case_name, "%s",
              inputs->model->cases[subproblem->case_index].name);

    result->status = lw_has_freedom(inputs) ? LW_OPTIMAL : LW_EVALUATED;
    if (result->status == LW_OPTIMAL) {
        const bool at_time_bound = warn_of_time_bounds(solver, result);
        if (warn_of_price_and_ads_bounds(solver, result) || at_time_bound ||
            !search_result->is_complete)
            result->status = LW_AT_LIMIT;
    }
    if (!search_result->is_complete)
        lw_result_warn(result, "the search stopped early among very many near-equal policies; a "
                               "slightly better one may exist");
    warn_of_oddities(inputs, result);
}
