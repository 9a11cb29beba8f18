/* Formulas on plain numbers.
 *
 * The cycle's formulas and every model's ledger are written once, on a type `real` with the
 * operations below. A file includes one arithmetic and then the formulas, and so gets values,
 * derivatives (jet_arithmetic.h) or enclosures (interval_arithmetic.h) from the same text. */
#ifndef LW_INVENTORY_PLAIN_ARITHMETIC_H
#define LW_INVENTORY_PLAIN_ARITHMETIC_H

#include "inventory/basis.h"
#include "inventory/cycle.h"
#include "inventory/ledger.h"

#include <math.h>

typedef double real;
typedef lw_basis real_basis;
typedef lw_moment real_moment;
typedef lw_cycle real_cycle;
typedef lw_books real_books;

static inline real basis_function(const real_basis *basis, int id)
{
    return basis->value[id];
}

static inline real constant(double number)
{
    return number;
}

static inline real plus(real left, real right)
{
    return left + right;
}

static inline real scaled(double factor, real number)
{
    return factor * number;
}

static inline real times(real left, real right)
{
    return left * right;
}

static inline real over(real top, real bottom)
{
    return top / bottom;
}

static inline real square_root(real number)
{
    return sqrt(number);
}

/* The second if the first is NaN. */
static inline real least(real left, real right)
{
    return lw_min(left, right);
}

#endif
