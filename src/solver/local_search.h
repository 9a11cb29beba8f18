/* Poses a subproblem as a smooth one for sqp.h. */
#ifndef LW_SOLVER_LOCAL_SEARCH_H
#define LW_SOLVER_LOCAL_SEARCH_H

#include "solver/subproblem.h"

/* Searches from subproblem->optimum. False if that finds no feasible point, or only comes to one of
 * the `known` optima of the same subproblem again. */
bool lw_subproblem_optimise(lw_solver_context *solver, lw_subproblem *subproblem,
                            const lw_subproblem *known, size_t known_count);

/* Values subproblem->optimum as it stands, with its true freight. False unless it is a real policy
 * within the subproblem. The price must be fixed. */
bool lw_subproblem_evaluate(lw_solver_context *solver, lw_subproblem *subproblem);

#endif
