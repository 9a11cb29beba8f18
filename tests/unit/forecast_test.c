/* Forecasts must recover the patterns that made-up sales were drawn from. */
#include "base/memory.h"
#include "forecast/paths.h"
#include "forecast/shop_index.h"
#include "forecast/track_record.h"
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

static void stated_demand_falls_on_the_open_days(void **state)
{
    (void)state;
    const lw_demand_facts facts = {
        &(lw_sales_record){0}, &(lw_calendar){.closed_weekdays = 3 << 5}, NULL, {.mean = 20}};
    lw_forecast forecast;
    assert_true(lw_forecast_make(&facts, FIRST_DAY, WEEK, &forecast));
    for (int day = 0; day < WEEK; day++)
        assert_close(lw_expected(&forecast.days[day]), day < 5 ? 20.0 * WEEK / 5 : 0, 1e-12);
    lw_forecast_free(&forecast);
}

static void sales_take_over_from_stated_demand_in_four_weeks(void **state)
{
    (void)state;
    for (long weeks = 1; weeks <= 5; weeks++) {
        lw_sales_record record = lw_record_start(FIRST_DAY, (size_t)weeks * WEEK);
        for (size_t day = 0; day < record.count; day++)
            record.units[day] = 100;
        lw_forecast forecast;
        assert_true(
            lw_forecast_make(&(lw_demand_facts){&record, &(lw_calendar){0}, NULL, {.mean = 20}},
                             lw_record_end(&record), WEEK, &forecast));
        assert_close(lw_forecast_mean(&forecast, WEEK), fmin(100, 20 + 20 * (double)weeks), 1e-6);
        lw_forecast_free(&forecast);
        lw_record_free(&record);
    }
}

/* On sale for 120 days a year, over which it falls from 80 to 20. */
static double in_season(long day)
{
    return day % 364 < 120 ? 80 - (double)(day % 364) / 2 : 0;
}

static void an_item_comes_back_as_its_last_season_began(void **state)
{
    (void)state;
    lw_forecast forecast = forecast_from(draw_sales(in_season, 2 * 364 - WEEK), &(lw_calendar){0});
    assert_true(lw_expected(&forecast.days[0]) < 1);
    assert_true(forecast.days[2 * WEEK].off_chance < 0.5);
    assert_close(forecast.days[2 * WEEK].mean, in_season(WEEK), 0.2);
    lw_forecast_free(&forecast);
}

/* Easter fell on 2024-03-31 and 2025-04-20, and falls on 2026-04-05. */
static double on_easter_eve(long day)
{
    return day == 89 || day == 474 || day == 824 ? 220 : 100;
}

static void holidays_move_with_easter(void **state)
{
    (void)state;
    check_pattern(on_easter_eve, 815, AHEAD, 0.2);
}

/* Sales swing around 200, and a swing keeps 0.8 of itself from day to day. */
static void a_swing_fades(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(5);
    lw_sales_record record = lw_record_start(FIRST_DAY, 300);
    double swing = 0;
    for (size_t day = 0; day < record.count; day++) {
        swing = day + 5 < record.count ? 0.8 * swing + gsl_ran_gaussian(rng, 15) : 50;
        record.units[day] = gsl_ran_poisson(rng, 200 + swing);
    }
    lw_forecast forecast = forecast_from(record, &(lw_calendar){0});
    const double at_first = forecast.days[0].mean - 200;
    assert_true(at_first > 20 && forecast.days[3 * WEEK].mean - 200 < 0.75 * at_first);
    lw_forecast_free(&forecast);
}

static void the_shops_index_follows_all_items_and_not_one(void **state)
{
    (void)state;
    lw_sales_record items[10];
    for (size_t i = 0; i < LW_COUNT(items); i++) {
        items[i] = lw_record_start(FIRST_DAY, 400);
        for (size_t day = 0; day < items[i].count; day++)
            items[i].units[day] = (100 + 10 * (double)i) * (day == 300 ? 2 : 1);
    }
    items[0].units[350] *= 50;
    lw_sales_record index = lw_shop_index(items, LW_COUNT(items));
    assert_close(index.units[299], 100, 1e-9);
    assert_close(index.units[300], 200, 0.01);
    /* One item in ten, which counts as five times its usual sales. */
    assert_close(index.units[350], 90 + 5 * 10, 0.02);
    lw_record_free(&index);
    for (size_t i = 0; i < LW_COUNT(items); i++)
        lw_record_free(&items[i]);
}

static lw_track_record track(lw_sales_record *record)
{
    const lw_calendar calendar = {0};
    return lw_track_forecast(&(lw_demand_facts){record, &calendar, NULL, {.mean = NAN}},
                             &(lw_sales_record){0}, &calendar, lw_record_end(record));
}

/* A normal error of deviation s has a mean size of s sqrt(2 / pi); here s is a tenth of the sales.
 */
static void the_track_record_measures_the_errors(void **state)
{
    (void)state;
    enum {
        ITEMS = 20
    };
    gsl_rng *rng = seeded(6);
    lw_sales_record record = lw_record_start(FIRST_DAY, 300);
    lw_track_record sums = {0};
    for (int item = 0; item < ITEMS; item++) {
        for (size_t day = 0; day < record.count; day++)
            record.units[day] = gsl_ran_poisson(rng, 100);
        const lw_track_record found = track(&record);
        assert_close(found.days, LW_TRACKED_WEEKS * WEEK, 0);
        sums.error += found.error;
        sums.naive_error += found.naive_error;
        sums.in_band += found.in_band;
    }
    assert_close(sums.error / ITEMS, 0.1 * sqrt(2 / M_PI), 0.1);
    assert_close(sums.naive_error / ITEMS, 0.1 * sqrt(4 / M_PI), 0.1);
    assert_close(sums.in_band / ITEMS, 0.8, 0.06);

    /* The last week's doubling was not foreseen: it is one week's sales in nine. */
    for (size_t day = 0; day < record.count; day++)
        record.units[day] = day + WEEK < record.count ? 100 : 200;
    assert_close(track(&record).bias, -1.0 / 9, 1e-6);
    lw_record_free(&record);
}

static void nothing_from_the_first_day_on_is_used(void **state)
{
    (void)state;
    const lw_calendar calendar = {0};
    lw_sales_record record = draw_sales(flat, 200);
    lw_forecast early;
    assert_true(lw_forecast_make(&(lw_demand_facts){&record, &calendar, NULL, {.mean = NAN}},
                                 FIRST_DAY + 150, AHEAD, &early));
    record.count = 150;
    lw_forecast cut = forecast_from(record, &calendar);
    for (size_t day = 0; day < AHEAD; day++)
        assert_close(early.days[day].mean, cut.days[day].mean, 0);
    lw_forecast_free(&early);
    lw_forecast_free(&cut);
}

static double trebling(long day)
{
    return day < 150 ? 100 : 300;
}

static void most_of_a_break_in_the_level_is_followed_in_four_days(void **state)
{
    (void)state;
    lw_forecast forecast = forecast_from(draw_sales(trebling, 154), &(lw_calendar){0});
    assert_true(lw_forecast_mean(&forecast, WEEK) > 200);
    lw_forecast_free(&forecast);
}

static void a_weekday_that_no_file_covers_is_shut(void **state)
{
    (void)state;
    lw_sales_record record = draw_sales(shut_on_sundays, 200);
    for (size_t day = WEEK - 1; day < record.count; day += WEEK)
        record.units[day] = NAN;
    check_days(forecast_from(record, &(lw_calendar){0}), shut_on_sundays, WEEK, 0.15);
}

static double off_one_day_in_17(long day)
{
    return day % 17 == 5 ? 0 : 100;
}

/* Some are put down to holidays, which have their own dates. */
static void odd_days_off_are_expected_again(void **state)
{
    (void)state;
    lw_forecast forecast = forecast_from(draw_sales(off_one_day_in_17, 300), &(lw_calendar){0});
    assert_true(forecast.days[0].off_chance > 0.25 / 17 && forecast.days[0].off_chance < 1.0 / 17);
    lw_forecast_free(&forecast);
}

/* An item that has been on sale for the last 30 of the shop's days. Returns its means. */
static void forecast_newcomer(pattern *mean, long days, const lw_calendar *calendar,
                              double means[AHEAD])
{
    lw_sales_record all = draw_sales(mean, days);
    const long first = days - 30;
    const lw_sales_record own = {FIRST_DAY + first, 30, all.units + first, all.kinds + first, NULL};
    lw_sales_model shop;
    lw_sales_model_fit(&shop, &all, calendar, NULL, lw_record_end(&all));
    lw_forecast forecast;
    assert_true(lw_forecast_make(&(lw_demand_facts){&own, calendar, &shop, {.mean = NAN}},
                                 lw_record_end(&own), AHEAD, &forecast));
    for (size_t day = 0; day < AHEAD; day++)
        means[day] = lw_expected(&forecast.days[day]);
    lw_forecast_free(&forecast);
    lw_sales_model_free(&shop);
    lw_record_free(&all);
}

static void a_new_item_borrows_the_shops_events_holidays_and_seasons(void **state)
{
    (void)state;
    lw_event events[6];
    for (long i = 0; i < 6; i++)
        events[i] = (lw_event){FIRST_DAY + 40 * i, FIRST_DAY + 40 * i + 2, 1};
    double means[AHEAD];
    forecast_newcomer(with_promotions, 196, &(lw_calendar){events, LW_COUNT(events), 0}, means);
    assert_close(means[3], 100, 0.15);
    assert_close(means[4], 180, 0.15);

    forecast_newcomer(with_christmas, 1085, &(lw_calendar){0}, means);
    assert_close(means[3], 300, 0.3);
    assert_true(means[4] < 30);

    forecast_newcomer(in_summer, 875, &(lw_calendar){0}, means);
    /* Its own 30 days cannot tell how far it follows the shop, so it does only in part. */
    assert_true(means[20] > 1.2 * means[0]);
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
        cmocka_unit_test(stated_demand_falls_on_the_open_days),
        cmocka_unit_test(sales_take_over_from_stated_demand_in_four_weeks),
        cmocka_unit_test(an_item_comes_back_as_its_last_season_began),
        cmocka_unit_test(holidays_move_with_easter),
        cmocka_unit_test(a_swing_fades),
        cmocka_unit_test(the_shops_index_follows_all_items_and_not_one),
        cmocka_unit_test(the_track_record_measures_the_errors),
        cmocka_unit_test(nothing_from_the_first_day_on_is_used),
        cmocka_unit_test(most_of_a_break_in_the_level_is_followed_in_four_days),
        cmocka_unit_test(a_weekday_that_no_file_covers_is_shut),
        cmocka_unit_test(odd_days_off_are_expected_again),
        cmocka_unit_test(a_new_item_borrows_the_shops_events_holidays_and_seasons),
    };
    return RUN_TESTS(tests);
}
