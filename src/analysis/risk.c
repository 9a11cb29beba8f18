#include "analysis/risk.h"

#include "analysis/policy_search.h"
#include "base/memory.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The best policy is sought on draws of its own, so that its gain on the others is not flattered.
 */
enum {
    SEARCH_SAMPLES = 400
};

const char *lw_risk_figure_name(lw_risk_figure figure)
{
    static const char *const names[LW_RISK_FIGURES] = {"samples",
                                                       "mean",
                                                       "standard_deviation",
                                                       "lowest",
                                                       "p5",
                                                       "p50",
                                                       "p95",
                                                       "highest",
                                                       "loss_chance",
                                                       "limit_broken_share",
                                                       "no_policy_share",
                                                       "best_order_qty",
                                                       "best_max_backlog",
                                                       "best_mean",
                                                       "best_gain"};
    return names[figure];
}

/* Of the draws that have a policy: the objective, or for `doubt` from 0 on, that doubt's values. */
static double *gather(const lw_trials *trials, int doubt, double sign)
{
    double *values = lw_allocate(trials->count, sizeof *values);
    for (size_t i = 0, count = 0; i < trials->count; i++)
        if (isfinite(trials->gains[i]))
            values[count++] = doubt < 0 ? sign * trials->gains[i]
                                        : trials->draws[i * trials->doubts->count + (size_t)doubt];
    return values;
}

static void rank_causes(const lw_trials *trials, const double *values, size_t count, lw_risk *risk)
{
    const bool varies = risk->figure[LW_RISK_DEVIATION] > 1e-10 * fabs(risk->figure[LW_RISK_MEAN]);
    for (size_t j = 0; j < trials->doubts->count; j++) {
        double *drawn = gather(trials, (int)j, 1);
        const double share =
            varies ? fmax(0, pow(gsl_stats_correlation(drawn, 1, values, 1, count), 2)) : 0;
        free(drawn);
        size_t at = risk->cause_count++;
        for (; at > 0 && risk->causes[at - 1].share < share; at--)
            risk->causes[at] = risk->causes[at - 1];
        risk->causes[at].parameter = trials->doubts->items[j].parameter;
        risk->causes[at].share = share;
    }
}

static void summarise(const lw_trials *trials, bool is_profit, lw_risk *risk)
{
    static const double quantiles[] = {0, 0.05, 0.5, 0.95, 1};
    const size_t count = trials->count - trials->unsolved_count;
    double *figure = risk->figure;
    double *values = gather(trials, -1, is_profit ? 1 : -1);
    figure[LW_RISK_SAMPLES] = (double)trials->count;
    figure[LW_RISK_MEAN] = gsl_stats_mean(values, 1, count);
    figure[LW_RISK_DEVIATION] = count > 1 ? gsl_stats_sd(values, 1, count) : 0;
    figure[LW_RISK_BENT] =
        (double)(trials->bent_count - trials->unsolved_count) / (double)trials->count;
    figure[LW_RISK_UNSOLVED] = (double)trials->unsolved_count / (double)trials->count;
    rank_causes(trials, values, count, risk);

    gsl_sort(values, 1, count);
    for (size_t i = 0; i < LW_COUNT(quantiles); i++)
        figure[LW_RISK_LOWEST + i] =
            gsl_stats_quantile_from_sorted_data(values, 1, count, quantiles[i]);
    const double width = values[count - 1] - values[0];
    size_t losses = 0;
    for (size_t i = 0; i < count; i++) {
        risk->bins[width > 0 ? (size_t)lw_min(LW_RISK_BINS * (values[i] - values[0]) / width,
                                              LW_RISK_BINS - 1)
                             : 0]++;
        losses += values[i] < 0;
    }
    for (size_t bin = 0; bin < LW_RISK_BINS; bin++)
        risk->bins[bin] /= (double)count;
    figure[LW_RISK_LOSS_CHANCE] = is_profit ? (double)losses / (double)count : NAN;
    free(values);
}

static bool find_best(lw_trials *trials, const lw_risk_design *design, const lw_result *policy,
                      lw_risk *risk, lw_error *error)
{
    const double own_gain = trials->mean_gain;
    lw_risk_design smaller = *design;
    smaller.samples = SEARCH_SAMPLES;
    smaller.seed++;
    lw_trials search = lw_trials_start(trials->problem, &smaller, trials->effort);
    lw_result best = *policy;
    const bool ok = lw_improve_policy(&search, &best, error) &&
                    lw_try_policy(trials, &best, trials->count, error);
    lw_trials_free(&search);

    const double gain = trials->mean_gain - own_gain;
    const bool is_better = gain > 1e-9 * fabs(own_gain);
    const lw_result *winner = is_better ? &best : policy;
    risk->figure[LW_RISK_BEST_ORDER_QTY] = winner->figure[LW_R_ORDER_QTY];
    risk->figure[LW_RISK_BEST_BACKLOG] = winner->figure[LW_R_MAX_BACKLOG];
    risk->figure[LW_RISK_BEST_GAIN] = is_better ? gain : 0;
    risk->figure[LW_RISK_BEST_MEAN] =
        risk->figure[LW_RISK_MEAN] + (policy->is_profit ? 1 : -1) * risk->figure[LW_RISK_BEST_GAIN];
    memcpy(risk->best_supplier, winner->supplier, sizeof risk->best_supplier);
    return ok;
}

bool lw_assess_risk(const lw_problem *problem, const lw_result *policy,
                    const lw_risk_design *design, const lw_effort *effort, lw_risk *risk,
                    lw_error *error)
{
    *risk = (lw_risk){0};
    lw_trials trials = lw_trials_start(problem, design, effort);
    bool ok = lw_try_policy(&trials, policy, trials.count, error) &&
              (trials.unsolved_count < trials.count ||
               LW_FAIL(error, LW_BAD_INPUT,
                       "no draw from those ranges has a feasible policy; check their units"));
    if (ok) {
        summarise(&trials, policy->is_profit, risk);
        ok = find_best(&trials, design, policy, risk, error);
    }
    lw_trials_free(&trials);
    return ok;
}
