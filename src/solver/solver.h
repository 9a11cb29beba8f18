/* Finds a scenario's best policy, with a bound on how much better any other could be.
 * Deterministic, and safe to call from many threads. */
#ifndef LW_SOLVER_SOLVER_H
#define LW_SOLVER_SOLVER_H

#include "scenario/result.h"
#include "solver/goal.h"

/* Optimises whatever the inputs leave unpinned; with everything pinned, prices that policy. */
void lw_solve_for(const lw_inputs *inputs, const lw_goal *goal, lw_result *result);

/* The same with only the bound that concavity gives: of all policies, or of one tier or case. */
void lw_solve(const lw_inputs *inputs, lw_result *result);
void lw_solve_within(const lw_inputs *inputs, lw_scope scope, lw_result *result);

#endif
