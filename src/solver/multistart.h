/* Finds the local maxima of a subproblem, by a local search from each kind of place where one can
 * be. */
#ifndef LW_SOLVER_MULTISTART_H
#define LW_SOLVER_MULTISTART_H

#include "solver/subproblem.h"

enum {
    LW_MAX_OPTIMA = 16
};

typedef enum {
    LW_ONE_START, /* only near the textbook cycle */
    LW_ALL_STARTS
} lw_starts;

/* The starts to try first. One is enough if its best policy beats never ordering. */
lw_starts lw_first_starts(const lw_solver_context *solver);
bool lw_beats_never_ordering(lw_solver_context *solver, const lw_subproblem *subproblem);

/* The subproblem at its first start, near the textbook cycle. */
lw_subproblem lw_at_first_start(const lw_solver_context *solver, const lw_subproblem *subproblem);

/* Fills `optima` with copies of `first`, which is at its first start, each at a different local
 * maximum; returns how many. */
size_t lw_multistart(lw_solver_context *solver, const lw_subproblem *first, lw_starts starts,
                     lw_subproblem optima[LW_MAX_OPTIMA]);

#endif
