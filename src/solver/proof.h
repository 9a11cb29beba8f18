/* Proves that no policy is much better than the one a search found, or finds one that is. */
#ifndef LW_SOLVER_PROOF_H
#define LW_SOLVER_PROOF_H

#include "solver/branch_and_bound.h"

/* The gain that a bound may reach for `found` to count as proved, against a rival's gain too. */
double lw_proof_target(const lw_search_result *found, double rival);

/* Lowers found->bound, to that target if the goal's effort allows, and may improve found->best. */
void lw_prove(lw_solver_context *solver, const lw_goal *goal, lw_search_result *found);

#endif
