/* What a search is asked for. */
#ifndef LW_SOLVER_GOAL_H
#define LW_SOLVER_GOAL_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LW_ANY SIZE_MAX

/* Confines a search to one tier or one case; either may be LW_ANY. */
typedef struct {
    size_t tier, case_index;
} lw_scope;

static inline bool lw_is_in_scope(lw_scope scope, size_t tier, size_t case_index)
{
    return (scope.tier == LW_ANY || scope.tier == tier) &&
           (scope.case_index == LW_ANY || scope.case_index == case_index);
}

/* The evaluations that a proof by boxes may take. They are counted, not timed, so answers repeat.
 */
typedef enum {
    LW_NO_PROOF = 0,
    LW_SLIGHT_PROOF = 2000, /* for a search that ended in doubt */
    LW_BRIEF_PROOF = 30000,
    LW_FULL_PROOF = 1500000
} lw_proof_effort;

typedef struct {
    lw_scope scope;
    lw_proof_effort proof_effort;
    /* Another supplier's gain. Policies below it may be passed over, and so may all of them. */
    double rival;
} lw_goal;

static inline lw_goal lw_goal_of(lw_proof_effort proof_effort)
{
    return (lw_goal){{LW_ANY, LW_ANY}, proof_effort, -INFINITY};
}

#endif
