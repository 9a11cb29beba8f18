/* Small whole demands are found by adding up their probabilities. Large ones are gamma, for which
 * whole tables use the cube of Wilson and Hilferty (PNAS 17, 1931) and single quantiles use GSL.
 *
 * Invariant: quantiles never fall as the share rises. */
#include "forecast/distribution.h"

#include "base/span.h"

#include <assert.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

#define MOST_STEPS 150 /* a demand that can be larger is not added up unit by unit */
#define LARGE_SHAPE                                                                                \
    1e3 /* from here on the cube is good to six digits, and GSL's inverse is not                   \
         */

static bool is_small(const lw_demand_day *day)
{
    return day->family != LW_GAMMA && day->mean + 4 * sqrt(day->variance) < MOST_STEPS;
}

/* Walks up the whole numbers, with the chance of each and of all so far. */
typedef struct {
    const lw_demand_day *day;
    double units, chance, cumulative;
} walk;

static double rounded_gamma_below(const lw_demand_day *day, double units)
{
    return gsl_cdf_gamma_P(units + 0.5, day->mean * day->mean / day->variance,
                           day->variance / day->mean);
}

static walk start_walk(const lw_demand_day *day)
{
    const double excess = day->variance / day->mean - 1;
    const double none = day->family == LW_ROUNDED_GAMMA
                            ? rounded_gamma_below(day, 0)
                            : exp(-day->mean * (excess > 1e-9 ? log1p(excess) / excess : 1));
    return (walk){day, 0, none, none};
}

static double walk_to(walk *at, double share)
{
    const lw_demand_day *day = at->day;
    const double excess = lw_max(0, day->variance / day->mean - 1);
    while (at->cumulative < share && at->units < 100 * MOST_STEPS) {
        at->chance *= (day->mean + at->units * excess) / ((at->units + 1) * (1 + excess));
        at->units++;
        at->cumulative = day->family == LW_ROUNDED_GAMMA ? rounded_gamma_below(day, at->units)
                                                         : at->cumulative + at->chance;
    }
    return at->units;
}

/* `spread` is a third of the coefficient of variation. */
static double cube(double mean, double spread, double normal)
{
    const double root = lw_max(0, 1 - spread * spread + spread * normal);
    return mean * root * root * root;
}

static double spread_of(const lw_demand_day *day)
{
    return sqrt(day->variance) / day->mean / 3;
}

double lw_demand_quantile(const lw_demand_day *day, double share)
{
    assert(share > 0 && share < 1);
    if (share <= day->off_chance || day->mean <= 0)
        return 0;
    if (day->variance <= 0)
        return day->mean;
    share = (share - day->off_chance) / (1 - day->off_chance);
    if (is_small(day)) {
        walk at = start_walk(day);
        return walk_to(&at, share);
    }
    const double shape = day->mean * day->mean / day->variance;
    double units = shape < LARGE_SHAPE ? gsl_cdf_gamma_Pinv(share, shape, day->mean / shape) : NAN;
    if (isnan(units))
        units = cube(day->mean, spread_of(day), gsl_cdf_ugaussian_Pinv(share));
    return day->family == LW_GAMMA ? units : round(units);
}

static void gamma_strata(const lw_demand_day *day, const double *normals, size_t count,
                         size_t first, float *strata)
{
    /* Past a coefficient of variation of 2 the cube fails, so wilder days are held to that. */
    const double spread = lw_min(spread_of(day), 2.0 / 3);
    const double stretch = (double)count / (double)(count - first);
    double sum = 0;
    for (size_t i = first; i < count; i++)
        sum += strata[i] =
            (float)cube(1, spread, normals[(size_t)(((double)(i - first) + 0.5) * stretch)]);
    const float scale = (float)(day->mean * (double)(count - first) / lw_max(sum, 1e-30));
    for (size_t i = first; i < count; i++)
        strata[i] *= scale;
}

void lw_demand_strata(const lw_demand_day *day, const double *normals, size_t count, float *strata)
{
    const size_t first = day->mean > 0 ? (size_t)round(day->off_chance * (double)count) : count;
    for (size_t i = 0; i < count; i++)
        strata[i] = i < first ? 0 : (float)day->mean;
    if (first == count || day->variance <= 0)
        return;
    if (!is_small(day)) {
        gamma_strata(day, normals, count, first, strata);
        return;
    }
    walk at = start_walk(day);
    const double width = 1 / (double)(count - first);
    for (size_t i = first; i < count; i++)
        strata[i] = (float)walk_to(&at, ((double)(i - first) + 0.5) * width);
}
