/* A closed interval. */
#ifndef LW_BASE_SPAN_H
#define LW_BASE_SPAN_H

#include <stdbool.h>

typedef struct {
    double low, high;
} lw_span;

/* A quantity this close (relative) to a break, pack or truck boundary counts as on it. */
#define LW_ON_BOUNDARY 1e-9

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double lw_min(double left, double right)
{
    return left < right ? left : right;
}

static inline double lw_max(double left, double right)
{
    return left > right ? left : right;
}

static inline double lw_clamp(double number, lw_span span)
{
    return lw_max(span.low, lw_min(number, span.high));
}

static inline lw_span lw_overlap(lw_span left, lw_span right)
{
    return (lw_span){lw_max(left.low, right.low), lw_min(left.high, right.high)};
}

/* The nearest numbers that do not count as on a positive boundary. */
static inline double lw_just_below(double boundary)
{
    return boundary * (1 - 3 * LW_ON_BOUNDARY);
}

static inline double lw_just_above(double boundary)
{
    return boundary * (1 + 3 * LW_ON_BOUNDARY);
}

/* With all that counts as on its ends, and the gap up to the next tier or load. */
static inline lw_span lw_just_outside(lw_span span)
{
    return (lw_span){lw_just_below(span.low), lw_just_above(span.high)};
}

static inline bool lw_reaches(double quantity, double boundary)
{
    return quantity >= boundary * (1 - LW_ON_BOUNDARY);
}

static inline bool lw_is_on(double quantity, double boundary)
{
    return lw_reaches(quantity, boundary) && lw_reaches(boundary, quantity);
}

/* False if the span is empty. Ends that cross only by rounding are made to meet. */
static inline bool lw_settle(lw_span *span)
{
    if (!lw_reaches(span->high, span->low))
        return false;
    span->low = lw_min(span->low, span->high);
    return true;
}

#endif
