/* Best-first branch and bound (Land and Doig, Econometrica 28, 1960).
 *
 * Every tier and case is relaxed and optimised. A relaxed optimum that is whole in packs, trucks
 * and advertisements is feasible. Any other is split around its coarsest violation, and is dropped
 * once it cannot beat the best feasible policy. A local optimum proves nothing of its subproblem,
 * so the search's bound is the highest that concave_bound.h gave to any subproblem that was not
 * split.
 *
 * Invariants: the open list is sorted, the highest last, and holds only optima with a violation. */
#include "solver/branch_and_bound.h"

#include "inventory/model.h"
#include "solver/concave_bound.h"
#include "solver/local_search.h"
#include "solver/multistart.h"

#include <assert.h>
#include <math.h>

/* Past either limit the search gives up, and the result says so. */
enum {
    MAX_OPEN = 256,
    MAX_EFFORT = 2000000, /* about a second */
    MAX_EFFORT_FROM_ONE_START = 1000
};

typedef struct {
    lw_solver_context *solver;
    lw_search_result found;
    lw_starts starts;
    double rival;
    long last_effort;
    lw_subproblem open[MAX_OPEN]; /* optimised, and waiting to be split */
    size_t open_count;
} search;

/* Among equals, the earlier tier and case wins. */
static bool is_promising(const search *state, const lw_subproblem *subproblem)
{
    const lw_subproblem *best = &state->found.best;
    if (!state->found.has_policy || lw_is_clearly_better(&subproblem->optimum, &best->optimum))
        return true;
    return !lw_is_clearly_better(&best->optimum, &subproblem->optimum) &&
           (subproblem->tier != best->tier ? subproblem->tier < best->tier
                                           : subproblem->case_index < best->case_index);
}

/* For a subproblem that will not be split. */
static void close_with(search *state, double bound)
{
    state->found.bound = lw_max(state->found.bound, bound);
}

static void give_up(search *state, const lw_subproblem *subproblem)
{
    state->found.stop = LW_SEARCH_LIMIT;
    close_with(state, subproblem->bound);
}

static void keep_open(search *state, const lw_subproblem *subproblem)
{
    if (state->open_count == MAX_OPEN) {
        give_up(state, subproblem);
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
    if (is_promising(state, subproblem)) {
        const violations found = find_violations(state, subproblem);
        if (found.freight > 0 || found.packs > 0 || found.ads > 0) {
            keep_open(state, subproblem);
            return;
        }
        state->found.best = *subproblem;
        state->found.has_policy = true;
    }
    close_with(state, subproblem->bound);
}

/* Closes a subproblem without a climb, if that could not beat what is known. */
static bool is_closed_by_bound(search *state, const lw_subproblem *subproblem)
{
    const double known = state->found.has_policy
                             ? lw_max(state->rival, state->found.best.optimum.value)
                             : state->rival;
    if (!lw_concave_excludes(state->solver, subproblem, known))
        return false;
    close_with(state, known);
    return true;
}

/* A free price that loses money has many local optima, and small changes move them far. */
static bool is_unstable(const search *state, const lw_trial_point *optimum)
{
    return optimum->value < 0 && lw_is_auto(state->solver->inputs, LW_PRICE);
}

static void add_local_optima(search *state, const lw_subproblem *subproblem)
{
    lw_subproblem optima[LW_MAX_OPTIMA];
    const lw_subproblem first = lw_at_first_start(state->solver, subproblem);
    if (lw_subproblem_is_infeasible(state->solver, &first) || is_closed_by_bound(state, &first))
        return;
    const size_t count = lw_multistart(state->solver, &first, state->starts, optima);
    if (count == 0)
        close_with(state, first.bound);
    size_t highest = 0;
    for (size_t i = 1; i < count; i++)
        highest = optima[i].optimum.value > optima[highest].optimum.value ? i : highest;
    /* The parts of an unstable optimum are searched afresh, which finds the lower ones again. */
    for (size_t i = 0; i < count; i++)
        if (i == highest || !is_unstable(state, &optima[highest].optimum))
            add_candidate(state, &optima[i]);
}

/* A child within a factor of 2.5 of its parent's cycle is taken to be in the same basin. */
static bool is_plain_neighbour(const search *state, const lw_trial_point *child,
                               const lw_trial_point *parent)
{
    const double ratio = lw_length_at(child->at) / lw_length_at(parent->at);
    return !is_unstable(state, child) && ratio > 0.4 && ratio < 2.5 &&
           !lw_nears_end_of_demand(state->solver, child);
}

/* A part's optimum usually lies next to the whole's. If not, the part is searched afresh. */
static void branch(search *state, const lw_subproblem *parent, lw_span quantity, lw_span ads)
{
    lw_subproblem child = *parent;
    child.quantity = lw_overlap(parent->quantity, quantity);
    child.ads = lw_overlap(parent->ads, ads);
    if (child.ads.low > child.ads.high || !lw_fit_to_packs(state->solver->inputs, &child.quantity))
        return;
    if (lw_subproblem_optimise(state->solver, &child, NULL, 0)) {
        const double bound = lw_concave_bound(state->solver, &child);
        child.bound = lw_min(child.bound, bound);
        if (isfinite(bound) || is_plain_neighbour(state, &child.optimum, &parent->optimum)) {
            add_candidate(state, &child);
            return;
        }
    }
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

static void split_all(search *state)
{
    while (state->open_count > 0) {
        const lw_subproblem subproblem = state->open[--state->open_count];
        if (!is_promising(state, &subproblem))
            close_with(state, subproblem.bound);
        else if (state->solver->cache.effort > state->last_effort)
            give_up(state, &subproblem);
        else
            split(state, &subproblem);
    }
}

static bool start_whole(const search *state, lw_scope scope, size_t number, lw_subproblem *whole)
{
    const size_t cases = state->solver->inputs->model->case_count;
    return lw_is_in_scope(scope, number / cases, number % cases) &&
           lw_subproblem_start(state->solver, number / cases, number % cases, whole);
}

/* The number of the tier and case whose textbook policy does best. */
static size_t find_likeliest(const search *state, lw_scope scope, size_t count)
{
    size_t likeliest = 0;
    double most = -INFINITY;
    for (size_t number = 0; number < count; number++) {
        lw_subproblem whole;
        if (!start_whole(state, scope, number, &whole))
            continue;
        const lw_subproblem first = lw_at_first_start(state->solver, &whole);
        const double gain = lw_relaxed_gain(state->solver, &first);
        likeliest = gain > most ? number : likeliest;
        most = lw_max(gain, most);
    }
    return likeliest;
}

static void search_scope(search *state, lw_scope scope, lw_starts starts)
{
    const size_t count = state->solver->tier_count * state->solver->inputs->model->case_count;
    size_t likeliest = count;
    lw_subproblem whole;
    state->starts = starts;
    state->found.bound = -INFINITY;
    /* A good policy, known early, lets bounds spare the other climbs. */
    if (state->solver->tier_count > 1 && lw_may_be_concave(state->solver)) {
        likeliest = find_likeliest(state, scope, count);
        if (start_whole(state, scope, likeliest, &whole))
            add_local_optima(state, &whole);
        split_all(state);
    }
    for (size_t number = 0; number < count; number++)
        if (number != likeliest && start_whole(state, scope, number, &whole))
            add_local_optima(state, &whole);
    split_all(state);
}

/* The open list is left unset, as it is large. */
static void start_search(search *state, lw_solver_context *solver, double rival, long effort)
{
    state->solver = solver;
    state->found = (lw_search_result){.stop = LW_CONVERGED};
    state->starts = LW_ONE_START;
    state->rival = rival;
    state->last_effort = solver->cache.effort + effort;
    state->open_count = 0;
}

lw_search_result lw_branch_and_bound(lw_solver_context *solver, const lw_goal *goal)
{
    search state;
    start_search(&state, solver, goal->rival, MAX_EFFORT);
    search_scope(&state, goal->scope, lw_first_starts(solver));
    if (state.starts != LW_ALL_STARTS && state.found.bound == INFINITY &&
        !(state.found.has_policy && lw_beats_never_ordering(solver, &state.found.best)))
        search_scope(&state, goal->scope, LW_ALL_STARTS);
    if (state.found.stop == LW_CONVERGED && solver->has_cut_climb)
        state.found.stop = LW_STEP_LIMIT;
    return state.found;
}

void lw_search_from(lw_solver_context *solver, const lw_subproblem *start, lw_search_result *found)
{
    search state;
    lw_subproblem climbed = *start;
    if (!lw_subproblem_optimise(solver, &climbed, NULL, 0))
        return;
    start_search(&state, solver, -INFINITY, MAX_EFFORT_FROM_ONE_START);
    state.found = *found;
    add_candidate(&state, &climbed);
    split_all(&state);
    found->has_policy = state.found.has_policy;
    found->best = state.found.best;
}
