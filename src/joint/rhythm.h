/* One supplier's rhythm: a delivery every interval, and each item with every k-th of them. */
#ifndef LW_JOINT_RHYTHM_H
#define LW_JOINT_RHYTHM_H

#include "joint/delivery.h"
#include "joint/gain_curve.h"

typedef struct {
    double interval;
    double fee;   /* for each delivery */
    double goods; /* in one, on average */
    /* The items' scores less the fees. If the limits cannot all be met it is minus infinity, and
     * the others are for the delivery with the most goods. */
    double score;
} lw_rhythm;

typedef struct {
    lw_delivery_terms terms;
    const lw_gain_curve *const *curves; /* over the cycle; at least one */
    size_t count;
    lw_charges charges;
    bool is_hasty; /* it is one of very many, and gets a coarser search */
    /* If above 0, it caps the goods in one order of every item. The charges then only guide the
     * multiples, and are left out of the score. */
    double most_goods;
} lw_rhythm_problem;

/* The interval is a multiple of this; 0 for any. */
double lw_delivery_step(const lw_delivery_terms *terms);

/* `points` gets each item's cycle. */
lw_rhythm lw_best_rhythm(const lw_rhythm_problem *problem, lw_curve_point *points);

#endif
