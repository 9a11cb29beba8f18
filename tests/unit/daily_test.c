/* The rules of a day, and the orders chosen under them, against closed forms and exact optima. */
#include "base/text.h"
#include "daily/decision.h"
#include "daily/simulation.h"
#include "support/check.h"
#include "support/exact.h"
#include "support/stated.h"

#include <gsl/gsl_cdf.h>

static bool see_stated(void *context, long day, lw_morning *morning)
{
    *morning = *(const lw_morning *)context;
    return lw_forecast_make(&morning->facts, day, LW_ENOUGH_DAYS, &morning->forecast);
}

static lw_simulated simulate(stated_item *stated, lw_rule_kind kind, size_t count,
                             lw_simulated_day *days)
{
    double *demand = test_calloc(count, sizeof *demand);
    lw_forecast forecast;
    assert_true(lw_forecast_make(&stated->morning.facts, MONDAY, count, &forecast));
    lw_draw_demand(&forecast, count, 1, demand);
    const lw_simulation simulation = {
        see_stated, &stated->morning, &stated->morning.item, MONDAY, count, demand, NULL};
    const lw_simulated found = lw_simulate(&simulation, (lw_rule){kind, {NAN, NAN}}, days);
    lw_forecast_free(&forecast);
    test_free(demand);
    return found;
}

static void a_one_day_item_gets_the_newsvendor_quantity(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(1);
    for (unsigned long i = 0; i < trials(30); i++) {
        const double mean = round(pow(10, 0.5 + 4.5 * gsl_rng_uniform(rng)));
        const double deviation = ceil(mean * (0.1 + 0.4 * gsl_rng_uniform(rng)));
        const double cost = 2 + (double)gsl_rng_uniform_int(rng, 7);
        char text[200];
        lw_format(text, sizeof text,
                  "demand=%g/day demand_sd=%g unit_cost=%g price=10 salvage_value=1 shelf_life=1d "
                  "order_cost=0 pack_size=1 lead_time=%lud",
                  mean, deviation, cost, i % 3);
        stated_item stated;
        lw_simulated_day day;
        start_item(&stated, text);
        simulate(&stated, LW_RULE_BEST, 1, &day);
        const double fractile = gsl_cdf_gamma_Pinv((10 - cost) / (10 - 1), pow(mean / deviation, 2),
                                                   deviation * deviation / mean);
        /* Half a unit is for the rounding, and the rest for the spacing of the paths. */
        assert_true(fabs(day.ordered - fractile) <= 0.5 + 0.01 * deviation);
    }
}

/* Their costs are so flat that neighbouring orders tie, which a search must get past. */
static void fast_items_order_about_a_days_demand(void **state)
{
    (void)state;
    for (int i = 0; i < 12; i++) {
        const double mean = 1000 * pow(1.6, i);
        char text[200];
        lw_format(
            text, sizeof text,
            "demand=%.0f/day price=5 unit_cost=3 holding_rate=20%% lead_time=2d shelf_life=%dd",
            mean, 2 + 2 * (i % 3));
        stated_item stated;
        start_item(&stated, text);
        const lw_simulated found = simulate(&stated, LW_RULE_BEST, 40, NULL);
        assert_close(found.books.ordered / 40, mean, 0.2);
    }
}

static void units_are_conserved(void **state)
{
    (void)state;
    static const char *const extras[] = {"shelf_life=3d newest_first=40% pack_size=6",
                                         "decay=5%/day lead_time=2.5d delivery_days=Mon,Thu",
                                         "shelf_life=9d backorder_cost=200 impatience=100",
                                         "shelf_life=2d lead_time=4d min_order=30"};
    for (size_t i = 0; i < LW_COUNT(extras) * LW_RULE_COUNT; i++) {
        char text[200];
        lw_format(text, sizeof text,
                  "demand=20/day unit_cost=1 price=2 order_cost=3 holding_rate=30%% %s",
                  extras[i / LW_RULE_COUNT]);
        stated_item stated;
        lw_simulated_day days[60];
        start_item(&stated, text);
        const lw_simulated found = simulate(&stated, i % LW_RULE_COUNT, LW_COUNT(days), days);
        double stock = 0;
        for (const lw_simulated_day *day = days; day < days + LW_COUNT(days); day++) {
            stock += day->delivered - day->sold - day->thrown;
            assert_true(fabs(stock - day->closing_stock) < 1e-6);
            assert_true(day->closing_stock >= 0 && day->sold >= 0 && day->thrown >= 0);
        }
        assert_true(found.books.sold > 0 && found.books.sold <= found.books.demand + 1e-6);
        assert_true(found.books.delivered <= found.books.ordered + 1e-6);
    }
}

static void steady_demand_gives_the_steady_ledger(void **state)
{
    (void)state;
    static const char *const extras[] = {
        "", "decay=0.2 salvage_value=0.5 disposal_cost=0.2",
        "credit_period=30d earn_rate=5% charge_rate=12% price_breaks=3000:1.9",
        "truck_capacity=2000 truck_cost=150 ads=3 ad_cost=40 ad_elasticity=0.05"};
    for (size_t i = 0; i < LW_COUNT(extras); i++) {
        char text[300];
        lw_format(
            text, sizeof text,
            "demand=30/day demand_sd=0 unit_cost=2 price=3 order_cost=400 holding_rate=20%% %s",
            extras[i]);
        stated_item stated;
        start_item(&stated, text);
        const lw_result *steady = &stated.morning.steady;
        const double days = floor(40 * steady->figure[LW_R_CYCLE] * LW_DAYS_PER_YEAR) - 2;
        const double years = days / LW_DAYS_PER_YEAR;
        const lw_simulated found = simulate(&stated, LW_RULE_STEADY, (size_t)days, NULL);
        assert_close(found.profit / years, steady->figure[LW_R_VALUE], 0.01);
        for (int line = 0; line < LW_LINE_COUNT; line++)
            assert_true(fabs(found.books.line[line] / years - steady->figure[LW_R_LEDGER + line]) <=
                        0.01 * steady->figure[LW_R_VALUE]);
    }
}

static void the_fill_target_is_met_and_not_far_exceeded(void **state)
{
    (void)state;
    const char *item = "demand=12/day demand_sd=6 unit_cost=1 price=1.3 order_cost=0 shelf_life=2d "
                       "lead_time=1d pack_size=1";
    stated_item stated;
    start_item(&stated, item);
    assert_true(simulate(&stated, LW_RULE_BEST, 300, NULL).fill_rate < 0.93);
    char text[200];
    lw_format(text, sizeof text, "%s min_fill_rate=97%%", item);
    start_item(&stated, text);
    const double shortage = 1 - simulate(&stated, LW_RULE_BEST, 1500, NULL).fill_rate;
    assert_true(shortage <= 0.03 && shortage > 0.03 / 2);
}

static exact_costs check_gap(const char *assignments)
{
    const lw_inputs inputs = inputs_from(assignments);
    const exact_costs costs = exact_solve(&inputs);
    assert_true(costs.achieved >= costs.optimum - 1e-5);
    assert_true(costs.achieved <= costs.optimum + 0.06 * costs.avoidable);
    return costs;
}

#define ZIPKIN                                                                                     \
    "demand=5/day demand_sd=poisson holding_cost=365 max_order=20 pack_size=1 order_cost=0 "

/* Zipkin (2008), "Old and new methods for lost-sales inventory systems", prints two decimals. */
static void orders_are_near_the_published_optima(void **state)
{
    (void)state;
    assert_close(check_gap(ZIPKIN "lost_sale_cost=4 lead_time=1d").optimum, 4.04, 0.005 / 4.04);
    assert_close(check_gap(ZIPKIN "lost_sale_cost=4 lead_time=2d").optimum, 4.40, 0.005 / 4.40);
    assert_close(check_gap(ZIPKIN "lost_sale_cost=9 lead_time=1d").optimum, 5.44, 0.005 / 5.44);
    assert_close(check_gap(ZIPKIN "lost_sale_cost=9 lead_time=2d").optimum, 6.09, 0.005 / 6.09);
}

static void orders_are_near_the_optimum_with_packs_and_short_lives(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(2);
    for (unsigned long i = 0; i < trials(12); i++) {
        char text[300];
        lw_format(
            text, sizeof text,
            "demand=%.1f/day demand_sd=poisson shelf_life=2d lead_time=%lud newest_first=%lu%% "
            "unit_cost=3 lost_sale_cost=12 holding_cost=100 max_order=12 pack_size=%lu "
            "order_cost=%lu",
            0.5 + 4 * gsl_rng_uniform(rng), i % 2, i / 2 % 2 * 100, 1 + i % 3, 2 * (i / 4 % 3));
        check_gap(text);
    }
}

static void orders_wait_for_the_last_open_day_that_makes_a_delivery(void **state)
{
    (void)state;
    stated_item stated;
    start_item(&stated, "demand=9/day unit_cost=1 price=2 order_cost=1 holding_rate=20% "
                        "lead_time=0.5d delivery_days=Mon,Thu");
    stated.calendar.closed_weekdays = 1 << 6;
    for (long day = 0; day < LW_DAYS_PER_WEEK; day++)
        assert_int_equal(lw_is_order_day(&stated.morning.item, MONDAY + day), day == 2 || day == 5);
    assert_int_equal(lw_due_day(&stated.morning.item, MONDAY + 5), MONDAY + 7);
}

static void weekdays_are_read_as_people_write_them(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        lw_weekdays days;
    } cases[] = {{"Mon Thu", 9},   {"mon-fri", 31}, {"Tuesday, Friday", 18}, {"Sat-Mon", 97},
                 {"Mo/Mi/Fr", 21}, {"daily", 127},  {"Mon-Wed-Fri", 21},     {"Mo, Mi u. Fr", 21}};
    lw_weekdays days = 0;
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        assert_true(lw_weekdays_parse(cases[i].text, &days));
        assert_int_equal(days, cases[i].days);
    }
    assert_false(lw_weekdays_parse("3", &days));
    assert_false(lw_weekdays_parse("every second Monday", &days));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_one_day_item_gets_the_newsvendor_quantity),
        cmocka_unit_test(fast_items_order_about_a_days_demand),
        cmocka_unit_test(units_are_conserved),
        cmocka_unit_test(steady_demand_gives_the_steady_ledger),
        cmocka_unit_test(the_fill_target_is_met_and_not_far_exceeded),
        cmocka_unit_test(orders_are_near_the_published_optima),
        cmocka_unit_test(orders_are_near_the_optimum_with_packs_and_short_lives),
        cmocka_unit_test(orders_wait_for_the_last_open_day_that_makes_a_delivery),
        cmocka_unit_test(weekdays_are_read_as_people_write_them),
    };
    return RUN_TESTS(tests);
}
