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

#define SAY(state, ...) (lw_result_warn((state)->result, __VA_ARGS__), true)

static bool order_limits_conflict(const conflict *state)
{
    const double *value = state->value;
    const double pin = value[LW_ORDER_QTY];
    const double pack = value[LW_PACK_SIZE];
    const lw_word least = lw_precise(value[LW_MIN_ORDER]);
    const lw_word most = lw_precise(value[LW_MAX_ORDER]);
    lw_span allowed = {value[LW_MIN_ORDER], value[LW_MAX_ORDER]};
    if (!lw_reaches(allowed.high, allowed.low))
        return SAY(state, "the minimum order of %s is above the maximum order of %s", least.text,
                   most.text);
    if (!lw_reaches(allowed.high, pack))
        return SAY(state, "one pack of %s is more than the maximum order of %s",
                   lw_precise(pack).text, most.text);
    if (!lw_fit_to_packs(state->inputs, &allowed))
        return SAY(state,
                   "no whole number of packs of %s lies between the minimum order of %s and the "
                   "maximum order of %s",
                   lw_precise(pack).text, least.text, most.text);
    if (!lw_is_given(state->inputs, LW_ORDER_QTY))
        return false;
    if (!lw_reaches(pin, value[LW_MIN_ORDER]))
        return SAY(state, "order_qty %s is below the minimum order of %s", lw_precise(pin).text,
                   least.text);
    if (!lw_reaches(value[LW_MAX_ORDER], pin))
        return SAY(state, "order_qty %s is above the maximum order of %s", lw_precise(pin).text,
                   most.text);
    lw_span pinned = {pin, pin};
    if (!lw_fit_to_packs(state->inputs, &pinned))
        return SAY(state, "order_qty %s is not a whole number of packs of %s; the nearest is %s",
                   lw_precise(pin).text, lw_precise(pack).text,
                   lw_precise(lw_clamp(pack * round(pin / pack), allowed)).text);
    return false;
}

/* Names whatever sets the longest time on the shelf, or without `on_shelf` the longest cycle. */
static lw_word longest_time(const conflict *state, bool on_shelf)
{
    const lw_domain *domain = &state->solver->domain;
    const double longest = on_shelf ? domain->stockout.high : domain->cycle.high;
    const char *what = "max_cycle is";
    if (on_shelf && longest == state->value[LW_SHELF_LIFE])
        what = "the shelf life is";
    else if (on_shelf && lw_is_given(state->inputs, LW_STOCKOUT) &&
             longest == state->value[LW_STOCKOUT])
        what = "stockout is pinned at";
    else if (longest == state->value[LW_CYCLE])
        what = "cycle is pinned at";
    else if (longest == lw_demand_end(state->inputs, domain->price.low))
        what = "demand falls to 0 after";
    else if (longest < domain->cycle.high)
        what = "all stock has spoiled after";
    lw_word word;
    lw_format(word.text, sizeof word.text, "%s %s", what, lw_duration(longest).text);
    return word;
}

static bool time_limits_conflict(const conflict *state)
{
    lw_domain domain = state->solver->domain;
    const double *value = state->value;
    if (!lw_settle(&domain.cycle))
        return SAY(state, "a cycle of %s is too long: %s", lw_duration(domain.cycle.low).text,
                   longest_time(state, false).text);
    if (lw_settle(&domain.stockout))
        return false;
    if (domain.stockout.low == value[LW_STOCKOUT])
        return SAY(state, "stock would last until a stockout at %s, but %s",
                   lw_duration(value[LW_STOCKOUT]).text, longest_time(state, true).text);
    return SAY(state, "without backorder_cost the stock must last the whole cycle of %s, but %s",
               lw_duration(domain.stockout.low).text, longest_time(state, true).text);
}

static double order_for(const conflict *state, lw_policy policy)
{
    lw_cycle_cache cache;
    lw_cycle cycle;
    lw_cycle_cache_start(&cache, state->inputs);
    cache.decay.discount_rate =
        0; /* the order does not depend on it, and long times are slow with it */
    lw_measure_cycle(&cache, &policy, 0, &cycle);
    return cycle.order_qty;
}

static const char *smallest_order_name(const conflict *state)
{
    const double smallest = state->quantity.low;
    if (lw_is_given(state->inputs, LW_ORDER_QTY))
        return "the pinned order";
    if (lw_is_on(smallest, state->value[LW_MIN_ORDER]))
        return "the minimum order";
    return smallest == state->value[LW_PACK_SIZE] ? "one pack" : "the smallest order";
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
    const char *name = smallest_order_name(state);
    const lw_word smallest = lw_precise(state->quantity.low);
    if (fullest.shortage_length > 0)
        return SAY(state,
                   "%s of %s is more than the %s units that one cycle can take, as %s and %s", name,
                   smallest.text, lw_quantity(most).text, longest_time(state, true).text,
                   longest_time(state, false).text);
    const double time =
        lw_time_to_sell(state->inputs, state->quantity.low, fastest.price, fastest.ads);
    if (isnan(time))
        return SAY(state, "%s of %s would never sell out: %s", name, smallest.text,
                   longest_time(state, true).text);
    return SAY(state, "%s of %s lasts %s, but %s, which takes only %s units", name, smallest.text,
               lw_duration(time).text, longest_time(state, true).text, lw_quantity(most).text);
}

static bool pinned_times_need_another_order(const conflict *state)
{
    const lw_domain *domain = &state->solver->domain;
    if (!lw_is_given(state->inputs, LW_CYCLE) && !lw_is_given(state->inputs, LW_STOCKOUT))
        return false;
    const lw_policy slowest = {domain->stockout.low,
                               lw_clamp(domain->cycle.low - domain->stockout.low, domain->shortage),
                               domain->price.high, domain->ads.low};
    const double least = order_for(state, slowest);
    if (!lw_reaches(state->quantity.high, least))
        return SAY(state,
                   "the pinned times need an order of at least %s, but the largest allowed is %s",
                   lw_precise(least).text, lw_precise(state->quantity.high).text);
    if (!lw_is_given(state->inputs, LW_PACK_SIZE))
        return false;
    return SAY(state,
               "the pinned times need an order of about %s, which is not a whole number of packs "
               "of %s; pin order_qty instead",
               lw_precise(least).text, lw_precise(state->value[LW_PACK_SIZE]).text);
}

static bool scope_is_empty(conflict *state, lw_scope scope)
{
    const lw_inputs *inputs = state->inputs;
    if (scope.tier != LW_ANY)
        state->quantity = lw_overlap(state->quantity, state->solver->tiers[scope.tier].quantity);
    if (!lw_fit_to_packs(inputs, &state->quantity))
        return SAY(state, "no allowed order size falls in this tier");
    if (!inputs->model->stockout_span ||
        (scope.case_index == LW_ANY && inputs->model->case_count > 1))
        return false;
    const size_t index = scope.case_index == LW_ANY ? 0 : scope.case_index;
    lw_subproblem subproblem;
    if (lw_subproblem_start(state->solver, scope.tier == LW_ANY ? 0 : scope.tier, index,
                            &subproblem))
        return false;
    return SAY(state, "no allowed cycle meets the condition: %s",
               inputs->model->cases[index].meaning);
}

void lw_explain_infeasibility(lw_solver_context *solver, lw_scope scope, lw_result *result)
{
    const lw_inputs *inputs = solver->inputs;
    conflict state = {solver, inputs, inputs->value, solver->domain.quantity, result};
    result->status = LW_INFEASIBLE;
    if (order_limits_conflict(&state) || time_limits_conflict(&state) ||
        scope_is_empty(&state, scope) || smallest_order_is_too_large(&state) ||
        pinned_times_need_another_order(&state))
        return;
    if (scope.case_index != LW_ANY)
        lw_result_warn(result, "no allowed order meets the condition: %s",
                       inputs->model->cases[scope.case_index].meaning);
    else if (inputs->model->unmet_condition)
        lw_result_warn(result, "%s", inputs->model->unmet_condition);
    else
        lw_result_warn(result,
                       "no policy meets all the limits and pins together; loosen one of them");
}
