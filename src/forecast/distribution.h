/* One day's demand as a distribution. */
#ifndef LW_FORECAST_DISTRIBUTION_H
#define LW_FORECAST_DISTRIBUTION_H

#include <stddef.h>

typedef enum {
    LW_COUNTS,        /* Poisson, or negative binomial if the variance is larger */
    LW_ROUNDED_GAMMA, /* to the nearest unit, unless the variance is 0 */
    LW_GAMMA          /* for goods sold by weight */
} lw_family;

typedef struct {
    lw_family family;
    double off_chance;     /* that there is no demand at all, as when the shop is shut */
    double mean, variance; /* on other days */
} lw_demand_day;

static inline double lw_expected(const lw_demand_day *day)
{
    return (1 - day->off_chance) * day->mean;
}

/* With the days off. */
static inline double lw_total_variance(const lw_demand_day *day)
{
    return (1 - day->off_chance) * (day->variance + day->off_chance * day->mean * day->mean);
}

/* The least demand that is not exceeded with chance `share`. */
double lw_demand_quantile(const lw_demand_day *day, double share);

/* The quantiles at (i + 1/2) / count, quickly. `normals` has the same of the standard normal. */
void lw_demand_strata(const lw_demand_day *day, const double *normals, size_t count, float *strata);

#endif
