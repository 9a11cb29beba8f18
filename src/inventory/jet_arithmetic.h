/* Formulas on jets: a value with its first and second derivatives in JET_AXES decisions, by the
 * chain rule (Griewank and Walther, Evaluating Derivatives, chapter 13). See plain_arithmetic.h. */
#ifndef LW_INVENTORY_JET_ARITHMETIC_H
#define LW_INVENTORY_JET_ARITHMETIC_H

#include "inventory/basis.h"
#include "inventory/cycle.h"
#include "inventory/ledger.h"

#include <math.h>

enum {
    JET_HESSIAN = 1 + JET_AXES,
    JET_SIZE = JET_HESSIAN + JET_AXES * (JET_AXES + 1) / 2,
    JET_ROOM = JET_SIZE + JET_SIZE % 2
};

/* The value, the gradient, and the Hessian's lower triangle by rows. */
typedef struct {
    double at[JET_ROOM];
} real;

typedef struct {
    const lw_basis_derivatives *derivatives;
    const int *place; /* of each decision among the jet's axes; negative if it is fixed */
} real_basis;

typedef LW_MOMENT_OF(real) real_moment;
typedef LW_CYCLE_OF(real, LW_POLICY_OF(real), real_moment) real_cycle;
typedef LW_BOOKS_OF(real, 1) real_books;

static inline real constant(double number)
{
    return (real){{number}};
}

static inline real basis_function(const real_basis *basis, int id)
{
    const int place = basis->place[lw_axis_of(id)];
    real jet = constant(basis->derivatives->at.value[id]);
    LW_UNROLLED
    for (int i = 0; i < JET_AXES; i++) {
        jet.at[1 + i] = i == place ? basis->derivatives->slope[id] : 0;
        jet.at[JET_HESSIAN + i * (i + 3) / 2] = i == place ? basis->derivatives->curvature[id] : 0;
    }
    return jet;
}

static inline real plus(real left, real right)
{
    LW_UNROLLED
    for (int i = 0; i < JET_ROOM; i++)
        left.at[i] += right.at[i];
    return left;
}

static inline real scaled(double factor, real jet)
{
    LW_UNROLLED
    for (int i = 0; i < JET_ROOM; i++)
        jet.at[i] *= factor;
    return jet;
}

static LW_INLINED real times(real left, real right)
{
    real jet = plus(scaled(left.at[0], right), scaled(right.at[0], left));
    jet.at[0] = left.at[0] * right.at[0];
    LW_UNROLLED
    for (int i = 0; i < JET_AXES; i++) {
        LW_UNROLLED
        for (int j = 0; j <= i; j++)
            jet.at[JET_HESSIAN + i * (i + 1) / 2 + j] +=
                left.at[1 + i] * right.at[1 + j] + left.at[1 + j] * right.at[1 + i];
    }
    return jet;
}

/* A function of `inner`, from its own value and derivatives there. */
static inline real composed(real inner, double value, double slope, double curvature)
{
    real jet = scaled(slope, inner);
    jet.at[0] = value;
    LW_UNROLLED
    for (int i = 0; i < JET_AXES; i++) {
        LW_UNROLLED
        for (int j = 0; j <= i; j++)
            jet.at[JET_HESSIAN + i * (i + 1) / 2 + j] +=
                curvature * inner.at[1 + i] * inner.at[1 + j];
    }
    return jet;
}

/* The bottom is scaled to 1 first, as its square could overflow. */
static inline real over(real top, real bottom)
{
    const double inverse = 1 / bottom.at[0];
    return times(scaled(inverse, top), composed(scaled(inverse, bottom), 1, -1, 2));
}

static inline real square_root(real jet)
{
    const double root = sqrt(jet.at[0]);
    return root > 0 ? composed(scaled(1 / jet.at[0], jet), root, root / 2, -root / 4) : constant(0);
}

static inline real least(real left, real right)
{
    return left.at[0] < right.at[0] ? left : right;
}

#endif
