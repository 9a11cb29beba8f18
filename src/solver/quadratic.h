/* A tiny convex quadratic programme: minimise d'Bd/2 - g'd with low <= normal'd <= high for each
 * row. The method is the dual active set of Goldfarb and Idnani. */
#ifndef LW_SOLVER_QUADRATIC_H
#define LW_SOLVER_QUADRATIC_H

#include "base/span.h"
#include "inventory/basis.h"

enum {

    LW_MAX_ROWS = 12
};

typedef struct {
    double at[LW_MAX_AXES][LW_MAX_AXES];
} lw_matrix;

typedef struct {
    double normal[LW_MAX_AXES];
    lw_span span;
} lw_row;

typedef struct {
    int axis_count, row_count;
    lw_matrix factor; /* L, with B = LL' */
    double gradient[LW_MAX_AXES];
    lw_row rows[LW_MAX_ROWS];
} lw_quadratic;

typedef struct {
    double move[LW_MAX_AXES];
    double multiplier[LW_MAX_ROWS]; /* positive where a row's low end binds, negative at its high */
} lw_step;

/* Sets B to `curvature` with its diagonal raised by `shift`. False unless B is safely positive
 * definite. */
bool lw_quadratic_set_curvature(lw_quadratic *programme, const lw_matrix *curvature,
                                const double *shift);

/* False if the rows leave no room. */
bool lw_quadratic_solve(const lw_quadratic *programme, lw_step *step);

#endif
