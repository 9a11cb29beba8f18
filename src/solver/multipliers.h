/* Lagrange multipliers for a linear programme over the cube from -1 to 1. */
#ifndef LW_SOLVER_MULTIPLIERS_H
#define LW_SOLVER_MULTIPLIERS_H

#include "inventory/basis.h"

enum {
    LW_MAX_PLANES = 8
};

typedef struct {
    double height; /* at the middle of the cube */
    double slope[LW_MAX_AXES];
} lw_plane;

/* Sets multipliers, none negative and at most two above 0, that make the highest point of the
 * objective plus their multiples of the limits low. */
void lw_choose_multipliers(const lw_plane *objective, const lw_plane *limits, int count,
                           double *multiplier);

#endif
