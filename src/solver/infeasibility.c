/* Each test below names one conflict and returns true, or returns false to try the next. */
#include "solver/infeasibility.h"

#include "base/text.h"
#include "inventory/demand.h"
#include "inventory/model.h"

#include <math.h>

typedef struct {
    lw_solver_context *solver;
    const lw_inputs *inputs;
    const double *value;
    lw_span quantity; /* in whole packs, and within the tier if there is one */
    lw_result *result;
} conflict;

#define SAY(state, ...) (LW_REMARK(&(state)->result->warnings, LW_SAY_##__VA_ARGS__), true)

static bool order_limits_conflict(const conflict *state)
{
    const double *value = state->value;
    const double pin = value[LW_ORDER_QTY];
    const double pack = value[LW_PACK_SIZE];
    const double least = value[LW_MIN_ORDER];
    const double most = value[LW_MAX_ORDER];
    lw_span allowed = {least, most};
    if (!lw_reaches(allowed.high, allowed.low))
        return SAY(state, MIN_ABOVE_MAX, {least, most});
    if (!lw_reaches(allowed.high, pack))
        return SAY(state, PACK_ABOVE_MAX, {pack, most});
    if (!lw_fit_to_packs(state->inputs, &allowed))
        return SAY(state, NO_PACK_FITS, {pack, least, most});
    if (!lw_is_given(state->inputs, LW_ORDER_QTY))
        return false;
    if (!lw_reaches(pin, value[LW_MIN_ORDER]))
        return SAY(state, PIN_BELOW_MIN, {pin, least});
    if (!lw_reaches(value[LW_MAX_ORDER], pin))
        return SAY(state, PIN_ABOVE_MAX, {pin, most});
    lw_span pinned = {pin, pin};
    if (!lw_fit_to_packs(state->inputs, &pinned))
        return SAY(state, PIN_NOT_IN_PACKS,
                   {pin, pack, lw_clamp(pack * round(pin / pack), allowed)});
    return false;
}

/* Names whatever sets the longest time on the shelf, or without `on_shelf` the longest cycle. */
static bool say_longest_time(const conflict *state, bool on_shelf)
{
    const lw_domain *domain = &state->solver->domain;
    const double longest = on_shelf ? domain->stockout.high : domain->cycle.high;
    if (on_shelf && longest == state->value[LW_SHELF_LIFE])
        return SAY(state, SHELF_LIFE_IS, {longest});
    if (on_shelf && lw_is_given(state->inputs, LW_STOCKOUT) && longest == state->value[LW_STOCKOUT])
        return SAY(state, STOCKOUT_IS, {longest});
    if (longest == state->value[LW_CYCLE])
        return SAY(state, CYCLE_IS, {longest});
    if (longest == lw_demand_end(state->inputs, domain->price.low))
        return SAY(state, DEMAND_ENDS, {longest});
    if (longest < domain->cycle.high)
        return SAY(state, ALL_SPOILED, {longest});
    return SAY(state, MAX_CYCLE_IS, {longest});
}

static bool time_limits_conflict(const conflict *state)
{
    lw_domain domain = state->solver->domain;
    const double *value = state->value;
    if (!lw_settle(&domain.cycle))
        return SAY(state, CYCLE_TOO_LONG, {domain.cycle.low}) && say_longest_time(state, false);
    if (lw_settle(&domain.stockout))
        return false;
    if (domain.stockout.low == value[LW_STOCKOUT])
        return SAY(state, STOCKOUT_TOO_LATE, {value[LW_STOCKOUT]}) && say_longest_time(state, true);
    return SAY(state, STOCK_CANNOT_LAST, {domain.stockout.low}) && say_longest_time(state, true);
}

static double order_for(const conflict *state, lw_policy policy)
{
    lw_cycle_cache cache;
    lw_cycle cycle;
    lw_cycle_cache_start(&cache, state->inputs);
    /* The order does not depend on discounting, and long times are slow with it. */
    cache.decay.discount_rate = 0;
    lw_measure_cycle(&cache, &policy, 0, &cycle);
    return cycle.order_qty;
}

static bool say_smallest_order(const conflict *state)
{
    const double smallest = state->quantity.low;
    if (lw_is_given(state->inputs, LW_ORDER_QTY))
        return SAY(state, PINNED_ORDER, {smallest});
    if (lw_is_on(smallest, state->value[LW_MIN_ORDER]))
        return SAY(state, MINIMUM_ORDER, {smallest});
    if (smallest == state->value[LW_PACK_SIZE])
        return SAY(state, ONE_PACK, {smallest});
    return SAY(state, SMALLEST_ORDER, {smallest});
}

static bool smallest_order_is_too_large(const conflict *state)
{
    const lw_domain *domain = &state->solver->domain;
    const lw_policy fastest = {domain->stockout.high, 0, domain->price.low, domain->ads.high};
    lw_policy fullest = fastest;
    fullest.shortage_length =
        lw_clamp(domain->cycle.high - fastest.stockout_time, domain->shortage);
    const double most = order_for(state, fullest);
    if (lw_reaches(most, state->quantity.low))
        return false;

    if (fullest.shortage_length > 0)
        return SAY(state, ORDER_EXCEEDS_CYCLE, {most}) && say_smallest_order(state) &&
               say_longest_time(state, true) && say_longest_time(state, false);
    const double time =
        lw_time_to_sell(state->inputs, state->quantity.low, fastest.price, fastest.ads);
    if (isnan(time))
        return SAY(state, ORDER_NEVER_SELLS) && say_smallest_order(state) &&
               say_longest_time(state, true);
    return SAY(state, ORDER_LASTS_TOO_LONG, {time, most}) && say_smallest_order(state) &&
           say_longest_time(state, true);
}

static bool shortest_times_need_another_order(const conflict *state)
{
    const lw_domain *domain = &state->solver->domain;
    const bool is_pinned =
        lw_is_given(state->inputs, LW_CYCLE) || lw_is_given(state->inputs, LW_STOCKOUT);
    const lw_policy slowest = {domain->stockout.low,
                               lw_clamp(domain->cycle.low - domain->stockout.low, domain->shortage),
                               domain->price.high, domain->ads.low};
    const double least = order_for(state, slowest);
    if (!lw_reaches(state->quantity.high, least))
        return is_pinned ? SAY(state, TIMES_EXCEED_MAX, {least, state->quantity.high})
                         : SAY(state, ORDER_TOO_SMALL, {least, state->quantity.high});
    if (!is_pinned || !lw_is_given(state->inputs, LW_PACK_SIZE))
        return false;
    return SAY(state, TIMES_NOT_IN_PACKS, {least, state->value[LW_PACK_SIZE]});
}

static bool scope_is_empty(conflict *state, lw_scope scope)
{
    const lw_inputs *inputs = state->inputs;
    if (scope.tier != LW_ANY)
        state->quantity = lw_overlap(state->quantity, state->solver->tiers[scope.tier].quantity);
    if (!lw_fit_to_packs(inputs, &state->quantity))
        return SAY(state, EMPTY_TIER);
    if (!inputs->model->stockout_span ||
        (scope.case_index == LW_ANY && inputs->model->case_count > 1))
        return false;
    const size_t index = scope.case_index == LW_ANY ? 0 : scope.case_index;
    lw_subproblem subproblem;
    if (lw_subproblem_start(state->solver, scope.tier == LW_ANY ? 0 : scope.tier, index,
                            &subproblem))
        return false;
    return SAY(state, NO_CYCLE_IN_CASE, .texts = {inputs->model->cases[index].meaning});
}

void lw_explain_infeasibility(lw_solver_context *solver, lw_scope scope, lw_result *result)
{
    const lw_inputs *inputs = solver->inputs;
    conflict state = {solver, inputs, inputs->value, solver->domain.quantity, result};
    result->status = LW_INFEASIBLE;
    if (order_limits_conflict(&state) || time_limits_conflict(&state) ||
        scope_is_empty(&state, scope) || smallest_order_is_too_large(&state) ||
        shortest_times_need_another_order(&state))
        return;
    if (scope.case_index != LW_ANY)
        LW_REMARK(&result->warnings, LW_SAY_NO_ORDER_IN_CASE,
                  .texts = {inputs->model->cases[scope.case_index].meaning});
    else if (inputs->model->unmet_condition)
        LW_REMARK(&result->warnings, inputs->model->unmet_condition);
    else
        LW_REMARK(&result->warnings, LW_SAY_LIMITS_CONFLICT);
}
