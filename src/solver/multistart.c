/* A search starts at the textbook cycle, and stops there if concave_bound.h proves its optimum.
 * Trends, the papers' accounting and loss-making items add other optima far out: a shelf as long as
 * allowed, a shortage as long as allowed, the highest price. A search starts at each of those,
 * unless the books would be concave at a fixed price and advertising and the optimum beats never
 * ordering.
 *
 * Both that exception and the list are heuristics, and prove nothing. The fractions in the list
 * only place a start inside the right basin.
 *
 * Invariant: the list holds feasible optima that differ, and the best of them if there are too
 * many. */

#include "solver/multistart.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "solver/concave_bound.h"
#include "solver/local_search.h"

#include <assert.h>
#include <math.h>

#define SAME_OPTIMUM 1e-3 /* relative distance within which two searches found the same */
#define ROUNDING 1e-12    /* of a value, as a share of its gross */

typedef struct {
    lw_solver_context *solver;
    const lw_subproblem *subproblem;
    lw_starts starts;
    lw_subproblem *optima;
    size_t count;
} optimum_list;

static bool is_same_optimum(const lw_trial_point *left, const lw_trial_point *right)
{
    const double length = lw_length_at(left->at);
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
    if (lw_subproblem_optimise(list->solver, &subproblem, list->optima, list->count))
        keep_optimum(list, &subproblem);
}

/* The textbook cycle, with decay and interest counted as holding costs. */
static double guess_cycle(const lw_solver_context *solver, const lw_subproblem *subproblem,
                          double rate)
{
    const double *value = solver->inputs->value;
    const lw_charge goods = solver->tiers[subproblem->tier].goods;
    const double holding = value[LW_HOLDING_COST] +
                           goods.per_unit * (value[LW_HOLDING_RATE] +
                                             lw_max(value[LW_CHARGE_RATE], value[LW_EARN_RATE]) +
                                             fabs(value[LW_INFLATION]) + 1 / solver->decay_time);
    const double fixed =
        value[LW_ORDER_COST] + solver->tiers[subproblem->tier].fee[0] + fabs(goods.fixed);
    const double cycle =
        holding > 0 && fixed > 0 ? sqrt(2 * fixed / (rate * holding)) : 1 / LW_DAYS_PER_YEAR;
    const lw_span quantity = subproblem->quantity;
    return lw_clamp(lw_clamp(cycle, (lw_span){quantity.low / rate, quantity.high / rate}),
                    solver->domain.cycle);
}

static double longest_cycle(const lw_solver_context *solver, double price)
{
    return lw_min(solver->domain.cycle.high, lw_demand_end(solver->inputs, price));
}

static lw_trial_point textbook_policy(const lw_solver_context *solver,
                                      const lw_subproblem *subproblem, double price, double ads)
{
    const double rate = lw_demand_rate(solver->inputs, price, ads);
    const double cycle =
        lw_min(guess_cycle(solver, subproblem, rate), longest_cycle(solver, price));
    const double share_shelved = solver->domain.shortage.high > 0 ? 0.85 : 1;
    const double stockout =
        lw_clamp(lw_min(share_shelved * cycle, solver->decay_time), subproblem->stockout);
    return (lw_trial_point){
        .at = {stockout, lw_clamp(lw_min(cycle - stockout, stockout / 4), solver->domain.shortage),
               price, ads}};
}

lw_subproblem lw_at_first_start(const lw_solver_context *solver, const lw_subproblem *subproblem)
{
    lw_subproblem first = *subproblem;
    first.optimum = textbook_policy(solver, subproblem,
                                    lw_clamp(lw_price_guess(solver->inputs), solver->domain.price),
                                    subproblem->ads.low);
    return first;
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
    return lw_has_concave_books(inputs) ? LW_ONE_START : LW_ALL_STARTS;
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

/* The longest shelf and shortage that the largest order leaves room for, or somewhat longer. */
static lw_policy longest_times(const optimum_list *list, double price, double ads)
{
    const lw_inputs *inputs = list->solver->inputs;
    const double impatience = inputs->value[LW_IMPATIENCE];
    const double longest = longest_cycle(list->solver, price);
    const double supply = list->subproblem->quantity.high / lw_demand_rate(inputs, price, ads);
    if (inputs->value[LW_DEMAND_TREND] < 0 || supply >= longest)
        return (lw_policy){longest, longest, price, ads};
    const double wait = impatience > 0 ? expm1(impatience * supply) / impatience : supply;
    return (lw_policy){supply, lw_min(wait, longest), price, ads};
}

static void start_at_far_times(optimum_list *list, const lw_trial_point *textbook)
{
    const lw_solver_context *solver = list->solver;
    const double near = textbook->at[LW_AXIS_STOCKOUT];
    const double price = textbook->at[LW_AXIS_PRICE];
    const double ads = textbook->at[LW_AXIS_ADS];
    const lw_policy longest = longest_times(list, price, ads);
    const bool may_run_short = solver->domain.shortage.high > 0;
    const lw_span span = list->subproblem->stockout;
    const double farthest = lw_clamp(longest.stockout_time, span);
    const double far = lw_clamp(lw_min(farthest, solver->spoilt_time), span);
    if (farthest > far)
        start_at(list, farthest, 0, price, ads);
    if (far > near || may_run_short)
        start_at(list, far, 0, price, ads);
    /* Where demand has died away nothing depends on the shelf's end, so start short of it too. */
    if (farthest == lw_demand_end(solver->inputs, price))
        start_at(list, 0.9 * farthest, 0.1 * farthest, price, ads);
    if (!may_run_short)
        return;
    const double length = longest.shortage_length;
    const double brief = lw_clamp(lw_min(near, longest.stockout_time / 20), span);
    const double half = lw_clamp(lw_min(longest.stockout_time / 2, far), span);
    start_at(list, brief, length - brief, price, ads);
    if (half > brief)
        start_at(list, half, length - half, price, ads);
    if (solver->inputs->model->has_undiscounted_interest)
        start_at(list, brief, length / 2, price, ads);
}

static bool is_one_start_enough(const optimum_list *list)
{
    return list->starts == LW_ONE_START && list->count > 0 &&
           lw_looks_concave(list->solver, &list->optima[0]);
}

static void start_at_each_time(optimum_list *list, double price, double ads)
{
    const lw_trial_point textbook = textbook_policy(list->solver, list->subproblem, price, ads);
    start_at(list, textbook.at[LW_AXIS_STOCKOUT], textbook.at[LW_AXIS_SHORTAGE], price, ads);
    if (!is_one_start_enough(list))
        start_at_far_times(list, &textbook);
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

/* If shelving nothing is a local optimum, shelving all that is allowed may be another. So may no
 * shortage at all, beside one that lasts until demand has died away. */
static void start_at_full_shelves(optimum_list *list)
{
    const lw_span span = list->subproblem->stockout;
    for (size_t i = list->count; i-- > 0;) {
        const double *at = list->optima[i].optimum.at;
        const double length = lw_length_at(at);
        const double fullest = lw_clamp(length, span);
        if (at[LW_AXIS_STOCKOUT] < span.low + 1e-6 * length && fullest > span.low)
            start_at(list, fullest, length - fullest, at[LW_AXIS_PRICE], at[LW_AXIS_ADS]);
        else if (at[LW_AXIS_SHORTAGE] > 0 &&
                 lw_nears_end_of_demand(list->solver, &list->optima[i].optimum))
            start_at(list, at[LW_AXIS_STOCKOUT], 0, at[LW_AXIS_PRICE], at[LW_AXIS_ADS]);
    }
}

/* Ordering costs are spread over more units as advertising grows, so the least can be an optimum
 * beside a better one. Once more has begun to pay, its returns only diminish. */
static bool may_pay_to_advertise_more(const optimum_list *list)
{
    const lw_span ads = list->subproblem->ads;
    bool is_at_least = list->count == 0;
    for (size_t i = 0; i < list->count; i++)
        is_at_least |= list->optima[i].optimum.at[LW_AXIS_ADS] == ads.low;
    return ads.high > ads.low && (is_at_least || list->solver->inputs->value[LW_DEMAND_TREND] != 0);
}

size_t lw_multistart(lw_solver_context *solver, const lw_subproblem *first, lw_starts starts,
                     lw_subproblem optima[LW_MAX_OPTIMA])
{
    optimum_list list = {solver, first, starts, optima, 0};
    const double *at = first->optimum.at;
    start_at(&list, at[LW_AXIS_STOCKOUT], at[LW_AXIS_SHORTAGE], at[LW_AXIS_PRICE], at[LW_AXIS_ADS]);
    if (list.count > 0) {
        const double bound = lw_concave_bound(solver, &optima[0]);
        optima[0].bound = lw_min(optima[0].bound, bound);
        if (isfinite(bound))
            return 1;
    }
    if (!is_one_start_enough(&list)) {
        start_at_far_times(&list, &first->optimum);
        start_at_other_prices(&list, at[LW_AXIS_PRICE]);
        start_at_full_shelves(&list);
    }
    if (may_pay_to_advertise_more(&list))
        start_at_each_time(&list, at[LW_AXIS_PRICE], first->ads.high);
    return list.count;
}
