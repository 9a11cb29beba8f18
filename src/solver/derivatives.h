/* A smooth function of up to four axes, to be maximised within a box and some smooth limits. */
#ifndef LW_SOLVER_DERIVATIVES_H
#define LW_SOLVER_DERIVATIVES_H

#include "solver/quadratic.h"

enum {
    LW_MAX_LIMITS = 5
};

/* A place and what was measured there. */
typedef struct {
    double at[LW_MAX_AXES];
    double value;
    double gross;                /* the size of the terms in `value`, and so of its rounding */
    double level[LW_MAX_LIMITS]; /* of a size near 1 */
} lw_spot;

typedef struct {
    lw_span box[LW_MAX_AXES]; /* an axis whose ends meet is fixed */
    lw_span limit[LW_MAX_LIMITS];
    int limit_count;
    /* Fills in the spot at spot->at. It is never asked outside the box. */
    void (*measure)(void *context, lw_spot *spot);
    /* For each axis, a distance over which the terrain changes by about its own size. */
    void (*scale)(void *context, const lw_spot *spot, double *scale);
    void *context;
} lw_terrain;

/* First and second derivatives, in units of each free axis's scale. */
typedef struct {
    double slope[LW_MAX_AXES];
    lw_matrix bend;
} lw_shape;

/* The terrain around one spot. */
typedef struct {
    int axis_count;
    int axis[LW_MAX_AXES]; /* the free ones */
    double scale[LW_MAX_AXES];
    lw_shape value;
    lw_shape level[LW_MAX_LIMITS];
} lw_survey;

/* Measures a spot. False if anything there is not finite. */
bool lw_terrain_measure(const lw_terrain *terrain, lw_spot *spot);
/* Takes finite differences around a measured spot. False as above. */
bool lw_terrain_survey(const lw_terrain *terrain, const lw_spot *centre, lw_survey *survey);

#endif
