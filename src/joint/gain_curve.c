/* A piece's gain is fixed / size + constant + slope x size, so its best size has a closed form, and
 * its best multiple of a step is next to that. */
#include "joint/gain_curve.h"

#include "base/span.h"

#include <math.h>
#include <stdlib.h>

#define SLACK 1e-13 /* a size this far outside a piece still counts as in it */

void lw_curve_free(lw_gain_curve *curve)
{
    free(curve->pieces);
    *curve = (lw_gain_curve){0};
}

static inline void consider(const lw_curve_piece *piece, double size, lw_charges charges,
                            lw_curve_point *best)
{
    if (size < piece->low * (1 - SLACK) || size > piece->high * (1 + SLACK))
        return;
    const double goods = lw_polynomial(piece->goods, size);
    const double score =
        (lw_polynomial(piece->gain, size) - charges.on_cycle) / size - charges.on_goods * goods;
    if (score > best->score)
        *best = (lw_curve_point){size, goods, score, piece->offer};
}

lw_curve_point lw_curve_at(const lw_gain_curve *curve, double size, lw_charges charges)
{
    lw_curve_point best = {.score = -INFINITY};
    for (size_t i = 0; i < curve->count; i++)
        consider(&curve->pieces[i], size, charges, &best);
    return best;
}

/* Of fixed / x + constant + slope x. NaN if it has no peak, and is then best at an end. */
static double peak_of(const lw_curve_piece *piece, lw_charges charges)
{
    const double fixed = piece->gain[0] - charges.on_cycle;
    const double slope =
        piece->gain[2] -
        charges.on_goods * (piece->goods[1] + piece->goods[2] * (piece->low + piece->high));
    return fixed < 0 && slope < 0
               ? lw_clamp(sqrt(fixed / slope), (lw_span){piece->low, piece->high})
               : NAN;
}

lw_curve_point lw_curve_best(const lw_gain_curve *curve, double step, lw_charges charges)
{
    lw_curve_point best = {.score = -INFINITY};
    for (size_t i = 0; i < curve->count; i++) {
        const lw_curve_piece *piece = &curve->pieces[i];
        if (step > piece->high * (1 + SLACK))
            continue;
        const double peak = peak_of(piece, charges);
        const double ends[] = {isnan(peak) ? piece->low : peak, piece->high};
        for (int end = 0; end < (isnan(peak) ? 2 : 1); end++) {
            const double below = step > 0 ? step * floor(ends[end] / step) : ends[end];
            consider(piece, below, charges, &best);
            consider(piece, below + step, charges, &best);
        }
    }
    return best;
}
