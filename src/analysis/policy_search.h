/* For the risk analysis: one policy priced under every draw, and the search for the best one. */
#ifndef LW_ANALYSIS_POLICY_SEARCH_H
#define LW_ANALYSIS_POLICY_SEARCH_H

#include "analysis/sampling.h"
#include "base/work.h"
#include "supply/supplier_choice.h"

typedef struct {
    const lw_offers *offers;
    const lw_uncertainties *uncertainties;
    const lw_work_options *work_options;
    size_t count;
    double *draws;

    /* Of the last policy tried. */
    const lw_result *policy;
    double *gains;      /* minus infinity where there is no policy at all */
    bool *breaks_limit; /* so that another order has to stand in */
    bool *leaves_unsold;
    size_t broken_count, unsold_count, unsolved_count;
    double mean_gain;
} lw_policy_samples;

lw_policy_samples lw_policy_samples_start(const lw_offers *offers, const lw_risk_request *request,
                                          const lw_work_options *work_options);
void lw_policy_samples_free(lw_policy_samples *samples);

/* Gives up, with a mean of minus infinity, if the policy breaks a limit in more than `most_broken`.
 */
bool lw_try_policy(lw_policy_samples *samples, const lw_result *policy, size_t most_broken,
                   lw_error *error);

/* Improves the order size, backorder level and supplier of *policy on average. Only a policy that
 * can be kept in every draw counts; false in *is_found if none does. */
bool lw_improve_policy(lw_policy_samples *samples, lw_result *policy, bool *is_found,
                       lw_error *error);

#endif
