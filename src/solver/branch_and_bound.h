/* Branch and bound over trucks, packs and whole advertisements. */
#ifndef LW_SOLVER_BRANCH_AND_BOUND_H
#define LW_SOLVER_BRANCH_AND_BOUND_H

#include "scenario/result.h"
#include "solver/goal.h"
#include "solver/subproblem.h"

typedef struct {
    bool has_policy;
    lw_subproblem best; /* its optimum is a real policy, and the value there is exact */
    double bound;       /* on the gain of every policy; infinite if there is no proof of one */
    lw_stop stop;
} lw_search_result;

lw_search_result lw_branch_and_bound(lw_solver_context *solver, const lw_goal *goal);

/* Climbs from start->optimum, and improves found->best if that leads to a better real policy. */
void lw_search_from(lw_solver_context *solver, const lw_subproblem *start, lw_search_result *found);

#endif
