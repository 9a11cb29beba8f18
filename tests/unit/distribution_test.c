/* A day's quantiles against GSL's distributions, and the paths that are drawn from them. */
#include "forecast/paths.h"
#include "support/check.h"
#include "support/draw.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics.h>

/* The chance of at most so many units. */
static double chance_up_to(const lw_demand_day *day, double units)
{
    const double mean = day->mean;
    const double variance = day->variance;
    if (units < 0)
        return 0;
    const double on_other_days =
        day->family != LW_COUNTS
            ? gsl_cdf_gamma_P(units + (day->family == LW_ROUNDED_GAMMA ? 0.5 : 0),
                              mean * mean / variance, variance / mean)
        : variance == mean ? gsl_cdf_poisson_P((unsigned)units, mean)
                           : gsl_cdf_negative_binomial_P((unsigned)units, mean / variance,
                                                         mean * mean / (variance - mean));
    return day->off_chance + (1 - day->off_chance) * on_other_days;
}

static void a_quantile_is_the_least_demand_with_that_chance(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(1);
    for (unsigned long i = 0; i < trials(600); i++) {
        const double mean = draw_log_uniform(rng, 0.5, 60);
        const lw_demand_day day = {i % 3, draw_chance(rng, 0.5) ? 0.3 : 0, mean,
                                   mean * (draw_chance(rng, 0.3) ? 1 : draw_uniform(rng, 1.1, 3))};
        const double share = draw_uniform(rng, 0.02, 0.98);
        const double units = lw_demand_quantile(&day, share);
        assert_true(chance_up_to(&day, units) >= share - 1e-9);
        assert_true(chance_up_to(&day, day.family == LW_GAMMA ? 0.999 * units - 1e-300
                                                              : units - 1) < share);
    }
}

static void paths_keep_each_days_mean_however_wild(void **state)
{
    (void)state;
    lw_demand_day days[] = {{LW_GAMMA, 0, 10, 4},          {LW_GAMMA, 0, 10, 400},
                            {LW_GAMMA, 0.25, 10, 2000},    {LW_COUNTS, 0, 500, 1e6},
                            {LW_ROUNDED_GAMMA, 0.5, 7, 0}, {.off_chance = 1}};
    const lw_forecast forecast = {.count = LW_COUNT(days), .days = days};
    for (size_t day = 0; day < LW_COUNT(days); day++) {
        float demands[LW_PATHS] = {0};
        lw_add_paths(&forecast, day, day + 1, demands);
        assert_close(gsl_stats_float_mean(demands, 1, LW_PATHS),
                     (1 - days[day].off_chance) * days[day].mean, 1e-5);
    }
}

/* Were draws used again by the same path, n times, the variance would be n times too large. */
static void independent_days_stay_so_over_a_year(void **state)
{
    (void)state;
    lw_demand_day days[365];
    for (size_t day = 0; day < LW_COUNT(days); day++)
        days[day] = (lw_demand_day){LW_GAMMA, 0, 20, 36};
    float totals[LW_PATHS] = {0};
    lw_add_paths(&(lw_forecast){.count = LW_COUNT(days), .days = days}, 0, LW_COUNT(days), totals);
    assert_close(gsl_stats_float_variance(totals, 1, LW_PATHS), 365 * 36, 0.25);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_quantile_is_the_least_demand_with_that_chance),
        cmocka_unit_test(paths_keep_each_days_mean_however_wild),
        cmocka_unit_test(independent_days_stay_so_over_a_year),
    };
    return RUN_TESTS(tests);
}
