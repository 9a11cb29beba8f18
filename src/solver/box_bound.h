/* An upper bound on the gain of every policy in a box of decisions, from interval arithmetic. */
#ifndef LW_SOLVER_BOX_BOUND_H
#define LW_SOLVER_BOX_BOUND_H

#include "solver/subproblem.h"

typedef struct {
    lw_span side[LW_MAX_AXES];
    lw_span quantity; /* only the policies that order this much count */
    unsigned tier, case_index;
    double bound;
    int axis;          /* where a cut should help most; negative if it is too small for one */
    bool is_promising; /* its middle seems to beat the target */
} lw_box;

/* False if the box holds no policy that gains more than `target`, which may be minus infinity.
 * Otherwise lowers box->bound if it can, and may shrink the box to where its best policy is. */
bool lw_bound_box(lw_solver_context *solver, double target, lw_box *box);

#endif
