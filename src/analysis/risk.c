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

/* Of the draws that have a policy: the objective, or for `uncertainty` from 0 on, its values. */
static double *gather(const lw_policy_samples *samples, int uncertainty, double sign)
{
    double *values = lw_allocate(samples->count, sizeof *values);
    for (size_t i = 0, count = 0; i < samples->count; i++)
        if (isfinite(samples->gains[i]))
            values[count++] =
                uncertainty < 0
                    ? sign * samples->gains[i]
                    : samples->draws[i * samples->uncertainties->count + (size_t)uncertainty];
    return values;
}

static void rank_causes(const lw_policy_samples *samples, const double *values, size_t count,
                        lw_risk *risk)
{
    const bool varies = risk->figure[LW_RISK_DEVIATION] > 1e-10 * fabs(risk->figure[LW_RISK_MEAN]);
    for (size_t j = 0; j < samples->uncertainties->count; j++) {
        double *drawn = gather(samples, (int)j, 1);
        const double share =
            varies ? fmax(0, pow(gsl_stats_correlation(drawn, 1, values, 1, count), 2)) : 0;
        free(drawn);
        size_t at = risk->cause_count++;
        for (; at > 0 && risk->causes[at - 1].share < share; at--)
            risk->causes[at] = risk->causes[at - 1];
        risk->causes[at].parameter = samples->uncertainties->items[j].parameter;
        risk->causes[at].share = share;
    }
}

static void summarise(const lw_policy_samples *samples, bool is_profit, lw_risk *risk)
{
    static const double quantiles[] = {0, 0.05, 0.5, 0.95, 1};
    const size_t count = samples->count - samples->unsolved_count;
    double *figure = risk->figure;
    double *values = gather(samples, -1, is_profit ? 1 : -1);
    figure[LW_RISK_SAMPLES] = (double)samples->count;
    figure[LW_RISK_MEAN] = gsl_stats_mean(values, 1, count);
    figure[LW_RISK_DEVIATION] = count > 1 ? gsl_stats_sd(values, 1, count) : 0;
    figure[LW_RISK_LIMIT_BROKEN] =
        (double)(samples->broken_count + samples->unsold_count - samples->unsolved_count) /
        (double)samples->count;
    risk->unsold_share = (double)samples->unsold_count / (double)samples->count;
    figure[LW_RISK_UNSOLVED] = (double)samples->unsolved_count / (double)samples->count;
    rank_causes(samples, values, count, risk);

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

static void name_no_best(lw_risk *risk)
{
    for (lw_risk_figure figure = LW_RISK_BEST_ORDER_QTY; figure < LW_RISK_FIGURES; figure++)
        risk->figure[figure] = NAN;
}

static bool find_best(lw_policy_samples *samples, const lw_risk_request *request,
                      const lw_result *policy, lw_risk *risk, lw_error *error)
{
    const double own_gain = samples->mean_gain;
    const bool is_kept = samples->broken_count == 0;
    bool is_found = false;
    lw_risk_request smaller = *request;
    smaller.samples = SEARCH_SAMPLES;
    smaller.seed++;
    lw_policy_samples search =
        lw_policy_samples_start(samples->offers, &smaller, samples->work_options);
    lw_result best = *policy;
    const bool ok = lw_improve_policy(&search, &best, &is_found, error) &&
                    lw_try_policy(samples, &best, 0, error);
    lw_policy_samples_free(&search);

    const double gain = samples->mean_gain - own_gain;
    if (!is_kept && !(is_found && isfinite(gain))) {
        name_no_best(risk);
        return ok;
    }
    const bool is_better = !is_kept || gain > 1e-9 * fabs(own_gain);
    const lw_result *winner = is_better ? &best : policy;
    risk->figure[LW_RISK_BEST_ORDER_QTY] = winner->figure[LW_R_ORDER_QTY];
    risk->figure[LW_RISK_BEST_BACKLOG] = winner->figure[LW_R_MAX_BACKLOG];
    risk->figure[LW_RISK_BEST_GAIN] = is_better ? gain : 0;
    risk->figure[LW_RISK_BEST_MEAN] =
        risk->figure[LW_RISK_MEAN] + (policy->is_profit ? 1 : -1) * risk->figure[LW_RISK_BEST_GAIN];
    memcpy(risk->best_supplier, winner->supplier, sizeof risk->best_supplier);
    return ok;
}

bool lw_assess_risk(const lw_offers *offers, const lw_result *policy,
                    const lw_risk_request *request, const lw_work_options *work_options,
                    lw_risk *risk, lw_error *error)
{
    *risk = (lw_risk){0};
    lw_policy_samples samples = lw_policy_samples_start(offers, request, work_options);
    bool ok = lw_try_policy(&samples, policy, samples.count, error) &&
              (samples.unsolved_count < samples.count ||
               LW_FAIL(error, LW_BAD_INPUT,
                       "no draw from those ranges has a feasible policy; check their units"));
    if (ok) {
        summarise(&samples, policy->is_profit, risk);
        if (policy->status == LW_AT_LIMIT) /* the best would lie past the bound too */
            name_no_best(risk);
        else
            ok = find_best(&samples, request, policy, risk, error);
    }
    lw_policy_samples_free(&samples);
    return ok;
}
