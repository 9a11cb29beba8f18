/* Finds a local maximum by sequential quadratic programming. GSL's minimisers take no constraints,
 * and most optima here lie on one. */
#ifndef LW_SOLVER_SQP_H
#define LW_SOLVER_SQP_H

#include "solver/smooth_problem.h"

typedef enum {
    LW_SQP_RUNNING,
    LW_SQP_CONVERGED,
    LW_SQP_NOT_FINITE,  /* a value overflowed */
    LW_SQP_NO_STEP,     /* the linearised limits leave no room */
    LW_SQP_NO_PROGRESS, /* no length of step gains, as at an optimum that rounding blurs */
    LW_SQP_EXPLORED,    /* it came to a maximum that is known */
    LW_SQP_ITERATION_LIMIT
} lw_sqp_stop;

typedef struct {
    lw_sqp_stop stop;
    bool is_feasible; /* some iterate met the limits */
    double last_gain; /* that the last step predicted: an estimate of the error in the value */
} lw_sqp_result;

/* Starts from point->at, which need not meet the limits. If any iterate does, `point` becomes the
 * best of those. */
lw_sqp_result lw_sqp_maximise(const lw_smooth_problem *problem, lw_trial_point *point);

#endif
