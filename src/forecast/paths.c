/* A Gaussian copula with Latin hypercube marginals (Stein, Technometrics 29, 1987). Normal paths
 * are drawn once for each of a few correlations, and only their ranks are kept. On any day the path
 * of rank r takes that day's r-th quantile, so every day has its distribution exactly. Paths come
 * in mirrored pairs, and their draws are made orthogonal, which takes the sampling error out of all
 * terms up to the third order.
 *
 * Invariant: each day's ranks are a permutation. */
#include "forecast/paths.h"

#include "base/memory.h"
#include "base/span.h"

#include <assert.h>
#include <gsl/gsl_cblas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort_double.h>
#include <pthread.h>
#include <stdlib.h>

#define CORRELATION_STEP 0.08
#define PERSISTENCE 0.93 /* of the lasting part, from one day to the next */

enum {
    CORRELATIONS = 8,
    PAIRS = LW_PATHS / 2,
    BLOCK = PAIRS / 2, /* so that the first half of the paths is balanced on its own */
    UNCORRELATED = 28, /* columns, two to a day */
    DAYS = 56,         /* after which the ranks are used again, */
    PATH_SHIFT = 197   /* by other paths */
};

typedef unsigned short rank_table[DAYS][LW_PATHS];

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static rank_table tables[CORRELATIONS];
static bool is_drawn[CORRELATIONS];
static double normals[LW_PATHS];

/* Normal draws for each pair of paths, with no chance correlation to the columns just before. */
static void draw_column(gsl_rng *rng, double (*columns)[PAIRS], size_t index)
{
    for (size_t pair = 0; pair < PAIRS; pair++)
        columns[index][pair] = gsl_ran_gaussian_ziggurat(rng, 1);
    for (size_t first = 0; first < PAIRS; first += BLOCK) {
        double *own = columns[index] + first;
        for (size_t other = index > UNCORRELATED ? index - UNCORRELATED : 0; other < index; other++)
            cblas_daxpy(BLOCK, -cblas_ddot(BLOCK, own, 1, columns[other] + first, 1) / BLOCK,
                        columns[other] + first, 1, own, 1);
        cblas_dscal(BLOCK, sqrt(BLOCK) / cblas_dnrm2(BLOCK, own, 1), own, 1);
    }
}

static void draw_ranks(rank_table ranks, double correlation)
{
    gsl_rng *rng = lw_allocated(gsl_rng_alloc(gsl_rng_mt19937));
    double(*columns)[PAIRS] = lw_allocate(2 * DAYS, sizeof *columns);
    double lasting[PAIRS] = {0};
    for (size_t day = 0; day < DAYS; day++) {
        const double kept = day == 0 ? 0 : PERSISTENCE;
        draw_column(rng, columns, 2 * day);
        draw_column(rng, columns, 2 * day + 1);
        double draws[LW_PATHS];
        for (size_t pair = 0; pair < PAIRS; pair++) {
            lasting[pair] = kept * lasting[pair] + sqrt(1 - kept * kept) * columns[2 * day][pair];
            draws[2 * pair] = sqrt(correlation) * lasting[pair] +
                              sqrt(1 - correlation) * columns[2 * day + 1][pair];
            draws[2 * pair + 1] = -draws[2 * pair];
        }
        size_t order[LW_PATHS];
        gsl_sort_index(order, draws, 1, LW_PATHS);
        for (size_t rank = 0; rank < LW_PATHS; rank++)
            ranks[day][order[rank]] = (unsigned short)rank;
    }
    free(columns);
    gsl_rng_free(rng);
}

static rank_table *ranks_for(double correlation)
{
    const size_t index = (size_t)lw_min(round(correlation / CORRELATION_STEP), CORRELATIONS - 1);
    pthread_mutex_lock(&lock);
    for (size_t i = normals[0] == 0 ? LW_PATHS : 0; i-- > 0;)
        normals[i] = gsl_cdf_ugaussian_Pinv(((double)i + 0.5) / LW_PATHS);
    if (!is_drawn[index])
        draw_ranks(tables[index], (double)index * CORRELATION_STEP);
    is_drawn[index] = true;
    pthread_mutex_unlock(&lock);
    return &tables[index];
}

static bool is_same_day(const lw_demand_day *left, const lw_demand_day *right)
{
    return left->mean == right->mean && left->variance == right->variance &&
           left->off_chance == right->off_chance;
}

void lw_add_paths(const lw_forecast *forecast, size_t first, size_t end, float totals[LW_PATHS])
{
    assert(end <= forecast->count && forecast->correlation >= 0);
    rank_table *ranks = ranks_for(forecast->correlation);
    float strata[LW_PATHS];
    for (size_t day = first; day < end; day++) {
        const lw_demand_day *demand = &forecast->days[day];
        if (day == first || !is_same_day(demand, demand - 1))
            lw_demand_strata(demand, normals, LW_PATHS, strata);
        const size_t shift = day / DAYS * PATH_SHIFT;
        for (size_t path = 0; path < LW_PATHS; path++)
            totals[path] += strata[(*ranks)[day % DAYS][(path + shift) % LW_PATHS]];
    }
}
