/* For the risk analysis: one policy priced under every draw, and the search for the best one. */
#ifndef LW_ANALYSIS_POLICY_SEARCH_H
#define LW_ANALYSIS_POLICY_SEARCH_H

#include "analysis/risk.h"

typedef struct {
    const lw_problem *problem;
    const lw_doubts *doubts;
    const lw_effort *effort;
    size_t count;
    double *draws;

    /* Of the last policy tried. */
    const lw_result *policy;
    double *gains; /* minus infinity where there is no policy at all */
    bool *is_bent;
    size_t bent_count, unsolved_count;
    double mean_gain;
} lw_trials;

lw_trials lw_trials_start(const lw_problem *problem, const lw_risk_design *design,
                          const lw_effort *effort);
void lw_trials_free(lw_trials *trials);

/* Gives up, with a mean of minus infinity, if the policy breaks a limit in more than `most_bent`.
 */
bool lw_try_policy(lw_trials *trials, const lw_result *policy, size_t most_bent, lw_error *error);

/* Improves the order size, backorder level and supplier of *policy on average, without letting it
 * break a limit more often. */
bool lw_improve_policy(lw_trials *trials, lw_result *policy, lw_error *error);

#endif
