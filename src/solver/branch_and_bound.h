/* Branch and bound over trucks, packs and whole advertisements. */
#ifndef LW_SOLVER_BRANCH_AND_BOUND_H
#define LW_SOLVER_BRANCH_AND_BOUND_H

#include "solver/subproblem.h"

#include <stdint.h>

#define LW_ANY SIZE_MAX

/* Confines a search to one tier or one case; either may be LW_ANY. */
typedef struct {
    size_t tier, case_index;
} lw_scope;

typedef struct {
    bool has_policy;
    bool is_complete;   /* false if the search ran out of its budget */
    lw_subproblem best; /* its optimum is a real policy, and the value there is exact */
} lw_search_result;

lw_search_result lw_branch_and_bound(lw_solver_context *solver, lw_scope scope);

#endif
