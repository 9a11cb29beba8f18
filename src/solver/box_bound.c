/* No policy gains more than the target if F = net - target span is nowhere positive. F is bounded
 * by its enclosure and by the mean-value form, whose excess falls with the square of the box's
 * width (Hansen and Walster, Global Optimization Using Interval Analysis, 2004).
 *
 * In a box that lies within every limit, the form is taken about Baumann's centre, which makes it
 * least, and the box shrinks to a face wherever F is monotone. Where limits cross the box,
 * multiples of them are added to F. Any multipliers that are not negative keep the bound true, so
 * they are chosen in plain arithmetic.
 *
 * Invariant: NaN means "not known", so every test that excludes a box fails on it. */
#include "solver/box_bound.h"

#include "inventory/demand.h"
#include "inventory/interval_arithmetic.h"
#include "inventory/model.h"
#include "models/accounts.h"
#include "solver/multipliers.h"

#define NARROWEST 1e-11 /* side that is cut, relative to its high end */

/* Each must not be negative. */
enum {
    ENOUGH_ORDERED,
    LITTLE_ORDERED,
    LONG_ENOUGH,
    SHORT_ENOUGH,
    FINAL_DEMAND,
    CONDITION,
    LIMIT_COUNT = CONDITION + LW_MAX_CONDITIONS
};
_Static_assert((int)LIMIT_COUNT <= (int)LW_MAX_PLANES, "each limit may cross a box");

/* Over a box, or at a point. */
typedef struct {
    lw_basis_enclosure basis;
    lw_enclosure total[LW_TOTAL_COUNT];
} measured;

typedef struct {
    lw_solver_context *solver;
    lw_box *box;
    lw_ledger ledger; /* without freight, which depends on the order sizes that the box has */
    lw_charge freight;
    double target;
    measured whole;
    int crossing[LIMIT_COUNT];
    lw_enclosure limit[LIMIT_COUNT]; /* those that cross, over the box */
    int crossing_count;
} bounding;

static void measure(const bounding *state, const lw_span side[LW_MAX_AXES], bool is_point,
                    measured *result)
{
    lw_cycle_cache *cache = &state->solver->cache;
    const double due = state->ledger.credit_period;
    lw_basis low;
    lw_basis high;
    lw_measure_basis(cache, &(lw_policy){side[0].low, side[1].low, side[2].low, side[3].low}, due,
                     &low);
    if (!is_point)
        lw_measure_basis(cache,
                         &(lw_policy){side[0].high, side[1].high, side[2].high, side[3].high}, due,
                         &high);
    lw_enclose_basis(&(lw_basis_context){cache->inputs, &cache->decay, due}, &low,
                     is_point ? &low : &high, &result->basis);
    lw_account_enclosures(&state->ledger, &result->basis, result->total);
}

static lw_enclosure excess_of(const bounding *state, const measured *at)
{
    const lw_enclosure freight = plus(constant(state->freight.fixed),
                                      scaled(state->freight.per_unit, at->total[LW_QUANTITY]));
    return plus(plus(at->total[LW_NET], scaled(-1, freight)),
                scaled(-state->target, at->total[LW_SPAN]));
}

static lw_enclosure limit_of(const bounding *state, const measured *at, int limit)
{
    if (limit >= CONDITION)
        return at->total[LW_CONDITION + limit - CONDITION];
    const bool is_of_order = limit <= LITTLE_ORDERED;
    const lw_enclosure level = is_of_order ? at->total[LW_QUANTITY]
                                           : plus(basis_function(&at->basis, LW_B_STOCKOUT),
                                                  basis_function(&at->basis, LW_B_SHORTAGE));
    if (limit == FINAL_DEMAND)
        return plus(basis_function(&at->basis, LW_B_DEMAND),
                    scaled(lw_just_below(state->solver->inputs->value[LW_DEMAND_TREND]), level));
    const lw_span allowed =
        lw_just_outside(is_of_order ? state->box->quantity : state->solver->domain.cycle);
    return limit == ENOUGH_ORDERED || limit == LONG_ENOUGH
               ? plus(level, constant(-allowed.low))
               : plus(constant(allowed.high), scaled(-1, level));
}

/* Cuts off the times that add up to too long or too short a cycle. */
static bool trim_times(const lw_solver_context *solver, lw_box *box)
{
    lw_span cycle = solver->domain.cycle;
    cycle.high = lw_min(cycle.high, lw_demand_end(solver->inputs, box->side[LW_AXIS_PRICE].low));
    cycle = lw_just_outside(cycle);
    for (int axis = 0; axis <= LW_AXIS_SHORTAGE; axis++) {
        const lw_span other = box->side[1 - axis];
        lw_span *side = &box->side[axis];
        *side = lw_overlap(*side, (lw_span){cycle.low - other.high, cycle.high - other.low});
        if (side->low > side->high)
            return false;
    }
    return true;
}

static bool trim_orders(bounding *state)
{
    const lw_inputs *inputs = state->solver->inputs;
    lw_span *quantity = &state->box->quantity;
    const lw_span orders = state->whole.total[LW_QUANTITY].value;
    if (orders.high <= 0)
        return false;
    /* lw_overlap takes its second span where the first is NaN. */
    *quantity = lw_overlap(lw_just_outside(orders), *quantity);
    if (!lw_fit_to_packs(inputs, quantity))
        return false;
    state->freight = lw_freight_floor(inputs, *quantity);
    return true;
}

/* False if one of them is broken all over the box. */
static bool find_crossing_limits(bounding *state, bool *are_known)
{
    const lw_inputs *inputs = state->solver->inputs;
    const int count = CONDITION + inputs->model->cases[state->box->case_index].condition_count;
    *are_known = true;
    state->crossing_count = 0;
    for (int limit = 0; limit < count; limit++) {
        if ((limit == FINAL_DEMAND && inputs->value[LW_DEMAND_TREND] >= 0) ||
            (limit == ENOUGH_ORDERED && state->box->quantity.low == 0))
            continue;
        const lw_enclosure level = limit_of(state, &state->whole, limit);
        if (level.value.high < 0)
            return false;
        if (level.value.low < 0) {
            state->crossing[state->crossing_count] = limit;
            state->limit[state->crossing_count++] = level;
        }
        *are_known &= !isnan(level.value.low + level.value.high);
    }
    return true;
}

static double width_of(lw_span span)
{
    return span.high - span.low;
}

static double baumann_centre(lw_span side, lw_span slope)
{
    if (slope.low >= 0 || slope.high <= 0)
        return slope.low >= 0 ? side.high : side.low;
    const double share = slope.high / width_of(slope);
    return lw_clamp(side.low + (isnan(share) ? 0.5 : share) * width_of(side), side);
}

static double mean_value_bound(const lw_box *box, const lw_span *centre, const lw_enclosure *whole,
                               const lw_enclosure *at_centre)
{
    lw_span sum = at_centre->value;
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        const lw_span side = box->side[axis];
        if (side.low < side.high)
            sum = lw_interval_plus(
                sum, lw_interval_times(whole->slope[axis],
                                       lw_interval_rounded(side.low - centre[axis].low,
                                                           side.high - centre[axis].low)));
    }
    return sum.high;
}

/* The mean-value form about the middle of the box, which is scaled to a cube from -1 to 1. */
static lw_plane plane_over(const lw_box *box, const lw_enclosure *whole,
                           const lw_enclosure *at_middle)
{
    lw_plane plane = {.height = at_middle->value.high};
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        const double radius = width_of(box->side[axis]) / 2;
        if (radius > 0) {
            plane.slope[axis] = radius * (whole->slope[axis].low + whole->slope[axis].high) / 2;
            plane.height += radius * width_of(whole->slope[axis]) / 2;
        }
    }
    return plane;
}

/* Adds multiples of the crossing limits to F. False if one of them is broken all over the box. */
static bool add_limits(const bounding *state, const lw_span *middle, const measured *point,
                       lw_enclosure *excess, lw_enclosure *at_middle)
{
    lw_enclosure levels[LIMIT_COUNT];
    lw_plane planes[LIMIT_COUNT];
    double multiplier[LIMIT_COUNT];
    for (int k = 0; k < state->crossing_count; k++) {
        levels[k] = limit_of(state, point, state->crossing[k]);
        if (mean_value_bound(state->box, middle, &state->limit[k], &levels[k]) < 0)
            return false;
        planes[k] = plane_over(state->box, &state->limit[k], &levels[k]);
    }
    const lw_plane objective = plane_over(state->box, excess, at_middle);
    lw_choose_multipliers(&objective, planes, state->crossing_count, multiplier);
    for (int k = 0; k < state->crossing_count; k++) {
        if (multiplier[k] > 0) {
            *excess = plus(*excess, scaled(multiplier[k], state->limit[k]));
            *at_middle = plus(*at_middle, scaled(multiplier[k], levels[k]));
        }
    }
    return true;
}

/* The side that adds most to the mean-value form's excess; if that is unknown, the longest. */
static int choose_axis(const lw_box *box, const lw_enclosure *excess)
{
    const double longest_time = box->side[LW_AXIS_STOCKOUT].high + box->side[LW_AXIS_SHORTAGE].high;
    double shares[LW_MAX_AXES];
    double errors[LW_MAX_AXES];
    int longest = -1;
    int worst = -1;
    bool are_known = true;
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        const lw_span side = box->side[axis];
        shares[axis] = width_of(side) / (axis <= LW_AXIS_SHORTAGE ? longest_time : side.high);
        errors[axis] = width_of(side) * width_of(excess->slope[axis]);
        if (!(shares[axis] > NARROWEST))
            continue;
        are_known &= isfinite(errors[axis]) != 0;
        longest = longest < 0 || shares[axis] > shares[longest] ? axis : longest;
        worst = worst < 0 || errors[axis] > errors[worst] ? axis : worst;
    }
    return worst >= 0 && are_known && shares[worst] > 1e-3 * shares[longest] ? worst : longest;
}

/* Returns whether the box has shrunk. F must be monotone for every target up to the box's bound. */
static bool shrink_to_faces(const bounding *state, const lw_enclosure *excess)
{
    lw_box *box = state->box;
    const lw_span lower = lw_interval_rounded(state->target - box->bound, 0);
    bool has_shrunk = false;
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        lw_span *side = &box->side[axis];
        const lw_span slope = lw_interval_plus(
            excess->slope[axis], lw_interval_times(lower, state->whole.total[LW_SPAN].slope[axis]));
        if (side->low < side->high && (slope.low >= 0 || slope.high <= 0)) {
            side->low = side->high = baumann_centre(*side, slope);
            has_shrunk = true;
        }
    }
    return has_shrunk;
}

/* Whether every policy in the box is a real one, with the freight that F assumes. */
static bool is_free(const bounding *state)
{
    const lw_inputs *inputs = state->solver->inputs;
    const lw_span quantity = state->box->quantity;
    return state->crossing_count == 0 && inputs->value[LW_PACK_SIZE] == 0 &&
           quantity.high <= lw_load_of(inputs, quantity.low).quantity.high;
}

static bool bound_by_mean_value(bounding *state, lw_enclosure excess)
{
    lw_box *box = state->box;
    lw_span centre[LW_MAX_AXES];
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        const lw_span side = box->side[axis];
        centre[axis].low = centre[axis].high = state->crossing_count > 0
                                                   ? (side.low + side.high) / 2
                                                   : baumann_centre(side, excess.slope[axis]);
    }
    measured point;
    measure(state, centre, true, &point);
    double most = excess.value.high;
    lw_enclosure at_centre = excess_of(state, &point);
    if (!add_limits(state, centre, &point, &excess, &at_centre))
        return false;
    most = fmin(most, mean_value_bound(box, centre, &excess, &at_centre));
    if (most <= 0)
        return false;
    const double shortest = state->whole.total[LW_SPAN].value.low;
    if (shortest > 0)
        box->bound = fmin(box->bound, lw_interval_plus((lw_span){state->target, state->target},
                                                       lw_interval_rounded(0, most / shortest))
                                          .high);
    box->axis = choose_axis(box, &excess);
    box->is_promising = !(at_centre.value.low <= 0);
    return true;
}

bool lw_bound_box(lw_solver_context *solver, double target, lw_box *box)
{
    bounding state; /* the large members are written before they are read */
    state.solver = solver;
    state.box = box;
    state.target = isfinite(target) ? target : NAN;
    state.ledger = lw_subproblem_ledger(
        solver, &(lw_subproblem){.tier = box->tier, .case_index = box->case_index},
        (lw_charge){0, 0});
    for (;;) {
        bool are_limits_known = false;
        if (!trim_times(solver, box))
            return false;
        measure(&state, box->side, false, &state.whole);
        if (!trim_orders(&state) || !find_crossing_limits(&state, &are_limits_known))
            return false;
        const lw_enclosure excess = excess_of(&state, &state.whole);
        if (excess.value.high <= 0)
            return false;
        if (!bound_by_mean_value(&state, excess))
            return false;
        if (!are_limits_known || !is_free(&state) || !shrink_to_faces(&state, &excess))
            return true;
    }
}
