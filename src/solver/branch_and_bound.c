/* Best-first branch and bound (Land and Doig, Econometrica 28, 1960).
 *
 * Every tier and case is relaxed and optimised. A relaxed optimum that is whole in packs, trucks
 * and advertisements is feasible. Any other is split around its coarsest violation, and is dropped
 * once it cannot beat the best feasible policy. The bound is a local optimum, so it is as sure as
 * multistart.c is.
 *
 * Invariants: the open list is sorted, the highest last, and holds only optima with a violation. */
#include "solver/branch_and_bound.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "solver/multistart.h"

#include <assert.h>
#include <math.h>

/* Past either limit the search gives up, and the result says so. */
enum {
    MAX_OPEN = 256,
    MAX_EVALUATIONS = 2000000 /* about a second */
};

typedef struct {
    lw_solver_context *solver;
    lw_search_result found;
    lw_starts starts;
    lw_subproblem open[MAX_OPEN]; /* optimised, and waiting to be split */
    size_t open_count;
} search;

static bool is_promising(const search *state, const lw_subproblem *subproblem)
{

    return !state->found.has_policy ||
           lw_is_clearly_better(&subproblem->optimum, &state->found.best.optimum);
}

static void keep_open(search *state, const lw_subproblem *subproblem)
{
    if (!is_promising(state, subproblem))
        return;
    if (state->open_count == MAX_OPEN) {
        state->found.is_complete = false;
        return;
    }
    /* Among equals, the earlier tier and case goes first. */
    size_t at = state->open_count++;
    for (; at > 0 && !lw_is_clearly_better(&subproblem->optimum, &state->open[at - 1].optimum);
         at--)
        state->open[at] = state->open[at - 1];
    state->open[at] = *subproblem;
}

/* How a relaxed optimum falls short of a real policy. Each is the size of the step that mends it,
 * relative to the decision, or 0 if there is nothing to mend. */
typedef struct {
    double freight, packs, ads;
    double quantity;
    lw_load load;
} violations;

static violations find_violations(const search *state, const lw_subproblem *subproblem)
{
    const lw_inputs *inputs = state->solver->inputs;
    const double quantity =
        lw_clamp(lw_subproblem_cycle(state->solver, subproblem).order_qty, subproblem->quantity);
    violations found = {.quantity = quantity, .load = lw_load_of(inputs, quantity)};

    const lw_charge assumed = lw_freight_floor(inputs, subproblem->quantity);
    const double extra = found.load.charge.fixed - assumed.fixed +
                         (found.load.charge.per_unit - assumed.per_unit) * quantity;
    const double truck = inputs->value[LW_TRUCK_CAPACITY];
    /* Differences within the tolerance of a boundary are not violations. */
    if (extra > 10 * LW_ON_BOUNDARY * assumed.per_unit * quantity &&
        truck > 100 * LW_ON_BOUNDARY * quantity)
        found.freight = truck / quantity;

    const double pack = inputs->value[LW_PACK_SIZE];
    if (pack > 0 && !lw_is_on(quantity, pack * round(quantity / pack)))
        found.packs = pack / quantity;

    const double ads = subproblem->optimum.at[LW_AXIS_ADS];
    if (subproblem->ads.low < subproblem->ads.high && ads != round(ads))
        found.ads = 1 / ads;
    return found;
}

static void add_candidate(search *state, const lw_subproblem *subproblem)
{
    if (!is_promising(state, subproblem))
        return;
    const violations found = find_violations(state, subproblem);
    if (found.freight > 0 || found.packs > 0 || found.ads > 0) {
        keep_open(state, subproblem);
        return;
    }
    state->found.best = *subproblem;
    state->found.has_policy = true;
}

/* A free price that loses money has many local optima, and small changes move them far. */
static bool is_unstable(const search *state, const lw_trial_point *optimum)
{
    return optimum->value < 0 && lw_is_auto(state->solver->inputs, LW_PRICE);
}

static void add_local_optima(search *state, const lw_subproblem *subproblem)
{
    lw_subproblem optima[LW_MAX_OPTIMA];
    const size_t count = lw_multistart(state->solver, subproblem, state->starts, optima);
    size_t highest = 0;
    for (size_t i = 1; i < count; i++)
        highest = optima[i].optimum.value > optima[highest].optimum.value ? i : highest;
    /* The parts of an unstable optimum are searched afresh, which finds the lower ones again. */
    for (size_t i = 0; i < count; i++)
        if (i == highest || !is_unstable(state, &optima[highest].optimum))
            add_candidate(state, &optima[i]);
}

static double length_at(const lw_trial_point *point)
{
    return point->at[LW_AXIS_STOCKOUT] + point->at[LW_AXIS_SHORTAGE];
}

/* A child within a factor of 2.5 of its parent's cycle is taken to be in the same basin, except
 * where falling demand is about to end: there one order size has several optima close together. */
static bool is_plain_neighbour(const search *state, const lw_trial_point *child,
                               const lw_trial_point *parent)
{
    const double ratio = length_at(child) / length_at(parent);
    return !is_unstable(state, child) && ratio > 0.4 && ratio < 2.5 &&
           length_at(child) < lw_demand_end(state->solver->inputs, child->at[LW_AXIS_PRICE]) / 2;
}

/* A part's optimum usually lies next to the whole's. If not, the part is searched afresh. */
static void branch(search *state, const lw_subproblem *parent, lw_span quantity, lw_span ads)
{
    lw_subproblem child = *parent;
    child.quantity = lw_overlap(parent->quantity, quantity);
    child.ads = lw_overlap(parent->ads, ads);
    if (child.ads.low > child.ads.high || !lw_fit_to_packs(state->solver->inputs, &child.quantity))
        return;
    if (lw_local_search(state->solver, &child) &&
        is_plain_neighbour(state, &child.optimum, &parent->optimum))
        add_candidate(state, &child);
    else
        add_local_optima(state, &child);
}

/* The coarsest violation goes first: its bound would otherwise keep countless finer parts open. */
static void split(search *state, const lw_subproblem *subproblem)
{
    const lw_span any = {0, INFINITY};
    const violations found = find_violations(state, subproblem);
    assert(found.freight > 0 || found.packs > 0 || found.ads > 0);
    if (found.ads > lw_max(found.freight, found.packs)) {
        const double below = floor(subproblem->optimum.at[LW_AXIS_ADS]);
        branch(state, subproblem, any, (lw_span){0, below});
        branch(state, subproblem, any, (lw_span){below + 1, INFINITY});
    } else if (found.freight > found.packs) {
        branch(state, subproblem, found.load.quantity, any);
        branch(state, subproblem, (lw_span){0, found.load.neighbours.low}, any);
        branch(state, subproblem, (lw_span){found.load.neighbours.high, INFINITY}, any);
    } else {
        const double pack = state->solver->inputs->value[LW_PACK_SIZE];
        const double below = pack * floor(found.quantity / pack);
        branch(state, subproblem, (lw_span){0, below}, any);
        branch(state, subproblem, (lw_span){below + pack, INFINITY}, any);
    }
}

static void open_whole(search *state, size_t tier, size_t case_index)
{
    lw_subproblem whole;
    if (lw_subproblem_start(state->solver, tier, case_index, &whole))
        add_local_optima(state, &whole);
}

static void search_scope(search *state, lw_scope scope, lw_starts starts)
{
    state->starts = starts;
    state->open_count = 0;
    for (size_t tier = 0; tier < state->solver->tier_count; tier++)
        for (size_t index = 0; index < state->solver->inputs->model->case_count; index++)
            if ((scope.tier == LW_ANY || scope.tier == tier) &&
                (scope.case_index == LW_ANY || scope.case_index == index))
                open_whole(state, tier, index);

    while (state->open_count > 0) {
        const lw_subproblem subproblem = state->open[--state->open_count];
        if (!is_promising(state, &subproblem))
            return;
        if (state->solver->cache.evaluations > MAX_EVALUATIONS) {
            state->found.is_complete = false;
            return;
        }
        split(state, &subproblem);
    }
}

lw_search_result lw_branch_and_bound(lw_solver_context *solver, lw_scope scope)
{
    search state; /* left unset, as it is large */
    state.solver = solver;
    state.found = (lw_search_result){.is_complete = true};
    search_scope(&state, scope, lw_first_starts(solver));
    if (state.starts != LW_ALL_STARTS &&
        !(state.found.has_policy && lw_beats_never_ordering(solver, &state.found.best)))
        search_scope(&state, scope, LW_ALL_STARTS);
    return state.found;
}
