#include "bench/contest.h"

#include "base/work.h"
#include "inventory/demand.h"
#include "models/registry.h"
#include "solver/solver.h"
#include "support/dense.h"
#include "support/draw.h"
#include "support/objective.h"

#include <math.h>
#include <nlopt.h>

#define SHORTEST_CYCLE 1e-5
enum {
    GLOBAL_EVALUATIONS = 2000,
    POLISH_EVALUATIONS = 500
}; /* for each variable */

static struct {
    lw_inputs inputs;
    lw_solver_context solver;
    double penalty; /* worse than any sensible policy */
    int dimension;
    long evaluations;
} current;

const char *contest_model(int model)
{
    return (size_t)model < lw_model_count() ? lw_model_at((size_t)model)->name : NULL;
}

int contest_draw(int model, unsigned long seed)
{
    lw_numerics_start();
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, seed);
    current.inputs = draw_scenario(rng, lw_model_at((size_t)model), DRAW_ORDINARY);
    gsl_rng_free(rng);
    lw_inputs_clear(&current.inputs, lw_only(LW_PACK_SIZE));
    lw_solver_context_start(&current.solver, &current.inputs);

    const lw_domain *domain = &current.solver.domain;
    lw_result result;
    lw_solve(&current.inputs, &result);
    current.penalty = 100 * (fabs(result.figure[LW_R_VALUE]) +
                             fabs(result.figure[LW_R_LEDGER + LW_LINE_PURCHASES]));
    current.dimension = 1 + (domain->shortage.high > 0) + (domain->price.low < domain->price.high) +
                        (domain->ads.low < domain->ads.high);
    return lw_is_solved(&result) ? current.dimension : 0;
}

static double along_log(lw_span span, double share)
{
    return span.low * pow(span.high / span.low, share);
}

/* The peers get every help that a careful user would give: logarithmic axes, a tight range of
 * prices, and times that cannot break the shelf life or outlast demand. */
static lw_policy policy_at(const double *variables)
{
    const lw_domain *domain = &current.solver.domain;
    const lw_span prices = {
        domain->price.low,
        lw_min(domain->price.high, 5 * lw_max(domain->price.low, lw_price_guess(&current.inputs)))};
    const double *next = variables + 1;
    const double short_share = domain->shortage.high > 0 ? *next++ : 0;
    const double price =
        prices.low < prices.high ? prices.low + (prices.high - prices.low) * *next++ : prices.low;
    const double ads =
        domain->ads.low < domain->ads.high ? round(along_log(domain->ads, *next)) : domain->ads.low;
    const double longest =
        lw_min(domain->shortage.high > 0 ? domain->cycle.high : domain->stockout.high,
               lw_demand_end(&current.inputs, price));
    const double cycle =
        along_log((lw_span){lw_min(SHORTEST_CYCLE, longest), longest}, variables[0]);
    /* A peer's step can end a rounding outside its range. */
    const double stockout =
        lw_clamp(cycle * (1 - short_share), (lw_span){0, lw_min(cycle, domain->stockout.high)});
    return (lw_policy){stockout, domain->shortage.high > 0 ? cycle - stockout : 0, price, ads};
}

double contest_gain(const double *variables)
{
    const lw_policy policy = policy_at(variables);
    return policy_gain(&current.solver, &policy);
}

double contest_loss(const double *variables)
{
    const double gain = contest_gain(variables);
    current.evaluations++;
    if (isfinite(gain))
        return -gain < current.penalty ? -gain
                                       : current.penalty * (1 + log(-gain / current.penalty));
    const lw_policy policy = policy_at(variables);
    lw_cycle cycle;
    lw_measure_cycle(&current.solver.cache, &policy, INFINITY, &cycle);
    const double distance =
        fabs(log(cycle.order_qty / lw_clamp(cycle.order_qty, current.solver.domain.quantity)));
    return current.penalty * (2 + (isfinite(distance) ? distance : 100));
}

contest_outcome contest_lotwise(void)
{
    lw_result result;
    const double start = lw_seconds();
    lw_solve(&current.inputs, &result);
    return (contest_outcome){lw_result_gain(&result), lw_seconds() - start, result.evaluations};
}

static double nlopt_loss(unsigned dimension, const double *variables, double *gradient,
                         void *context)
{
    (void)dimension;
    (void)gradient;
    (void)context;
    return contest_loss(variables);
}

static void minimise(nlopt_algorithm algorithm, int evaluations, double tolerance,
                     double *variables)
{
    nlopt_opt optimiser = nlopt_create(algorithm, (unsigned)current.dimension);
    double loss = 0;
    nlopt_set_lower_bounds1(optimiser, 0);
    nlopt_set_upper_bounds1(optimiser, 1);
    nlopt_set_min_objective(optimiser, nlopt_loss, NULL);
    nlopt_set_maxeval(optimiser, evaluations * current.dimension);
    nlopt_set_xtol_abs1(optimiser, tolerance);
    nlopt_set_initial_step1(optimiser, 0.01);
    nlopt_optimize(optimiser, variables, &loss);
    nlopt_destroy(optimiser);
}

contest_outcome contest_nlopt(const char *algorithm)
{
    double variables[LW_MAX_AXES] = {0.5, 0.5, 0.5, 0.5};
    nlopt_srand(1);
    current.evaluations = 0;
    const double start = lw_seconds();
    minimise(nlopt_algorithm_from_string(algorithm), GLOBAL_EVALUATIONS, 1e-6, variables);
    minimise(NLOPT_LN_NELDERMEAD, POLISH_EVALUATIONS, 1e-10, variables);
    const double seconds = lw_seconds() - start;
    return (contest_outcome){contest_gain(variables), seconds, current.evaluations};
}

contest_audit contest_prove(int model, unsigned long seed, bool is_wild)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, seed);
    const lw_inputs inputs =
        draw_scenario(rng, lw_model_at((size_t)model), is_wild ? DRAW_WILD : DRAW_ORDINARY);
    const double dense = dense_search(&inputs, rng).gain;
    gsl_rng_free(rng);

    const lw_goal goal = lw_goal_of(LW_FULL_PROOF);
    lw_result plain;
    lw_result proved;
    lw_solve(&inputs, &plain);
    const double start = lw_seconds();
    lw_solve_for(&inputs, &goal, &proved);
    const double seconds = lw_seconds() - start;
    const double gain = lw_result_gain(&proved);
    const double best = fmax(dense, gain);
    const double bound = lw_gain_bound(&proved);
    return (contest_audit){
        .seconds = seconds,
        .has_packs = lw_is_given(&inputs, LW_PACK_SIZE),
        .is_optimal = isinf(best) || lw_result_gain(&plain) >= best - 1e-6 * fabs(best),
        .is_bounded = plain.stop == LW_PROVED,
        .is_proved = bound == gain || (isfinite(gain) && bound - gain < 1e-4 * fabs(gain)),
        .is_beaten = fmin(bound, lw_gain_bound(&plain)) < dense};
}
