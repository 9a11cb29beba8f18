/* Turns the best piece of a search into a result: figures, status and warnings. */
#ifndef LW_SOLVER_OUTCOME_H
#define LW_SOLVER_OUTCOME_H

#include "scenario/result.h"
#include "solver/branch_and_bound.h"

void lw_describe_outcome(lw_setting *setting, const lw_finding *finding, lw_result *result);

#endif
