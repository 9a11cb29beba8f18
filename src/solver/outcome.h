/* Turns what a search found into a result: figures, status and warnings. */
#ifndef LW_SOLVER_OUTCOME_H
#define LW_SOLVER_OUTCOME_H

#include "scenario/result.h"
#include "solver/branch_and_bound.h"

void lw_describe_outcome(lw_solver_context *solver, const lw_search_result *found, lw_scope scope,
                         lw_result *result);

#endif
