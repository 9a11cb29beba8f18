#include "solver/evaluate.h"

#include "base/roots.h"
#include "inventory/demand.h"
#include "inventory/model.h"
#include "inventory/validate.h"

#include "solver/local_search.h"
#include "solver/outcome.h"

#include <assert.h>
#include <math.h>

/* The policy is written into the inputs as pins, so that the domain holds it to every limit and a
 * refusal can name it. False, with the result filled in, if those inputs are invalid. */
static bool start(lw_solver_context *solver, const lw_inputs *inputs, lw_result *result)
{
    assert(!lw_has_any(inputs->automatic));
    lw_error error;
    if (!lw_validate(inputs, &error)) {
        lw_result_refuse(result, inputs->model->name, LW_INVALID, error.message);
        return false;
    }
    lw_solver_context_start(solver, inputs);
    return true;
}

/* Of the tiers and cases that hold the policy, the best applies, and among equals the first. */
static void finish(lw_solver_context *solver, double stockout_time, double shortage,
                   lw_result *result)
{
    const lw_domain *domain = &solver->domain;
    lw_search_result found = {.bound = INFINITY, .stop = LW_NOT_SEARCHED};
    for (size_t tier = 0; tier < solver->tier_count && isfinite(stockout_time + shortage); tier++) {
        for (size_t index = 0; index < solver->inputs->model->case_count; index++) {
            lw_subproblem part;
            if (!lw_subproblem_start(solver, tier, index, &part))
                continue;
            part.optimum = (lw_trial_point){
                .at = {stockout_time, shortage, domain->price.low, domain->ads.low}};
            if (lw_subproblem_evaluate(solver, &part) &&
                (!found.has_policy || lw_is_clearly_better(&part.optimum, &found.best.optimum))) {
                found.best = part;
                found.has_policy = true;
            }
        }
    }
    lw_describe_outcome(solver, &found, (lw_scope){LW_ANY, LW_ANY}, result);
}

static void evaluate_times(lw_inputs *inputs, bool is_valid, double stockout_time, double cycle,
                           lw_result *result)
{
    lw_solver_context solver;
    lw_inputs_set(inputs, LW_STOCKOUT, stockout_time);
    lw_inputs_set(inputs, LW_CYCLE, cycle);
    if (is_valid)
        lw_solver_context_start(&solver, inputs);
    if (is_valid || start(&solver, inputs, result))
        finish(&solver, stockout_time, lw_max(0, cycle - stockout_time), result);
}

void lw_evaluate_times(const lw_inputs *inputs, double stockout_time, double cycle,
                       lw_result *result)
{
    lw_inputs pinned = *inputs;
    lw_inputs_clear(&pinned, LW_SET(LW_PINS));
    evaluate_times(&pinned, false, stockout_time, cycle, result);
}

void lw_evaluate_searched_times(const lw_inputs *inputs, double stockout_time, double cycle,
                                lw_result *result)
{
    lw_inputs pinned = *inputs;
    evaluate_times(&pinned, stockout_time > 0 && cycle <= inputs->value[LW_MAX_CYCLE],
                   stockout_time, cycle, result);
}

typedef struct {
    lw_cycle_cache *cache;
    lw_policy policy;
    double backlog;
} shortage_search;

static double excess_backlog(double length, void *context)
{
    shortage_search *search = context;
    lw_cycle cycle;
    search->policy.shortage_length = length;
    lw_measure_cycle(search->cache, &search->policy, INFINITY, &cycle);
    return cycle.backlog - search->backlog;
}

/* NaN if no allowed shortage gathers that many backorders. */
static double time_to_backlog(lw_solver_context *solver, double stockout_time, double backlog)
{
    const lw_domain *domain = &solver->domain;
    shortage_search search = {
        &solver->cache, {stockout_time, 0, domain->price.low, domain->ads.low}, backlog};
    lw_cycle cycle;
    lw_measure_cycle(&solver->cache, &search.policy, INFINITY, &cycle);
    const double longest = lw_just_above(domain->shortage.high);
    double guess = backlog / cycle.rate.flat;
    /* With falling demand the backlog rises and then falls, so long strides could pass the peak. */
    while (cycle.rate.trend < 0 && guess < longest && excess_backlog(guess, &search) < 0)
        guess *= 1.02;
    return lw_first_root(excess_backlog, &search, guess, longest);
}

/* The bounds of a search are no limit on a policy that is given. */
static bool start_unbounded(lw_solver_context *solver, const lw_inputs *inputs, lw_result *result)
{
    if (!start(solver, inputs, result))
        return false;
    solver->domain =
        lw_domain_within(inputs, (lw_span){1e-3 * LW_MIN_CYCLE, 1e3 * inputs->value[LW_MAX_CYCLE]});
    return true;
}

static void evaluate_order(const lw_inputs *inputs, double order_qty, double backlog,
                           bool charges_unsold, lw_result *result)
{
    lw_inputs pinned = *inputs;
    lw_inputs_clear(&pinned, LW_SET(LW_PINS));
    lw_inputs_set(&pinned, LW_ORDER_QTY, order_qty);
    if (backlog == 0)
        lw_inputs_clear(&pinned, LW_SET(LW_BACKLOG_PARAMETERS));
    lw_solver_context solver;
    if (!start_unbounded(&solver, &pinned, result))
        return;

    const bool runs_short = lw_is_given(&pinned, LW_BACKORDER_COST);
    const double shelved = order_qty - (runs_short ? backlog : 0);
    lw_policy policy = {0, 0, solver.domain.price.low, solver.domain.ads.low};
    const double longest =
        lw_min(pinned.value[LW_SHELF_LIFE], lw_demand_end(&pinned, policy.price));
    double lasts = lw_time_to_sell(&pinned, shelved, policy.price, policy.ads);
    double unsold = 0;
    if (charges_unsold && isfinite(longest) && !lw_reaches(longest, lasts)) {
        lw_cycle cycle;
        policy.stockout_time = lasts = longest;
        lw_measure_cycle(&solver.cache, &policy, INFINITY, &cycle);
        unsold = shelved - cycle.shelved;
    }

    if (runs_short && isnan(lasts))
        lw_inputs_clear(&pinned, lw_only(LW_BACKORDER_COST));
    else if (runs_short)
        lw_inputs_set(&pinned, LW_STOCKOUT, lasts);
    if (runs_short && !start_unbounded(&solver, &pinned, result))
        return;
    solver.unsold = unsold;
    finish(&solver, lasts,
           runs_short && !isnan(lasts) ? time_to_backlog(&solver, lasts, backlog) : 0, result);
}

void lw_evaluate_order(const lw_inputs *inputs, double order_qty, double backlog, lw_result *result)
{
    evaluate_order(inputs, order_qty, backlog, false, result);
}

void lw_evaluate_wasteful_order(const lw_inputs *inputs, double order_qty, double backlog,
                                lw_result *result)
{
    evaluate_order(inputs, order_qty, backlog, true, result);
}
