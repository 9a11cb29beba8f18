/* Finds a scenario's best policy, by local searches from several starts and branch and bound; the
 * tests hold that to a dense search, but it is no proof. Deterministic, and safe to call from many
 * threads. */
#ifndef LW_SOLVER_SOLVER_H
#define LW_SOLVER_SOLVER_H

#include "scenario/result.h"
#include "solver/branch_and_bound.h"

/* Optimises whatever the inputs leave unpinned; with everything pinned, prices that policy. */
void lw_solve(const lw_inputs *inputs, lw_result *result);

/* The same, within one tier or case. */
void lw_solve_within(const lw_inputs *inputs, lw_scope scope, lw_result *result);

#endif
