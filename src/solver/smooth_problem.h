/* A smooth function of up to four axes, to be maximised within a box and some smooth limits. */
#ifndef LW_SOLVER_SMOOTH_PROBLEM_H
#define LW_SOLVER_SMOOTH_PROBLEM_H

#include "inventory/ledger.h"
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

/* The derivatives at one point, in units of each free axis's scale. */
typedef struct {
    int axis_count;
    int axis[LW_MAX_AXES]; /* the free ones */
    double
        scale[LW_MAX_AXES]; /* a distance over which the functions change by about their own size */
    lw_jet value, level[LW_MAX_LIMITS];
} lw_derivatives;

typedef struct {
    lw_span box[LW_MAX_AXES]; /* an axis whose ends meet is fixed */
    lw_span limit[LW_MAX_LIMITS];
    int limit_count;
    /* These work at point->at, which is never outside the box. False if anything is not finite. */
    bool (*evaluate)(void *context, lw_trial_point *point);
    bool (*differentiate)(void *context, const lw_trial_point *point, lw_derivatives *derivatives);
    /* Whether the point is so near a known maximum that a climb would only find that again. */
    bool (*is_explored)(void *context, const lw_trial_point *point);
    void *context;
} lw_smooth_problem;

#endif
