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
    bool is_complete; /* false if the search ran out of its budget */
    lw_piece best;    /* its peak is a real policy, and the value there is exact */
} lw_finding;

lw_finding lw_search(lw_setting *setting, lw_scope scope);

#endif
