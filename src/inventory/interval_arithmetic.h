/* Formulas on enclosures: intervals that hold a function, and its gradient, all over a box. Where
 * the function has a kink they hold the slopes on both sides. See plain_arithmetic.h. */
#ifndef LW_INVENTORY_INTERVAL_ARITHMETIC_H
#define LW_INVENTORY_INTERVAL_ARITHMETIC_H

#include "base/interval.h"
#include "inventory/basis.h"
#include "inventory/cycle.h"
#include "inventory/ledger.h"

typedef lw_enclosure real;
typedef lw_basis_enclosure real_basis;
typedef LW_MOMENT_OF(real) real_moment;
typedef LW_CYCLE_OF(real, LW_POLICY_OF(real), real_moment) real_cycle;
typedef LW_BOOKS_OF(real, 1) real_books;

static inline real constant(double number)
{
    return (real){.value = {number, number}};
}

static inline real basis_function(const real_basis *basis, int id)
{
    real enclosure = {.value = basis->value[id]};
    enclosure.slope[lw_axis_of(id)] = basis->slope[id];
    return enclosure;
}

static inline real plus(real left, real right)
{
    left.value = lw_interval_plus(left.value, right.value);
    for (int i = 0; i < LW_MAX_AXES; i++)
        left.slope[i] = lw_interval_plus(left.slope[i], right.slope[i]);
    return left;
}

static inline real scaled(double factor, real enclosure)
{
    enclosure.value = lw_interval_scaled(factor, enclosure.value);
    for (int i = 0; i < LW_MAX_AXES; i++)
        enclosure.slope[i] = lw_interval_scaled(factor, enclosure.slope[i]);
    return enclosure;
}

/* Most slopes are 0, as most quantities depend on few decisions. */
static inline lw_span slope_times(lw_span slope, lw_span factor)
{
    return slope.low == 0 && slope.high == 0 ? slope : lw_interval_times(slope, factor);
}

static inline real times(real left, real right)
{
    real product = {.value = lw_interval_times(left.value, right.value)};
    for (int i = 0; i < LW_MAX_AXES; i++)
        product.slope[i] = lw_interval_plus(slope_times(left.slope[i], right.value),
                                            slope_times(right.slope[i], left.value));
    return product;
}

static inline real over(real top, real bottom)
{
    const lw_span inverse = lw_interval_inverse(bottom.value);
    real ratio = {.value = lw_interval_times(top.value, inverse)};
    const lw_span negated = lw_interval_scaled(-1, ratio.value);
    for (int i = 0; i < LW_MAX_AXES; i++)
        ratio.slope[i] = slope_times(
            lw_interval_plus(top.slope[i], slope_times(bottom.slope[i], negated)), inverse);
    return ratio;
}

static inline real square_root(real enclosure)
{
    enclosure.value = lw_interval_root(lw_interval_not_negative(enclosure.value));
    const lw_span slope = lw_interval_inverse(lw_interval_scaled(2, enclosure.value));
    for (int i = 0; i < LW_MAX_AXES; i++)
        enclosure.slope[i] = slope_times(enclosure.slope[i], slope);
    return enclosure;
}

static inline lw_span either(lw_span left, lw_span right)
{
    const double taint = lw_interval_taint(left.low + left.high + right.low + right.high);
    return (lw_span){lw_min(left.low, right.low) + taint, lw_max(left.high, right.high) + taint};
}

static inline real least(real left, real right)
{
    if (left.value.high < right.value.low)
        return left;
    if (right.value.high < left.value.low)
        return right;
    real lower = {
        .value = {either(left.value, right.value).low, lw_min(left.value.high, right.value.high)}};
    for (int i = 0; i < LW_MAX_AXES; i++)
        lower.slope[i] = either(left.slope[i], right.slope[i]);
    return lower;
}

#endif
