/* Sample average approximation: every policy is priced on the same draws, so their differences are
 * not noise. The best is sought among the draws' own optima, and then by compass search (Kolda,
 * Lewis and Torczon, SIAM Review 45, 2003), with steps from 8% of the order down to 0.02%. */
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

lw_policy_samples lw_policy_samples_start(const lw_offers *offers, const lw_risk_request *request,
                                          const lw_work_options *work_options)
{
    return (lw_policy_samples){
        .offers = offers,
        .uncertainties = &request->uncertainties,
        .work_options = work_options,
        .count = request->samples,
        .draws = lw_draw_samples(&request->uncertainties, request->samples, request->seed),
        .gains = lw_allocate(request->samples, sizeof(double)),
        .breaks_limit = lw_allocate(request->samples, sizeof(bool)),
        .leaves_unsold = lw_allocate(request->samples, sizeof(bool)),
    };
}

void lw_policy_samples_free(lw_policy_samples *samples)
{
    free(samples->draws);
    free(samples->gains);
    free(samples->breaks_limit);
    free(samples->leaves_unsold);
}

typedef struct {
    const lw_policy_samples *samples;
    size_t index;
} draw;

static void apply_draw(lw_inputs *inputs, const void *context)
{
    const draw *one = context;
    const lw_uncertainties *uncertainties = one->samples->uncertainties;
    lw_apply_sample(uncertainties, &one->samples->draws[one->index * uncertainties->count], inputs);
    lw_inputs_clear(inputs, LW_SET(LW_PINS));
}

static void price_in_draw(void *context, size_t index)
{
    const lw_policy_samples *samples = context;
    lw_result priced;
    const lw_input_change change = {apply_draw, &(draw){samples, index}};
    lw_evaluate_under(samples->offers, &change, samples->policy, &priced);
    const bool is_kept = lw_is_solved(&priced);
    if (!is_kept)
        lw_evaluate_with_unsold(samples->offers, &change, samples->policy, &priced);
    samples->leaves_unsold[index] = !is_kept && lw_is_solved(&priced);
    samples->gains[index] = lw_result_gain(&priced);
    samples->breaks_limit[index] = !lw_is_solved(&priced);
}

static void price_nearest_in_draw(void *context, size_t index)
{
    const lw_policy_samples *samples = context;
    if (!samples->breaks_limit[index])
        return;
    const lw_input_change change = {apply_draw, &(draw){samples, index}};
    lw_result optimum;
    lw_result priced;
    lw_solve_best_offer(samples->offers, &change, &optimum);
    lw_evaluate_nearest(samples->offers, &change, samples->policy, &optimum, &priced);
    samples->gains[index] = lw_result_gain(&priced);
}

bool lw_try_policy(lw_policy_samples *samples, const lw_result *policy, size_t most_broken,
                   lw_error *error)
{
    samples->policy = policy;
    samples->mean_gain = -INFINITY;
    samples->broken_count = samples->unsold_count = samples->unsolved_count = 0;
    if (!lw_run_work(&(lw_work){"Trying a policy", samples->count, price_in_draw, samples, NULL},
                     samples->work_options, error))
        return false;
    for (size_t i = 0; i < samples->count; i++) {
        samples->broken_count += samples->breaks_limit[i];
        samples->unsold_count += samples->leaves_unsold[i];
    }
    if (samples->broken_count > most_broken)
        return true;
    if (samples->broken_count > 0 && !lw_run_work(&(lw_work){"Trying a policy", samples->count,
                                                             price_nearest_in_draw, samples, NULL},
                                                  samples->work_options, error))
        return false;
    double sum = 0;
    for (size_t i = 0; i < samples->count; i++) {
        samples->unsolved_count += isinf(samples->gains[i]) != 0;
        sum += isinf(samples->gains[i]) ? 0 : samples->gains[i];
    }
    if (samples->unsolved_count < samples->count)
        samples->mean_gain = sum / (double)(samples->count - samples->unsolved_count);
    return true;
}

typedef struct {
    lw_policy_samples *samples;
    lw_result *best;
    double best_gain;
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
    search->ok = search->ok && lw_try_policy(search->samples, &candidate, 0, search->error);
    if (!search->ok || !(search->samples->mean_gain - 1e-10 * fabs(search->samples->mean_gain) >
                         search->best_gain))
        return false;
    *search->best = candidate;
    search->best_gain = search->samples->mean_gain;
    return true;
}

/* The best policies of single draws bring in other tiers, truck counts and suppliers. */
static void try_optima_of_draws(improvement *search)
{
    const lw_policy_samples *samples = search->samples;
    for (size_t i = 0; i < SEED_POLICIES && i < samples->count; i++) {
        lw_result optimum;
        lw_solve_best_offer(samples->offers, &(lw_input_change){apply_draw, &(draw){samples, i}},
                            &optimum);
        if (lw_is_solved(&optimum))
            is_improved_by(search, optimum.figure[LW_R_ORDER_QTY], optimum.figure[LW_R_MAX_BACKLOG],
                           optimum.supplier);
    }
}

static double pack_of(const lw_offers *offers, const char *supplier)
{
    for (size_t i = 0; i < offers->count; i++)
        if (!*supplier || lw_equal(offers->items[i].spec.text[LW_SUPPLIER], supplier))
            return offers->items[i].inputs.value[LW_PACK_SIZE];
    return 0;
}

/* A compass search, whose step halves whenever no direction helps. */
static void refine(improvement *search)
{
    const double pack = pack_of(search->samples->offers, search->best->supplier);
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

bool lw_improve_policy(lw_policy_samples *samples, lw_result *policy, bool *is_found,
                       lw_error *error)
{
    if (!lw_try_policy(samples, policy, 0, error))
        return false;
    improvement search = {samples, policy, samples->mean_gain, true, error};
    try_optima_of_draws(&search);
    refine(&search);
    *is_found = isfinite(search.best_gain);
    return search.ok;
}
