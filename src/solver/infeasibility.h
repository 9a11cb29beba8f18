/* Says which limits conflict when a search finds no policy. */
#ifndef LW_SOLVER_INFEASIBILITY_H
#define LW_SOLVER_INFEASIBILITY_H

#include "scenario/result.h"
#include "solver/branch_and_bound.h"

/* Marks the result infeasible and gives the reason as its warning. */
void lw_explain_infeasibility(lw_solver_context *solver, lw_scope scope, lw_result *result);

#endif
