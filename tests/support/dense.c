#include "support/dense.h"

#include "inventory/demand.h"
#include "support/draw.h"
#include "support/objective.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

enum {
    TIME_STEPS = 24,
    SHORTAGE_STEPS = 9,
    WALK_STEPS = 400
};

/* A policy given by its times, or, if `quantity` is set, by its order size. The second kind can sit
 * exactly on a break, a truck or a pack. */
typedef struct {
    lw_policy policy;
    double quantity;
    double gain;
} candidate;

typedef struct {
    lw_solver_context solver;
    gsl_rng *rng;
    gsl_root_fsolver *roots;
    candidate best[TIME_STEPS / 4][2]; /* for each band of cycle lengths and each kind */
} searcher;

static double order_of(searcher *search, const lw_policy *policy)
{
    lw_cycle cycle;
    lw_measure_cycle(&search->solver.cache, policy, INFINITY, &cycle);
    return cycle.order_qty;
}

static void obey_times(const searcher *search, lw_policy *policy)
{
    const lw_domain *domain = &search->solver.domain;
    const double longest =
        lw_min(domain->cycle.high, lw_demand_end(search->solver.inputs, policy->price));
    policy->stockout_time = lw_clamp(lw_min(policy->stockout_time, longest), domain->stockout);
    const lw_span room = {domain->cycle.low - policy->stockout_time,
                          longest - policy->stockout_time};
    policy->shortage_length = lw_clamp(lw_clamp(policy->shortage_length, room), domain->shortage);
}

typedef struct {
    searcher *search;
    lw_policy start, *policy;
    double *time;
    double quantity;
} order_fit;

static double order_excess(double time, void *context)
{
    const order_fit *fit = context;
    *fit->policy = fit->start;
    *fit->time = time;
    obey_times(fit->search, fit->policy);
    return asinh(order_of(fit->search, fit->policy) / fit->quantity - 1);
}

/* Moves one of the policy's times until the order is `quantity`. */
static bool fit_time(searcher *search, lw_policy *policy, double *time, lw_span span,
                     double quantity)
{
    order_fit fit = {search, *policy, policy, time, quantity};
    gsl_function function = {order_excess, &fit};
    const lw_span near = lw_overlap(span, (lw_span){*time / 3, *time * 3});
    if (gsl_root_fsolver_set(search->roots, &function, near.low, near.high) != GSL_SUCCESS &&
        gsl_root_fsolver_set(search->roots, &function, span.low, span.high) != GSL_SUCCESS)
        return false;
    for (int i = 0; i < 60 && gsl_root_fsolver_iterate(search->roots) == GSL_SUCCESS; i++)
        if (fabs(order_excess(gsl_root_fsolver_root(search->roots), &fit)) < 1e-13)
            return true;
    return false;
}

static void judge(searcher *search, candidate *trial)
{
    const lw_domain *domain = &search->solver.domain;
    lw_policy *policy = &trial->policy;
    policy->price = lw_clamp(policy->price, domain->price);
    if (lw_is_auto(search->solver.inputs, LW_ADS))
        policy->ads = round(lw_clamp(policy->ads, domain->ads));
    obey_times(search, policy);
    if (trial->quantity > 0) {
        const double pack = search->solver.inputs->value[LW_PACK_SIZE];
        trial->quantity = lw_clamp(trial->quantity, domain->quantity);
        if (pack > 0)
            trial->quantity = pack * lw_max(1, round(trial->quantity / pack));
        if (!fit_time(search, policy, &policy->stockout_time, domain->stockout, trial->quantity))
            fit_time(search, policy, &policy->shortage_length, domain->shortage, trial->quantity);
    }
    trial->gain = policy_gain(&search->solver, policy);
}

static double nearby_boundary(searcher *search, double quantity)
{
    const lw_solver_context *solver = &search->solver;
    const double *value = solver->inputs->value;
    const lw_span tier =
        solver->tiers[gsl_rng_uniform_int(search->rng, solver->tier_count)].quantity;
    const lw_span load =
        lw_load_of(solver->inputs,
                   quantity + value[LW_TRUCK_CAPACITY] *
                                  draw_uniform(search->rng,
                                               -quantity / (quantity + value[LW_TRUCK_CAPACITY]),
                                               1))
            .quantity;
    const double choices[] = {tier.low,
                              tier.high,
                              load.high,
                              load.high,
                              quantity - value[LW_PACK_SIZE],
                              quantity + value[LW_PACK_SIZE]};
    const double choice = choices[gsl_rng_uniform_int(search->rng, LW_COUNT(choices))];
    return choice > 0 && isfinite(choice) ? choice : quantity;
}

static double jiggle(searcher *search, double number, double size)
{
    return draw_chance(search->rng, 0.5) ? number
                                         : number * exp(draw_uniform(search->rng, -size, size));
}

static void walk(searcher *search, candidate *best)
{
    for (int step = 0; step < WALK_STEPS; step++) {
        const double size = draw_log_uniform(search->rng, 3e-4, 2);
        candidate trial = *best;
        lw_policy *policy = &trial.policy;
        const double offset = 0.1 * policy->stockout_time;
        policy->stockout_time = jiggle(search, policy->stockout_time, size);
        policy->shortage_length = jiggle(search, policy->shortage_length + offset, size) - offset;
        policy->price = jiggle(search, policy->price, size / 4);
        if (lw_is_auto(search->solver.inputs, LW_ADS))
            policy->ads = jiggle(search, policy->ads, size);
        trial.quantity = jiggle(search, trial.quantity, size);
        if (trial.quantity > 0 && draw_chance(search->rng, 0.25))
            trial.quantity = nearby_boundary(search, trial.quantity);
        judge(search, &trial);
        if (trial.gain > best->gain)
            *best = trial;
    }
}

static void scan_times(searcher *search, double price, double ads)
{
    const lw_domain *domain = &search->solver.domain;
    static const double shortage_shares[SHORTAGE_STEPS] = {0,   0.03, 0.1,  0.3,   0.5,
                                                           0.7, 0.9,  0.99, 0.9999};
    for (int i = 0; i < TIME_STEPS; i++) {
        const double cycle = domain->cycle.high * pow(1e-6, i / (TIME_STEPS - 1.0));
        for (int j = 0; j < (domain->shortage.high > 0 ? SHORTAGE_STEPS : 1); j++) {
            candidate trial = {
                {cycle * (1 - shortage_shares[j]), cycle * shortage_shares[j], price, ads}, 0, 0};
            for (int kind = 0; kind < 2; kind++) {
                judge(search, &trial);
                if (trial.gain > search->best[i / 4][kind].gain)
                    search->best[i / 4][kind] = trial;
                trial.quantity = order_of(search, &trial.policy);
            }
        }
    }
}

static lw_span pin_or(const lw_inputs *inputs, lw_parameter_id id, double low, double high)
{
    const double pin = inputs->value[id];
    return lw_is_given(inputs, id) && !lw_is_auto(inputs, id) ? (lw_span){pin, pin}
                                                              : (lw_span){low, high};
}

/* From the parameters' definitions, so that a solver that cut its domain short would be beaten. */
static lw_domain stated_domain(const lw_inputs *inputs)
{
    const double *v = inputs->value;
    const double price =
        lw_is_given(inputs, LW_MARKUP) ? v[LW_MARKUP] * v[LW_UNIT_COST] : v[LW_PRICE];
    const double choke = v[LW_REFERENCE_PRICE] + v[LW_DEMAND] / v[LW_PRICE_SLOPE];
    lw_domain domain = {
        .cycle = pin_or(inputs, LW_CYCLE, 1e-7, fmax(v[LW_MAX_CYCLE], v[LW_STOCKOUT])),
        .stockout =
            lw_overlap(pin_or(inputs, LW_STOCKOUT, 0, INFINITY), (lw_span){0, v[LW_SHELF_LIFE]}),
        .quantity = lw_overlap(pin_or(inputs, LW_ORDER_QTY, 0, INFINITY),
                               (lw_span){v[LW_MIN_ORDER], v[LW_MAX_ORDER]}),
        .price = {price, price},
        .ads = {v[LW_ADS], v[LW_ADS]},
    };
    if (lw_is_auto(inputs, LW_PRICE))
        domain.price = (lw_span){v[lw_is_given(inputs, LW_MIN_PRICE) ? LW_MIN_PRICE : LW_UNIT_COST],
                                 fmin(v[LW_MAX_PRICE], choke * (1 - 1e-9))};
    if (lw_is_auto(inputs, LW_ADS))
        domain.ads = (lw_span){1, v[LW_MAX_ADS]};
    /* Where G reaches 200, an order no longer fits a double. */
    const double overflow = v[LW_FRESH_TIME] + pow(200 / v[LW_DECAY], 1 / v[LW_DECAY_SHAPE]);
    domain.stockout.high = fmin(domain.stockout.high, fmin(overflow, domain.cycle.high));
    if (lw_is_given(inputs, LW_BACKORDER_COST))
        domain.shortage = (lw_span){0, domain.cycle.high};
    else
        domain.stockout = lw_overlap(domain.stockout, domain.cycle);
    return domain;
}

dense_best dense_search(const lw_inputs *inputs, gsl_rng *rng)
{
    searcher search = {.rng = rng, .roots = gsl_root_fsolver_alloc(gsl_root_fsolver_brent)};
    lw_solver_context_start(&search.solver, inputs);
    search.solver.domain = stated_domain(inputs);
    const lw_span prices = search.solver.domain.price;
    const lw_span ads = search.solver.domain.ads;
    for (size_t band = 0; band < LW_COUNT(search.best); band++)
        search.best[band][0].gain = search.best[band][1].gain = -INFINITY;
    const double top_price = lw_min(prices.high, 4 * lw_max(prices.low, lw_price_guess(inputs)));
    for (int i = 0; i <= (prices.low < prices.high ? 5 : 0); i++)
        for (int j = 0; j <= (ads.low < ads.high ? 2 : 0); j++)
            scan_times(&search, prices.low + (top_price - prices.low) * i / 5,
                       ads.low * pow(ads.high / ads.low, j / 2.0));

    dense_best found = {.gain = -INFINITY};
    for (size_t i = 0; i < 2 * LW_COUNT(search.best); i++) {
        candidate *start = &search.best[i / 2][i % 2];
        if (isfinite(start->gain))
            walk(&search, start);
        if (start->gain > found.gain)
            found = (dense_best){start->gain, start->policy};
    }
    gsl_root_fsolver_free(search.roots);
    return found;
}
