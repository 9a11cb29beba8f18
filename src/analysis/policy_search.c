#include "analysis/policy_search.h"

#include "analysis/evaluate_policy.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SEED_POLICIES = 16,
    MOST_MOVES = 60
};

lw_trials lw_trials_start(const lw_problem *problem, const lw_risk_design *design,
                          const lw_effort *effort)
{
    return (lw_trials){
        .problem = problem,
        .doubts = &design->doubts,
        .effort = effort,
        .count = design->samples,
        .draws = lw_doubts_draw(&design->doubts, design->samples, design->seed),
        .gains = lw_allocate(design->samples, sizeof(double)),
        .is_bent = lw_allocate(design->samples, sizeof(bool)),
    };
}

void lw_trials_free(lw_trials *trials)
{
    free(trials->draws);
    free(trials->gains);
    free(trials->is_bent);
}

typedef struct {
    const lw_trials *trials;
    size_t index;
} draw;

static void apply_draw(lw_inputs *inputs, const void *context)
{
    const draw *one = context;
    const lw_doubts *doubts = one->trials->doubts;
    lw_doubts_apply(doubts, &one->trials->draws[one->index * doubts->count], inputs);
    lw_inputs_clear(inputs, LW_PINS);
}

static void keep_in_draw(void *context, size_t index)
{
    const lw_trials *trials = context;
    lw_result priced;
    lw_keep_policy(trials->problem, &(lw_tweak){apply_draw, &(draw){trials, index}}, trials->policy,
                   &priced);
    trials->gains[index] = lw_result_gain(&priced);
    trials->is_bent[index] = !lw_is_solved(&priced);
}

static void bend_in_draw(void *context, size_t index)
{
    const lw_trials *trials = context;
    if (!trials->is_bent[index])
        return;
    const lw_tweak tweak = {apply_draw, &(draw){trials, index}};
    lw_result optimum;
    lw_result priced;
    lw_problem_solve(trials->problem, &tweak, &optimum);
    lw_keep_nearest(trials->problem, &tweak, trials->policy, &optimum, &priced);
    trials->gains[index] = lw_result_gain(&priced);
}

bool lw_try_policy(lw_trials *trials, const lw_result *policy, size_t most_bent, lw_error *error)
{
    trials->policy = policy;
    trials->mean_gain = -INFINITY;
    trials->bent_count = trials->unsolved_count = 0;
    if (!lw_run_work(&(lw_work){"Trying a policy", trials->count, keep_in_draw, trials, NULL},
                     trials->effort, error))
        return false;
    for (size_t i = 0; i < trials->count; i++)
        trials->bent_count += trials->is_bent[i];
    if (trials->bent_count > most_bent)
        return true;
    if (trials->bent_count > 0 &&
        !lw_run_work(&(lw_work){"Trying a policy", trials->count, bend_in_draw, trials, NULL},
                     trials->effort, error))
        return false;
    double sum = 0;
    for (size_t i = 0; i < trials->count; i++) {
        trials->unsolved_count += isinf(trials->gains[i]) != 0;
        sum += isinf(trials->gains[i]) ? 0 : trials->gains[i];
    }
    if (trials->unsolved_count < trials->count)
        trials->mean_gain = sum / (double)(trials->count - trials->unsolved_count);
    return true;
}

typedef struct {
    lw_trials *trials;
    lw_result *best;
    double best_gain;
    size_t most_bent;
    bool ok;
    lw_error *error;
} improvement;

static bool is_improved_by(improvement *search, double order_qty, double backlog,
                           const char *supplier)
{
    lw_result candidate = *search->best;
    candidate.figure[LW_R_ORDER_QTY] = order_qty;
    candidate.figure[LW_R_MAX_BACKLOG] = lw_clamp(backlog, (lw_span){0, order_qty});
    memmove(candidate.supplier, supplier, sizeof candidate.supplier);
    search->ok =
        search->ok && lw_try_policy(search->trials, &candidate, search->most_bent, search->error);
    if (!search->ok ||
        !(search->trials->mean_gain > search->best_gain + 1e-10 * fabs(search->best_gain)))
        return false;
    *search->best = candidate;
    search->best_gain = search->trials->mean_gain;
    return true;
}

/* The best policies of single draws bring in other tiers, truck counts and suppliers. */
static void try_optima_of_draws(improvement *search)
{
    const lw_trials *trials = search->trials;
    for (size_t i = 0; i < SEED_POLICIES && i < trials->count; i++) {
        lw_result optimum;
        lw_problem_solve(trials->problem, &(lw_tweak){apply_draw, &(draw){trials, i}}, &optimum);
        if (lw_is_solved(&optimum))
            is_improved_by(search, optimum.figure[LW_R_ORDER_QTY], optimum.figure[LW_R_MAX_BACKLOG],
                           optimum.supplier);
    }
}

static double pack_of(const lw_problem *problem, const char *supplier)
{
    for (size_t i = 0; i < problem->count; i++)
        if (!*supplier || lw_equal(problem->offers[i].spec.text[LW_SUPPLIER], supplier))
            return problem->offers[i].inputs.value[LW_PACK_SIZE];
    return 0;
}

/* A compass search, whose step halves whenever no direction helps. */
static void refine(improvement *search)
{
    const double pack = pack_of(search->trials->problem, search->best->supplier);
    const double *figure = search->best->figure;
    double share = 0.08;
    double refused_step = 0;
    for (int moves = 0; search->ok && share > 2e-4 && moves < MOST_MOVES; moves++) {
        const double order_qty = figure[LW_R_ORDER_QTY];
        const double backlog = figure[LW_R_MAX_BACKLOG];
        const double step =
            pack > 0 ? pack * lw_max(1, round(share * order_qty / pack)) : share * order_qty;
        bool has_moved = false;
        for (int sign = -1; sign <= 1 && !has_moved; sign += 2)
            has_moved =
                (step != refused_step &&
                 is_improved_by(search, order_qty + sign * step,
                                backlog * (1 + sign * step / order_qty), search->best->supplier)) ||
                (backlog > 0 &&
                 is_improved_by(search, order_qty, backlog + sign * share * order_qty / 2,
                                search->best->supplier));
        refused_step = has_moved ? 0 : step;
        share /= has_moved ? 1 : 2;
    }
}

bool lw_improve_policy(lw_trials *trials, lw_result *policy, lw_error *error)
{
    if (!lw_try_policy(trials, policy, trials->count, error))
        return false;
    improvement search = {trials, policy, trials->mean_gain, trials->bent_count, true, error};
    try_optima_of_draws(&search);
    refine(&search);
    return search.ok;
}
