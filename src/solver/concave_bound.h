/* Bounds from concavity, where docs/models.md proves it: steady demand, a fixed price and
 * advertising, one unit cost, and no discounting of a shortage. */
#ifndef LW_SOLVER_CONCAVE_BOUND_H
#define LW_SOLVER_CONCAVE_BOUND_H

#include "solver/subproblem.h"

/* False if no subproblem of this scenario can get such a bound. */
bool lw_may_be_concave(const lw_solver_context *solver);

/* Whether the model's books are concave at subproblem->optimum, were its price and advertising
 * fixed. That is no proof on its own. */
bool lw_looks_concave(const lw_solver_context *solver, const lw_subproblem *subproblem);

/* A gain just above that of subproblem->optimum that no policy in the subproblem reaches. Infinite
 * if that is not proved. */
double lw_concave_bound(lw_solver_context *solver, const lw_subproblem *subproblem);

/* True only if no policy in the subproblem reaches `gain`, nor would without max_cycle. The nearer
 * subproblem->optimum is to the best policy, the more often it can tell. */
bool lw_concave_excludes(lw_solver_context *solver, const lw_subproblem *subproblem, double gain);

#endif
