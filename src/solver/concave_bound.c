/* No policy gains `gain` a year if F = net - gain span is nowhere positive (Dinkelbach, Management
 * Science 13, 1967). Here F is a concave function of the units shelved plus another of the units
 * backlogged, so each lies under its tangents. Two of them, either side of the optimum, cap it.
 * A Lagrange multiplier takes in the limits on the order, which are linear in those units.
 *
 * Cost: two evaluations with derivatives for each bracket that is tried. */
#include "solver/concave_bound.h"

#include "inventory/demand.h"
#include "inventory/model.h"

#include <math.h>

enum {
    TIMES = LW_AXIS_SHORTAGE + 1
};

/* F at one end of a bracket. */
typedef struct {
    double at[LW_MAX_AXES];
    double excess;
    double units[TIMES]; /* shelved and backlogged */
    double slope[TIMES]; /* by those */
    double size;         /* of the terms in F, and so of its rounding */
} tangent;

typedef struct {
    tangent low, high;
    lw_span times[TIMES];
    lw_span quantity;
} bracket;

static bool is_concave_at(const lw_solver_context *solver, double price, double ads, double gain)
{
    const lw_inputs *inputs = solver->inputs;
    return lw_has_concave_books(inputs) &&
           inputs->model->is_concave(inputs, price, lw_demand_rate(inputs, price, ads), ads, gain);
}

bool lw_looks_concave(const lw_solver_context *solver, const lw_subproblem *subproblem)
{
    const lw_trial_point *optimum = &subproblem->optimum;
    return is_concave_at(solver, optimum->at[LW_AXIS_PRICE], optimum->at[LW_AXIS_ADS],
                         optimum->value);
}

bool lw_may_be_concave(const lw_solver_context *solver)
{
    const lw_domain *domain = &solver->domain;
    return lw_has_concave_books(solver->inputs) && domain->price.low == domain->price.high &&
           domain->ads.low == domain->ads.high &&
           (solver->inputs->value[LW_INFLATION] == 0 || domain->shortage.high == 0);
}

static bool is_concave(const lw_solver_context *solver, const lw_subproblem *subproblem,
                       double gain)
{
    return lw_may_be_concave(solver) && solver->tiers[subproblem->tier].goods.fixed == 0 &&
           is_concave_at(solver, solver->domain.price.low, subproblem->ads.low, gain);
}

static void measure(lw_solver_context *solver, const lw_ledger *ledger, double gain, tangent *end)
{
    static const int place[LW_MAX_AXES] = {0, 1, -1, -1};
    lw_basis_derivatives basis;
    lw_jet totals[LW_TOTAL_COUNT];
    lw_ledger_jets(solver, ledger, end->at, place, &basis, totals);
    const lw_jet *net = &totals[LW_NET];
    const lw_jet *span = &totals[LW_SPAN];
    const lw_jet *quantity = &totals[LW_QUANTITY];
    end->excess = net->value - gain * span->value;
    end->units[LW_AXIS_STOCKOUT] = totals[LW_SHELVED].value;
    end->units[LW_AXIS_SHORTAGE] = quantity->value - totals[LW_SHELVED].value;
    for (int i = 0; i < TIMES; i++)
        end->slope[i] = (net->gradient[i] - gain * span->gradient[i]) / quantity->gradient[i];
    end->size = fabs(net->value) + fabs(gain) * span->value;
    if (solver->inputs->model->objective != LW_COST) /* sales and purchases cancel */
        end->size += quantity->value * (end->at[LW_AXIS_PRICE] + ledger->tier->goods.per_unit);
}

/* The most that one of the two functions, tilted by `multiplier`, rises from the low end. */
static double most_rise(const bracket *ends, int axis, double multiplier)
{
    const tangent *low = &ends->low;
    const tangent *high = &ends->high;
    const double error =
        LW_INTEGRAL_ERROR * low->size / (low->units[0] + low->units[1]) + 1e-12 * fabs(multiplier);
    const double first = low->slope[axis] + multiplier;
    const double last = high->slope[axis] + multiplier + error;
    double before = 0;
    double after = lw_max(0, first + error) * (high->units[axis] - low->units[axis]);
    if (first < error && low->at[axis] > ends->times[axis].low)
        before = (error - first) * low->units[axis];
    if (last > 0 && high->at[axis] < ends->times[axis].high)
        after += last * lw_max(0, ends->quantity.high - high->units[axis]);
    return isnan(first + last) ? NAN : lw_max(before, after);
}

static bool is_never_positive(const bracket *ends, double multiplier)
{
    const tangent *low = &ends->low;
    const double limit = multiplier > 0 ? ends->quantity.low : ends->quantity.high;
    double most = low->excess + 2 * LW_INTEGRAL_ERROR * low->size;
    if (multiplier != 0)
        most += multiplier * (low->units[0] + low->units[1] - limit);
    for (int axis = 0; axis < TIMES; axis++)
        most += most_rise(ends, axis, multiplier);
    return most <= 0;
}

/* `spread` is the bracket's half width, relative to the times of subproblem->optimum. */
static bool excludes(lw_solver_context *solver, const lw_subproblem *subproblem,
                     const lw_span times[TIMES], double spread, double gain)
{
    const lw_ledger ledger = lw_subproblem_ledger(
        solver, subproblem, lw_freight_floor(solver->inputs, subproblem->quantity));
    bracket ends = {.times = {times[0], times[1]},
                    .quantity = lw_just_outside(subproblem->quantity)};
    for (int axis = 0; axis < TIMES; axis++) {
        ends.low.at[axis] = lw_clamp(subproblem->optimum.at[axis] * (1 - spread), times[axis]);
        ends.high.at[axis] = lw_clamp(subproblem->optimum.at[axis] * (1 + spread), times[axis]);
    }
    ends.low.at[LW_AXIS_PRICE] = ends.high.at[LW_AXIS_PRICE] = solver->domain.price.low;
    ends.low.at[LW_AXIS_ADS] = ends.high.at[LW_AXIS_ADS] = subproblem->ads.low;
    measure(solver, &ledger, gain, &ends.low);
    measure(solver, &ledger, gain, &ends.high);

    bool is_excluded = is_never_positive(&ends, 0);
    for (int axis = 0; axis < TIMES && !is_excluded; axis++)
        is_excluded = is_never_positive(&ends, -(ends.low.slope[axis] + ends.high.slope[axis]) / 2);
    return is_excluded;
}

double lw_concave_bound(lw_solver_context *solver, const lw_subproblem *subproblem)
{
    /* A flat optimum needs a wide bracket, and a sharp one more room above it. */
    static const struct {
        double spread, room;
    } brackets[] = {{1e-4, 1e-7}, {3e-3, 1e-7}, {0.1, 1e-7}, {1e-4, 3e-6}};
    const lw_span times[] = {subproblem->stockout, solver->domain.shortage};
    for (size_t i = 0; i < LW_COUNT(brackets); i++) {
        const double gain =
            subproblem->optimum.value + brackets[i].room * subproblem->optimum.gross;
        if (!is_concave(solver, subproblem, gain))
            break;
        if (excludes(solver, subproblem, times, brackets[i].spread, gain))
            return gain;
    }
    return INFINITY;
}

bool lw_concave_excludes(lw_solver_context *solver, const lw_subproblem *subproblem, double gain)
{
    if (!isfinite(gain) || !is_concave(solver, subproblem, gain))
        return false;
    lw_span times[] = {subproblem->stockout, solver->domain.shortage};
    for (int axis = 0; axis < TIMES; axis++)
        if (times[axis].high == solver->inputs->value[LW_MAX_CYCLE])
            times[axis].high = INFINITY;
    return excludes(solver, subproblem, times, 0.25, gain);
}
