/* A smooth function of up to four axes, to be maximised within a box and some smooth limits. */
#ifndef LW_SOLVER_DERIVATIVES_H
#define LW_SOLVER_DERIVATIVES_H

#include "solver/quadratic.h"

enum {
    LW_MAX_LIMITS = 5
};

/* A point, and the functions' values there. */
typedef struct {
    double at[LW_MAX_AXES];
    double value;
    double gross;                /* the size of the terms in `value`, and so of its rounding */
    double level[LW_MAX_LIMITS]; /* of a size near 1 */
} lw_trial_point;

/* Gains below 1e-11 of the gross are rounding. */
static inline bool lw_is_clearly_better(const lw_trial_point *point, const lw_trial_point *other)
{
    return point->value > other->value + 1e-11 * other->gross;
}

typedef struct {
    lw_span box[LW_MAX_AXES]; /* an axis whose ends meet is fixed */
    lw_span limit[LW_MAX_LIMITS];
    int limit_count;
    /* Fills in the values at point->at. It is never asked outside the box. */
    void (*evaluate)(void *context, lw_trial_point *point);
    /* For each axis, a distance over which the functions change by about their own size. */
    void (*scale)(void *context, const lw_trial_point *point, double *scale);
    void *context;
} lw_smooth_problem;

/* First and second derivatives, in units of each free axis's scale. */
typedef struct {
    double gradient[LW_MAX_AXES];
    lw_matrix hessian;
} lw_taylor_terms;

/* The derivatives at one point. */
typedef struct {
    int axis_count;
    int axis[LW_MAX_AXES]; /* the free ones */
    double scale[LW_MAX_AXES];
    lw_taylor_terms value;
    lw_taylor_terms level[LW_MAX_LIMITS];
} lw_derivatives;

/* False if any value at the point is not finite. */
bool lw_evaluate_point(const lw_smooth_problem *problem, lw_trial_point *point);
/* Takes finite differences around an evaluated point. False as above. */
bool lw_differentiate(const lw_smooth_problem *problem, const lw_trial_point *centre,
                      lw_derivatives *derivatives);

#endif
