/* A bank of Kalman filters for sales = level + swing + noise, where the level is a random walk that
 * may follow last year's season, and the swing is a first-order autoregression (Harvey,
 * Forecasting, Structural Time Series Models and the Kalman Filter, 1989). They differ in how fast
 * each part moves, and are averaged by their recent errors (Raftery, Karny and Ettler,
 * Technometrics 52, 2010). That takes one pass, and is steadier than choosing the best.
 *
 * Invariants: the weights add up to 1, and no level is negative. */
#include "forecast/level.h"

#include "base/span.h"

#include <assert.h>
#include <math.h>

#define PERSISTENCE 0.8  /* of a swing, from one day to the next */
#define FORGETTING 0.995 /* of errors: they count half after twenty weeks */
#define TEMPERING 0.5    /* errors are not normal, so their likelihood is trusted by half */
#define MOST_VARIANCE 4  /* of a level that has gone unseen for long */

enum {
    REWEIGHING_DAYS = 7
};

/* A drift of q forgets like exponential smoothing with a constant of about sqrt(q). */
static double drift_of(int filter)
{
    static const double drifts[] = {1e-4, 1e-3, 8e-3, 6e-2};
    return drifts[filter % 4];
}

static double swing_of(int filter)
{
    return filter / 4 % 2 ? 0.3 : 0.05;
}

static double season_of(int filter)
{
    static const double shares[] = {0, 0.5, 1};
    return shares[filter / 8];
}

static void reweigh(lw_level *filters)
{
    double least = INFINITY;
    for (int i = 0; i < LW_LEVEL_FILTERS; i++)
        least = lw_min(least, filters->loss[i]);
    double sum = 0;
    for (int i = 0; i < LW_LEVEL_FILTERS; i++)
        sum += filters->weight[i] = exp(TEMPERING * (least - filters->loss[i]) / 2);
    assert(sum >= 1);
    for (int i = 0; i < LW_LEVEL_FILTERS; i++)
        filters->weight[i] /= sum;
}

void lw_level_start(lw_level *filters, double level, double variance)
{
    *filters = (lw_level){0};
    for (int i = 0; i < LW_LEVEL_FILTERS; i++) {
        filters->level[i] = level;
        filters->level_variance[i] = variance;
        filters->swing_variance[i] = swing_of(i);
    }
    reweigh(filters);
}

void lw_level_advance(lw_level *filters, double growth, double pace)
{
    const double kept = PERSISTENCE * PERSISTENCE;
    for (int i = 0; i < LW_LEVEL_FILTERS; i++) {
        filters->level[i] *= 1 + season_of(i) * growth;
        filters->swing[i] *= PERSISTENCE;
        filters->level_variance[i] =
            lw_min(filters->level_variance[i] + pace * drift_of(i), MOST_VARIANCE);
        filters->swing_variance[i] =
            kept * filters->swing_variance[i] + (1 - kept) * pace * swing_of(i);
        filters->covariance[i] *= PERSISTENCE;
    }
}

double lw_level_mean(const lw_level *filters)
{
    double sum = 0;
    for (int i = 0; i < LW_LEVEL_FILTERS; i++)
        sum += filters->weight[i] * (filters->level[i] + filters->swing[i]);
    return lw_max(0, sum);
}

double lw_level_variance(const lw_level *filters)
{
    double sum = 0;
    for (int i = 0; i < LW_LEVEL_FILTERS; i++)
        sum += filters->weight[i] * (filters->level_variance[i] + 2 * filters->covariance[i] +
                                     filters->swing_variance[i]);
    return lw_max(0, sum);
}

void lw_level_update(lw_level *filters, double sales, double noise, double scale, double seen)
{
    assert(noise > 0 && scale > 0);
    for (int i = 0; i < LW_LEVEL_FILTERS; i++) {
        const double with_level = filters->level_variance[i] + filters->covariance[i];
        const double with_swing = filters->swing_variance[i] + filters->covariance[i];
        const double precision = 1 / (with_level + with_swing + noise);
        const double error = sales - filters->level[i] - filters->swing[i];
        filters->loss[i] = FORGETTING * filters->loss[i] + error * error / scale;
        filters->level[i] = lw_max(0, filters->level[i] + with_level * precision * error);
        filters->swing[i] += with_swing * precision * error;
        filters->level_variance[i] -= seen * with_level * with_level * precision;
        filters->swing_variance[i] -= seen * with_swing * with_swing * precision;
        filters->covariance[i] -= seen * with_level * with_swing * precision;
    }
    if (++filters->updates % REWEIGHING_DAYS == 0)
        reweigh(filters);
}

void lw_level_lift(lw_level *filters, double units)
{
    for (int i = 0; i < LW_LEVEL_FILTERS; i++)
        filters->level[i] += units;
}

void lw_level_loosen(lw_level *filters)
{
    for (int i = 0; i < LW_LEVEL_FILTERS; i++)
        filters->level_variance[i] = lw_max(filters->level_variance[i], 1);
}
