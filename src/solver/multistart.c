/* With steady demand and consistent books, the gain of a cycle less any multiple of its length is
 * concave in the units shelved and backlogged (Dinkelbach, Management Science 13, 1967). A local
 * optimum that beats never ordering is then the only one. Trends, the papers' accounting and
 * loss-making items add others far out: a shelf as long as allowed, a shortage as long as allowed,
 * the highest price. A search starts at each of those. That list is a heuristic, and the fractions
 * in it only place a start inside the right basin. No start is skipped because the objective rises
 * from it to a known optimum: a better one can lie off that line.
 *
 * Invariant: the list holds feasible optima that differ, and the best of them if there are too
 * many. */

#include "solver/multistart.h"

#include "inventory/demand.h"
#include "inventory/model.h"

#include <assert.h>
#include <math.h>

#define SAME_OPTIMUM 1e-3 /* relative distance within which two searches found the same */
#define ROUNDING 1e-12    /* of a value, as a share of its gross */
#define NEAR_KINK 0.01    /* relative; finite differences reach a hundredth as far */

typedef struct {
    lw_solver_context *solver;
    const lw_subproblem *subproblem;
    lw_starts starts;
    lw_subproblem *optima;
    size_t count;
} optimum_list;

static bool search_side(lw_solver_context *solver, const lw_subproblem *from, lw_span stockout,
                        lw_trial_point *optimum)
{
    lw_subproblem side = *from;
    side.stockout = stockout;
    if (!lw_subproblem_optimise(solver, &side) ||
        side.optimum.value < optimum->value - ROUNDING * optimum->gross)
        return false;
    *optimum = side.optimum;
    return true;
}

bool lw_local_search(lw_solver_context *solver, lw_subproblem *subproblem)
{
    const lw_decay *decay = &solver->cache.decay;
    const double kink = decay->fresh_time;
    const lw_span span = subproblem->stockout;
    const bool has_kink = !decay->is_literal && span.low < kink && kink < span.high;
    const bool found = lw_subproblem_optimise(solver, subproblem);
    if (!has_kink ||
        (found && fabs(subproblem->optimum.at[LW_AXIS_STOCKOUT] - kink) > NEAR_KINK * kink))
        return found;
    /* Differences taken across the kink mislead, so settle each side apart. */
    lw_trial_point optimum = found ? subproblem->optimum : (lw_trial_point){.value = -INFINITY};
    const bool found_fresh = search_side(solver, subproblem, (lw_span){span.low, kink}, &optimum);
    const bool found_old = search_side(solver, subproblem, (lw_span){kink, span.high}, &optimum);
    subproblem->optimum = optimum;
    return found || found_fresh || found_old;
}

static bool is_same_optimum(const lw_trial_point *left, const lw_trial_point *right)
{
    const double length = left->at[LW_AXIS_STOCKOUT] + left->at[LW_AXIS_SHORTAGE];
    for (int axis = 0; axis < LW_MAX_AXES; axis++)
        if (fabs(left->at[axis] - right->at[axis]) >
            SAME_OPTIMUM * (axis <= LW_AXIS_SHORTAGE ? length : left->at[axis]))
            return false;
    return true;
}

static void keep_optimum(optimum_list *list, const lw_subproblem *subproblem)
{
    assert(isfinite(subproblem->optimum.value));
    lw_subproblem *lowest = list->optima;
    for (size_t i = 0; i < list->count; i++) {
        lw_trial_point *known = &list->optima[i].optimum;
        if (is_same_optimum(known, &subproblem->optimum)) {
            if (subproblem->optimum.value > known->value + ROUNDING * known->gross)
                *known = subproblem->optimum;
            return;
        }
        if (known->value < lowest->optimum.value)
            lowest = &list->optima[i];
    }
    if (list->count < LW_MAX_OPTIMA)
        list->optima[list->count++] = *subproblem;
    else if (subproblem->optimum.value > lowest->optimum.value)
        *lowest = *subproblem;
}

static void start_at(optimum_list *list, double stockout, double shortage, double price, double ads)
{
    lw_subproblem subproblem = *list->subproblem;
    subproblem.optimum = (lw_trial_point){.at = {stockout, shortage, price, ads}};
    if (lw_local_search(list->solver, &subproblem))
        keep_optimum(list, &subproblem);
}

/* The textbook cycle, with decay and interest counted as holding costs. */
static double guess_cycle(const optimum_list *list, double rate)
{
    const lw_solver_context *solver = list->solver;
    const double *value = solver->inputs->value;
    const lw_charge goods = solver->tiers[list->subproblem->tier].goods;
    const double holding = value[LW_HOLDING_COST] +
                           goods.per_unit * (value[LW_HOLDING_RATE] +
                                             lw_max(value[LW_CHARGE_RATE], value[LW_EARN_RATE]) +
                                             fabs(value[LW_INFLATION]) + 1 / solver->decay_time);
    const double fixed = value[LW_ORDER_COST] + fabs(goods.fixed);
    const double cycle =
        holding > 0 && fixed > 0 ? sqrt(2 * fixed / (rate * holding)) : 1 / LW_DAYS_PER_YEAR;
    const lw_span quantity = list->subproblem->quantity;
    return lw_clamp(lw_clamp(cycle, (lw_span){quantity.low / rate, quantity.high / rate}),
                    solver->domain.cycle);
}

lw_starts lw_first_starts(const lw_solver_context *solver)
{
    const lw_inputs *inputs = solver->inputs;
    const double *value = inputs->value;
    if (lw_demand_end(inputs, lw_clamp(lw_price_guess(inputs), solver->domain.price)) <
            2 * solver->domain.cycle.high &&
        !lw_seeks_profit(inputs))
        return LW_ALL_STARTS; /* where demand dies away, so does cost */
    for (size_t tier = 0; tier < solver->tier_count; tier++)
        if (value[LW_SALVAGE_VALUE] >
            solver->tiers[tier].goods.per_unit * (1 - value[LW_CASH_DISCOUNT]))
            return LW_ALL_STARTS;
    const bool is_concave = inputs->model->is_concave_when_steady && value[LW_DEMAND_TREND] == 0 &&
                            value[LW_INFLATION] >= 0;
    return is_concave ? LW_ONE_START : LW_ALL_STARTS;
}

bool lw_beats_never_ordering(lw_solver_context *solver, const lw_subproblem *subproblem)
{
    const lw_inputs *inputs = solver->inputs;
    const double *value = inputs->value;
    if (subproblem->optimum.value > 0 || lw_seeks_profit(inputs))
        return subproblem->optimum.value > 0;
    if (!lw_is_given(inputs, LW_BACKORDER_COST))
        return true;
    /* For each unit of demand, never ordering costs Cl and Cb / delta, less discounting. */
    const double cost_per_unit =
        -subproblem->optimum.value / lw_subproblem_cycle(solver, subproblem).rate.flat;
    const double horizon = solver->domain.cycle.high;
    const double patience = 1 / (value[LW_IMPATIENCE] + 4 / horizon);
    const double never = (value[LW_BACKORDER_COST] * patience +
                          value[LW_LOST_SALE_COST] * value[LW_IMPATIENCE] * patience) *
                         exp(-fabs(value[LW_INFLATION]) * horizon);
    return cost_per_unit < never;
}

static void start_at_far_times(optimum_list *list, double near, double longest, double price,
                               double ads)
{
    const lw_span span = list->subproblem->stockout;
    const double far = lw_clamp(longest, span);
    if (far > near || list->solver->domain.shortage.high > 0)
        start_at(list, far, 0, price, ads);
    /* Where demand has died away nothing depends on the shelf's end, so start short of it too. */
    if (far == lw_demand_end(list->solver->inputs, price))
        start_at(list, 0.9 * far, 0.1 * far, price, ads);
    if (list->solver->domain.shortage.high == 0)
        return;
    const double brief = lw_clamp(lw_min(near, longest / 20), span);
    const double half = lw_clamp(longest / 2, span);
    start_at(list, brief, longest - brief, price, ads);
    if (half > brief)
        start_at(list, half, longest - half, price, ads);
    if (list->solver->inputs->model->has_undiscounted_interest)
        start_at(list, brief, longest / 2, price, ads);
}

/* Returns true if the first start was enough. */
static bool start_at_each_time(optimum_list *list, double price, double ads)
{
    const lw_inputs *inputs = list->solver->inputs;
    const lw_domain *domain = &list->solver->domain;
    const double rate = lw_demand_at(inputs, price) * pow(ads, inputs->value[LW_AD_ELASTICITY]);
    const double longest = lw_min(domain->cycle.high, lw_demand_end(inputs, price));
    const double cycle = lw_min(guess_cycle(list, rate), longest);
    const double share_shelved = domain->shortage.high > 0 ? 0.85 : 1;
    const double near = lw_clamp(lw_min(share_shelved * cycle, list->solver->decay_time),
                                 list->subproblem->stockout);

    start_at(list, near, lw_min(cycle - near, near / 4), price, ads);
    if (list->count > 0 && list->starts == LW_ONE_START)
        return true;
    start_at_far_times(list, near, longest, price, ads);
    return false;
}

static void start_at_other_prices(optimum_list *list, double guess)
{
    const lw_span prices = list->solver->domain.price;
    const double ads = list->subproblem->ads.low;
    if (prices.high > guess) {
        start_at_each_time(list, prices.high, ads);
        /* At the very end of demand the objective is flat, so start a little short of it too. */
        if (list->solver->inputs->value[LW_PRICE_SLOPE] > 0)
            start_at_each_time(list, prices.high - (prices.high - guess) / 10, ads);
    }
    /* A lower price puts off the day when falling demand ends the cycle. */
    if (prices.low < guess && list->solver->inputs->value[LW_DEMAND_TREND] < 0)
        start_at_each_time(list, prices.low, ads);
}

/* If shelving nothing is a local optimum, shelving all that is allowed may be another. */
static void start_at_full_shelves(optimum_list *list)
{
    const lw_span span = list->subproblem->stockout;
    for (size_t i = list->count; i-- > 0;) {
        const double *at = list->optima[i].optimum.at;
        const double length = at[LW_AXIS_STOCKOUT] + at[LW_AXIS_SHORTAGE];
        const double fullest = lw_clamp(length, span);
        if (at[LW_AXIS_STOCKOUT] < span.low + 1e-6 * length && fullest > span.low)
            start_at(list, fullest, length - fullest, at[LW_AXIS_PRICE], at[LW_AXIS_ADS]);
    }
}

size_t lw_multistart(lw_solver_context *solver, const lw_subproblem *subproblem, lw_starts starts,
                     lw_subproblem optima[LW_MAX_OPTIMA])
{
    optimum_list list = {solver, subproblem, starts, optima, 0};
    if (lw_subproblem_is_infeasible(solver, subproblem))
        return 0;
    const double price = lw_clamp(lw_price_guess(solver->inputs), solver->domain.price);
    if (!start_at_each_time(&list, price, subproblem->ads.low)) {
        start_at_other_prices(&list, price);
        start_at_full_shelves(&list);
    }
    /* Ordering costs are spread over more units as advertising grows, so both ends can be optima.
     */
    if (subproblem->ads.high > subproblem->ads.low)
        start_at_each_time(&list, price, subproblem->ads.high);
    return list.count;
}
