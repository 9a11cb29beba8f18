/* An item's yearly gain and the cost of one order's goods, as functions of its cycle or its order
 * size, in a form that is quick to search. */
#ifndef LW_JOINT_GAIN_CURVE_H
#define LW_JOINT_GAIN_CURVE_H

#include <stddef.h>

/* Within `sizes`, size x gain and the goods are quadratics. */
typedef struct {
    double low, high;
    double gain[3], goods[3];
    size_t offer; /* the caller's number */
} lw_curve_piece;

/* Start it as {0}. Pieces may overlap, and the best then counts. */
typedef struct {
    lw_curve_piece *pieces;
    size_t count;
    double low, high; /* of all */
} lw_gain_curve;

static inline double lw_polynomial(const double terms[3], double size)
{
    return terms[0] + size * (terms[1] + size * terms[2]);
}

/* Asks the processor to load a curve that is needed soon. */
static inline void lw_curve_prefetch(const lw_gain_curve *curve)
{
    for (size_t i = 0; i < curve->count; i++)
        __builtin_prefetch(&curve->pieces[i]);
}

void lw_curve_free(lw_gain_curve *curve);

typedef struct {
    double size, goods;
    double score; /* the gain less the charges; minus infinity if nothing is feasible */
    size_t offer;
} lw_curve_point;

typedef struct {
    double on_goods; /* a year, for each unit of money in one order */
    double on_cycle; /* a fee for each, if the size is the cycle */
} lw_charges;

lw_curve_point lw_curve_at(const lw_gain_curve *curve, double size, lw_charges charges);
/* The best multiple of `step`, or with 0 the best of any size. */
lw_curve_point lw_curve_best(const lw_gain_curve *curve, double step, lw_charges charges);

#endif
