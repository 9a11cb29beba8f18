/* Finds a local maximum of a terrain by sequential quadratic programming. GSL's minimisers take no
 * constraints, and most optima here lie on one. */
#ifndef LW_SOLVER_SQP_H
#define LW_SOLVER_SQP_H

#include "solver/derivatives.h"

/* Climbs from spot->at, which need not meet the limits. Returns true with the peak in `spot`, or
 * false if it reached no place that meets them. */
bool lw_sqp_maximise(const lw_smooth_problem *problem, lw_trial_point *point);

#endif
