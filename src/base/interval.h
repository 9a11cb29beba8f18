/* Interval arithmetic. Each result holds the exact one: its ends are moved out by more than their
 * rounding, so the rounding mode stays as it is. What cannot be enclosed is NaN, and stays so.
 *
 * MPFI does this in any precision, but is far too slow for a search; the tests hold this to it. */
#ifndef LW_BASE_INTERVAL_H
#define LW_BASE_INTERVAL_H

#include "base/span.h"

#include <float.h>
#include <math.h>

static inline lw_span lw_interval_widened(lw_span span, double relative, double absolute)
{
    return (lw_span){span.low - relative * fabs(span.low) - absolute,
                     span.high + relative * fabs(span.high) + absolute};
}

/* Underflow is left out: it loses less than 1e-307. */
static inline lw_span lw_interval_rounded(double low, double high)
{
    return (lw_span){low - 2 * DBL_EPSILON * fabs(low), high + 2 * DBL_EPSILON * fabs(high)};
}

/* 0, or NaN if the number is not finite. It keeps lw_min and lw_max from dropping a NaN. */
static inline double lw_interval_taint(double number)
{
    return 0 * number;
}

static inline lw_span lw_interval_hull(double first, double second)
{
    const double taint = lw_interval_taint(first + second);
    return (lw_span){lw_min(first, second) + taint, lw_max(first, second) + taint};
}

static inline lw_span lw_interval_plus(lw_span left, lw_span right)
{
    return lw_interval_rounded(left.low + right.low, left.high + right.high);
}

static inline lw_span lw_interval_scaled(double factor, lw_span span)
{
    return factor < 0 ? lw_interval_rounded(factor * span.high, factor * span.low)
                      : lw_interval_rounded(factor * span.low, factor * span.high);
}

static inline lw_span lw_interval_times(lw_span left, lw_span right)
{
    const double products[] = {left.low * right.low, left.low * right.high, left.high * right.low,
                               left.high * right.high};
    const double taint = lw_interval_taint(products[0] + products[3]);
    return lw_interval_rounded(
        lw_min(lw_min(products[0], products[1]), lw_min(products[2], products[3])) + taint,
        lw_max(lw_max(products[0], products[1]), lw_max(products[2], products[3])) + taint);
}

static inline lw_span lw_interval_inverse(lw_span span)
{
    return span.low > 0 || span.high < 0 ? lw_interval_rounded(1 / span.high, 1 / span.low)
                                         : (lw_span){NAN, NAN};
}

/* For what is known not to be negative. */
static inline lw_span lw_interval_not_negative(lw_span span)
{
    return (lw_span){lw_max(0, span.low), lw_max(0, span.high)};
}

static inline lw_span lw_interval_root(lw_span span)
{
    return lw_interval_rounded(sqrt(span.low), sqrt(span.high));
}

#endif
