/* Forecasts must recover the patterns that made-up sales were drawn from. */
#include "base/memory.h"
#include "forecast/paths.h"
#include "support/check.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics.h>

enum {
    FIRST_DAY = 19723, /* Monday 2024-01-01 */
    WEEK = LW_DAYS_PER_WEEK,
    AHEAD = 4 * WEEK
};

/* The true mean on a day that counts from FIRST_DAY. */
typedef double pattern(long day);

static lw_sales_record draw_sales(pattern *mean, long days)
{
    gsl_rng *rng = seeded(1);
    lw_sales_record record = lw_record_start(FIRST_DAY, (size_t)days);
    for (long day = 0; day < days; day++)
        record.units[day] = gsl_ran_poisson(rng, mean(day));
    return record;
}

/* It takes the record over. */
static lw_forecast forecast_from(lw_sales_record record, const lw_calendar *calendar)
{
    const lw_demand_facts facts = {&record, calendar, NULL, {.mean = NAN, .deviation = NAN}};
    lw_forecast forecast;
    assert_true(lw_forecast_make(&facts, lw_record_end(&record), AHEAD, &forecast));
    lw_record_free(&record);
    return forecast;
}

static void check_days(lw_forecast forecast, pattern *mean, size_t days, double tolerance)
{
    for (size_t i = 0; i < days; i++) {
        const double truth = mean(forecast.first_day - FIRST_DAY + (long)i);
        if (truth == 0)
            assert_true(lw_expected(&forecast.days[i]) < 1);
        else
            assert_close(lw_expected(&forecast.days[i]), truth, tolerance);
    }
    lw_forecast_free(&forecast);
}

static void check_pattern(pattern *mean, long days, size_t ahead, double tolerance)
{
    check_days(forecast_from(draw_sales(mean, days), &(lw_calendar){0}), mean, ahead, tolerance);
}

static double flat(long day)
{
    (void)day;
    return 100;
}

static double shut_on_sundays(long day)
{
    static const double week[WEEK] = {80, 70, 90, 100, 150, 200, 0};
    return week[day % WEEK];
}

static double stepping_up(long day)
{
    return day < 150 ? 100 : 200;
}

static double drifting(long day)
{
    return 100 + 0.5 * (double)day;
}

static double delisted(long day)
{
    return day < 150 ? 40 : 0;
}

static double newly_listed(long day)
{
    return day < 190 ? 0 : 100;
}

static void levels_and_weekdays_are_recovered(void **state)
{
    (void)state;
    check_pattern(shut_on_sundays, 200, AHEAD, 0.1);
    check_pattern(stepping_up, 171, WEEK, 0.1);
    check_pattern(drifting, 300, WEEK, 0.1);
    check_pattern(delisted, 200, WEEK, 0);
    check_pattern(newly_listed, 200, WEEK, 0.2);

    /* Its first Sundays, before they are known to be shut, must not come back as holidays. */
    check_pattern(shut_on_sundays, 735, AHEAD, 0.15);
}

static void slow_items_are_forecast_without_bias(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(4);
    double means[100];
    for (size_t i = 0; i < LW_COUNT(means); i++) {
        lw_sales_record record = lw_record_start(FIRST_DAY, 600);
        for (size_t day = 0; day < record.count; day++)
            record.units[day] = gsl_ran_poisson(rng, 1.0 / WEEK);
        lw_forecast forecast = forecast_from(record, &(lw_calendar){0});
        means[i] = WEEK * lw_forecast_mean(&forecast, AHEAD);
        lw_forecast_free(&forecast);
    }
    assert_close(gsl_stats_mean(means, 1, LW_COUNT(means)), 1, 0.1);
    /* No noisier than the mean of the last twelve weeks. */
    assert_true(gsl_stats_sd(means, 1, LW_COUNT(means)) < 1 / sqrt(12));
}

static double with_christmas(long day)
{
    const long day_of_year = (day + 364) % 365; /* 2024 is a leap year */
    return day_of_year == 357 ? 300 : day_of_year == 358 ? 0 : 100;
}

static double in_summer(long day)
{
    return day % 365 >= 150 && day % 365 < 240 ? 200 : 50;
}

static void earlier_years_give_holidays_and_seasons(void **state)
{
    (void)state;
    lw_forecast forecast = forecast_from(draw_sales(with_christmas, 1085), &(lw_calendar){0});
    assert_close(lw_expected(&forecast.days[1]), 100, 0.15);
    assert_close(lw_expected(&forecast.days[3]), 300, 0.3);
    assert_true(lw_expected(&forecast.days[4]) < 30);
    lw_forecast_free(&forecast);

    forecast = forecast_from(draw_sales(in_summer, 875), &(lw_calendar){0});
    assert_true(lw_expected(&forecast.days[20]) > 1.5 * lw_expected(&forecast.days[0]));
    lw_forecast_free(&forecast);
}

static double with_promotions(long day)
{
    return day == 203 ? 0 : day % 40 < 3 ? 180 : 100;
}

static void the_calendar_closes_days_and_its_uplift_is_learnt(void **state)
{
    (void)state;
    lw_event events[7] = {{FIRST_DAY + 203, FIRST_DAY + 203, LW_CLOSURE}};
    for (long i = 0; i < 6; i++)
        events[i + 1] = (lw_event){FIRST_DAY + 40 * i, FIRST_DAY + 40 * i + 2, 1};
    check_days(forecast_from(draw_sales(with_promotions, 195), &(lw_calendar){events, 7, 0}),
               with_promotions, 12, 0.1);
}

static void odd_days_do_not_drag_the_level(void **state)
{
    (void)state;
    lw_sales_record record = draw_sales(flat, 200);
    record.units[196] = 0;
    record.units[199] = 1500;
    check_days(forecast_from(record, &(lw_calendar){0}), flat, WEEK, 0.1);
}

static void demand_was_more_than_what_sold_out(void **state)
{
    (void)state;
    lw_sales_record record = draw_sales(flat, 200);
    for (size_t day = 100; day < record.count; day += 2) {
        record.units[day] = 60;
        record.kinds[day] = LW_SOLD_OUT;
    }
    check_days(forecast_from(record, &(lw_calendar){0}), flat, WEEK, 0.1);
}

/* Gamma with shape 25 and mean 2.5 has the deciles 1.884 and 3.158. */
static void weighed_goods_get_their_own_spread(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(2);
    lw_sales_record record = lw_record_start(FIRST_DAY, 400);
    for (size_t day = 0; day < record.count; day++)
        record.units[day] = gsl_ran_gamma(rng, 25, 0.1);
    lw_forecast forecast = forecast_from(record, &(lw_calendar){0});
    assert_close(lw_demand_quantile(&forecast.days[0], 0.1), 1.884, 0.12);
    assert_close(lw_demand_quantile(&forecast.days[0], 0.9), 3.158, 0.12);
    lw_forecast_free(&forecast);
}

static void a_short_record_borrows_the_shops_weekdays(void **state)
{
    (void)state;
    const lw_calendar calendar = {0};
    lw_sales_record all = draw_sales(shut_on_sundays, 199);
    lw_sales_record own = lw_record_start(FIRST_DAY + 196, 3);
    for (long day = 0; day < 3; day++)
        own.units[day] = shut_on_sundays(day);
    lw_sales_model shop;
    lw_sales_model_fit(&shop, &all, &calendar, NULL, lw_record_end(&all));
    lw_forecast forecast;
    assert_true(lw_forecast_make(&(lw_demand_facts){&own, &calendar, &shop, {.mean = NAN}},
                                 lw_record_end(&own), WEEK, &forecast));
    check_days(forecast, shut_on_sundays, 3, 0.2);
    lw_sales_model_free(&shop);
    lw_record_free(&all);
    lw_record_free(&own);
}

/* The variance of four weeks' total, over the sum of the days' variances. */
static double spread_ratio(const lw_forecast *forecast)
{
    float totals[LW_PATHS] = {0};
    double variance = 0;
    lw_add_paths(forecast, 0, AHEAD, totals);
    for (size_t i = 0; i < AHEAD; i++)
        variance += lw_total_variance(&forecast->days[i]);
    assert_close(gsl_stats_float_mean(totals, 1, LW_PATHS),
                 AHEAD * lw_forecast_mean(forecast, AHEAD), 0.005);
    return gsl_stats_float_variance(totals, 1, LW_PATHS) / variance;
}

static void errors_go_together_unless_demand_is_stated(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(3);
    lw_sales_record record = lw_record_start(FIRST_DAY, 300);
    double level = 200;
    for (size_t day = 0; day < record.count; day++) {
        level *= exp(gsl_ran_gaussian(rng, 0.04));
        record.units[day] = gsl_ran_poisson(rng, level);
    }
    lw_forecast forecast = forecast_from(record, &(lw_calendar){0});
    assert_true(spread_ratio(&forecast) > 3);
    lw_forecast_free(&forecast);

    const lw_demand_facts stated = {
        &(lw_sales_record){0}, &(lw_calendar){0}, NULL, {.mean = 20, .deviation = 6}};
    assert_true(lw_forecast_make(&stated, FIRST_DAY, AHEAD, &forecast));
    assert_close(spread_ratio(&forecast), 1, 0.2);
    lw_forecast_free(&forecast);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(levels_and_weekdays_are_recovered),
        cmocka_unit_test(slow_items_are_forecast_without_bias),
        cmocka_unit_test(earlier_years_give_holidays_and_seasons),
        cmocka_unit_test(the_calendar_closes_days_and_its_uplift_is_learnt),
        cmocka_unit_test(odd_days_do_not_drag_the_level),
        cmocka_unit_test(demand_was_more_than_what_sold_out),
        cmocka_unit_test(weighed_goods_get_their_own_spread),
        cmocka_unit_test(a_short_record_borrows_the_shops_weekdays),
        cmocka_unit_test(errors_go_together_unless_demand_is_stated),
    };
    return RUN_TESTS(tests);
}
