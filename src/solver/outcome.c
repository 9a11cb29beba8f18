#include "solver/outcome.h"

#include "base/text.h"
#include "inventory/demand.h"
#include "inventory/model.h"
#include "models/accounts.h"
#include "solver/infeasibility.h"

#include <math.h>

#define NEAR_OVERFLOW 1e290 /* doubles end at 1.8e308 */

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
    const lw_ledger ledger = lw_subproblem_ledger(solver, subproblem, load.charge);
    lw_account(&ledger, cycle, &books);
    double gain = 0;
    for (int line = 0; line < LW_LINE_COUNT; line++) {
        figure[LW_R_LEDGER + line] = books.line[line] / books.span + 0.0;
        gain += figure[LW_R_LEDGER + line];
    }
    figure[LW_R_VALUE] = (result->is_profit ? gain : -gain) + 0.0;
    figure[LW_R_UNIT_COST] = books.unit_cost;
    figure[LW_R_CREDIT_PERIOD] = ledger.credit_period;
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
        LW_REMARK(&result->warnings, LW_SAY_AT_MAX_CYCLE, {inputs->value[LW_MAX_CYCLE]});
    else if (is_free && lw_reaches(LW_MIN_CYCLE, cycle))
        LW_REMARK(&result->warnings, LW_SAY_AT_MIN_CYCLE);
    else if (lw_reaches(result->figure[LW_R_STOCKOUT], overflow_time))
        LW_REMARK(&result->warnings, LW_SAY_AT_ORDER_OVERFLOW);
    else if (fabs(result->figure[LW_R_VALUE]) > NEAR_OVERFLOW)
        LW_REMARK(&result->warnings, LW_SAY_AT_SUM_OVERFLOW);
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
        LW_REMARK(&result->warnings, LW_SAY_AT_MAX_ADS, {domain->ads.high});
    if (at_end_price && lw_reaches(domain->price.low, price))
        LW_REMARK(&result->warnings, LW_SAY_AT_MIN_PRICE, {price});
    else if (at_end_price && lw_is_on(price, inputs->value[LW_MAX_PRICE]))
        LW_REMARK(&result->warnings, LW_SAY_AT_MAX_PRICE, {price});
    else if (at_end_price)
        LW_REMARK(&result->warnings, LW_SAY_AT_CHOKE_PRICE, {price});
    return at_most_ads || at_end_price;
}

static void warn_of_oddities(const lw_inputs *inputs, lw_result *result)
{
    const double *figure = result->figure;
    if (result->is_profit && figure[LW_R_VALUE] < 0)
        LW_REMARK(&result->warnings, lw_is_pinned(inputs) ? LW_SAY_POLICY_LOSES : LW_SAY_ITEM_LOSES,
                  {-figure[LW_R_VALUE]});
    if (lw_reaches(figure[LW_R_CYCLE],
                   lw_demand_end(inputs, figure[LW_R_PRICE] > 0 ? figure[LW_R_PRICE] : 0)))
        LW_REMARK(&result->warnings, LW_SAY_CYCLE_OUTLASTS_DEMAND);
    const lw_span seen = {inputs->value[LW_SEEN_MIN_PRICE], inputs->value[LW_SEEN_MAX_PRICE]};
    const double nearest_seen = lw_clamp(figure[LW_R_PRICE], seen);
    if (lw_is_auto(inputs, LW_PRICE) && nearest_seen != figure[LW_R_PRICE])
        LW_REMARK(&result->warnings, LW_SAY_PRICE_UNSEEN, {figure[LW_R_PRICE], nearest_seen});
    if (inputs->value[LW_IMPATIENCE] > 0 && !lw_is_given(inputs, LW_BACKORDER_COST))
        LW_REMARK(&result->warnings, LW_SAY_IMPATIENCE_UNUSED);
    if (inputs->value[LW_CYCLE] >= 7 && inputs->periods[LW_CYCLE] == 1 &&
        inputs->value[LW_CYCLE] == floor(inputs->value[LW_CYCLE]))
        LW_REMARK(&result->warnings, LW_SAY_CYCLE_IN_YEARS, {inputs->value[LW_CYCLE]});
    if (inputs->model->warn)
        inputs->model->warn(inputs, result);
}

static void describe_best(lw_solver_context *solver, const lw_search_result *found,
                          lw_result *result)
{
    const lw_inputs *inputs = solver->inputs;
    const lw_subproblem *subproblem = &found->best;
    lw_cycle cycle = lw_subproblem_cycle(solver, subproblem);
    cycle.order_qty = snap_quantity(inputs, subproblem, cycle.order_qty);
    describe_policy(solver, subproblem, &cycle, result->figure);
    describe_books(solver, subproblem, &cycle, result);
    describe_units(inputs, &cycle, result->figure);
    describe_reorder(solver, &cycle, result->figure);
    lw_copy_into(result->case_name, sizeof result->case_name,
                 inputs->model->cases[subproblem->case_index].name);

    result->status = lw_has_freedom(inputs) ? LW_OPTIMAL : LW_EVALUATED;
    if (result->status == LW_OPTIMAL) {
        const bool at_time_bound = warn_of_time_bounds(solver, result);
        if (warn_of_price_and_ads_bounds(solver, result) || at_time_bound ||
            found->stop == LW_SEARCH_LIMIT)
            result->status = LW_AT_LIMIT;
    }
    if (found->stop == LW_SEARCH_LIMIT)
        LW_REMARK(&result->warnings, LW_SAY_SEARCH_INCOMPLETE);
    if (found->stop == LW_STEP_LIMIT)
        LW_REMARK(&result->warnings, LW_SAY_CLIMB_UNFINISHED);
    warn_of_oddities(inputs, result);
}

void lw_describe_outcome(lw_solver_context *solver, const lw_search_result *found, lw_scope scope,
                         lw_result *result)
{
    lw_result_start(result, solver->inputs->model->name);
    result->is_profit = lw_seeks_profit(solver->inputs);
    result->evaluations = solver->cache.evaluations;
    result->stop = found->stop;
    lw_set_gain_bound(result, found->bound);
    if (found->has_policy) {
        describe_best(solver, found, result);
        return;
    }
    result->status = LW_INFEASIBLE;
    if (found->stop == LW_PROVED &&
        isfinite(found->bound)) /* a rival wins, and none will ask why */
        return;
    lw_explain_infeasibility(solver, scope, result);
    if (found->stop > LW_PROVED)
        LW_REMARK(&result->warnings, LW_SAY_INFEASIBLE_UNPROVED);
}
