/* The steps from an item's terms to its order, each on a case that can be worked out by hand. */
#include "base/text.h"
#include "daily/joint_line.h"
#include "daily/projection.h"
#include "daily/simple_rules.h"
#include "support/check.h"
#include "support/stated.h"

#include <stdlib.h>

#define CERTAIN "demand=10/day demand_sd=0 pack_size=1 unit_cost=2 price=5 "
#define WEEKLY CERTAIN "order_cost=0 holding_rate=20% delivery_days=Mon "
#define ONE_DAY CERTAIN "order_cost=0 shelf_life=1d salvage_value=0.5 "

static void a_purchase_gets_its_break_freight_and_discount(void **state)
{
    (void)state;
    stated_item stated;
    const lw_daily_item *item = &stated.morning.item;
    start_item(&stated, WEEKLY "price_breaks=100:1.5 truck_capacity=80 truck_cost=7");
    assert_close(lw_purchase_of(item, 99).unit_cost, 2, 1e-12);
    assert_close(lw_purchase_of(item, 100).unit_cost, 1.5, 1e-12);
    assert_close(lw_purchase_of(item, 161).freight, 3 * 7, 1e-12);

    start_item(&stated, WEEKLY "price_breaks=100:1.5 discount_kind=incremental");
    assert_close(150 * lw_purchase_of(item, 150).unit_cost, 100 * 2 + 50 * 1.5, 1e-12);

    start_item(&stated, WEEKLY "credit_period=30d cash_discount=3% discount_period=10d");
    assert_close(lw_purchase_of(item, 70).unit_cost, 0.97 * 2, 1e-12);
    assert_close(lw_purchase_of(item, 70).credit_period * LW_DAYS_PER_YEAR, 10, 1e-12);
}

static void part_of_a_day_shortens_the_life_and_lengthens_the_lead(void **state)
{
    (void)state;
    stated_item stated;
    start_item(&stated, CERTAIN "order_cost=1 shelf_life=2.9d lead_time=1.1d");
    assert_int_equal(stated.morning.item.life, 2);
    assert_int_equal(stated.morning.item.lead, 2);
}

static void min_max_counts_the_customers_who_wait(void **state)
{
    (void)state;
    stated_item stated;
    start_item(&stated, WEEKLY "backorder_cost=9");
    lw_stock stock = {.waiting = 15};
    lw_stock_expect(&stock, lw_lot_of(&stated.morning.item, 30, MONDAY + 7));
    assert_close(lw_order_min_max(&stated.morning.item, &stock, (lw_span){20, 50}), 35, 0);
    lw_stock_free(&stock);
}

/* Ten units a day for the lead time and one day more are 110, which is several orders. */
static void the_steady_rule_counts_the_orders_under_way(void **state)
{
    (void)state;
    stated_item stated;
    start_item(&stated, CERTAIN "order_cost=2 holding_cost=36.5 lead_time=10d");
    for (int units = 105; units <= 115; units += 10) {
        lw_stock stock = {.orders = &(lw_lot){.units = units}, .order_count = 1};
        assert_close(lw_order_steady(&stated.morning, &stock, MONDAY), units < 110 ? 20 : 0, 1e-9);
    }
}

typedef struct {
    lw_morning *morning;
    lw_horizon horizon;
    lw_lookahead lookahead;
} prospect;

static void start_prospect(prospect *ahead, lw_morning *morning, const lw_stock *stock)
{
    ahead->morning = morning;
    lw_horizon_make(&ahead->horizon, &morning->item, stock, &morning->facts, &morning->forecast, 4);
    lw_lookahead_start(&ahead->lookahead, &ahead->horizon, false);
}

static void free_prospect(prospect *ahead)
{
    lw_lookahead_free(&ahead->lookahead);
    lw_horizon_free(&ahead->horizon);
    lw_forecast_free(&ahead->morning->forecast);
}

static double order_by_rule(lw_morning *morning, const lw_stock *stock, double safety)
{
    prospect ahead;
    start_prospect(&ahead, morning, stock);
    const lw_outlook outlook =
        lw_look_ahead(&ahead.lookahead, &(lw_order_rule){.safety = safety}, NAN, LW_PATHS);
    free_prospect(&ahead);
    return outlook.first_order;
}

static void the_rule_orders_what_the_week_needs(void **state)
{
    (void)state;
    stated_item stated;
    const lw_stock none = {0};
    assert_close(order_by_rule(start_monday(&stated, WEEKLY), &none, 0), 70, 0);
    assert_close(order_by_rule(start_monday(&stated, WEEKLY "backorder_cost=9"),
                               &(lw_stock){.waiting = 15}, 0),
                 70 + 15, 0);

    lw_lot until_tuesday = {50, MONDAY - 1, MONDAY + 1, 2, 0};
    assert_close(order_by_rule(start_monday(&stated, WEEKLY),
                               &(lw_stock){.lots = &until_tuesday, .lot_count = 1}, 0),
                 70 - 20, 0);

    assert_close(order_by_rule(start_monday(&stated, WEEKLY "newest_first=100%"),
                               &(lw_stock){.lots = &until_tuesday, .lot_count = 1}, 0),
                 70, 0);
    assert_close(
        order_by_rule(start_monday(&stated, WEEKLY "backorder_cost=9 lead_time=7d"), &none, 0),
        70 + 70, 0);

    const double with_decay = 10 * expm1(7 * 0.05) / expm1(0.05);
    assert_true(fabs(order_by_rule(start_monday(&stated, WEEKLY "decay=5%/day"), &none, 0) -
                     with_decay) < 1);
}

/* The rule lets Monday's 10 decay too, and rounds up. */
static void the_rule_counts_stock_as_it_will_be_at_the_delivery(void **state)
{
    (void)state;
    const char *item = WEEKLY "delivery_days=Tue lead_time=1d decay=10%/day";
    stated_item stated;
    const lw_stock stock = {.lots = &(lw_lot){60, MONDAY, MONDAY + LW_KEEPS, 2, 0}, .lot_count = 1};
    const double from_empty = order_by_rule(start_monday(&stated, item), &(lw_stock){0}, 0);
    const double counted = from_empty - order_by_rule(start_monday(&stated, item), &stock, 0);
    assert_true(fabs(counted - (60 - 10) * exp(-0.1)) < 2);
}

/* Seven days of variance 25, and 42 ordered pairs of them. */
static void safety_stock_grows_when_errors_go_together(void **state)
{
    (void)state;
    for (int tenths = 0; tenths <= 4; tenths += 2) {
        stated_item stated;
        lw_morning *morning = start_monday(&stated, WEEKLY "demand_sd=5");
        morning->forecast.correlation = tenths / 10.0;
        assert_close(order_by_rule(morning, &(lw_stock){0}, 1),
                     ceil(70 + sqrt(25 * (7 + 42 * tenths / 10.0))), 0);
    }
}

static void no_rule_on_a_grid_is_much_better_than_the_tuned_one(void **state)
{
    (void)state;
    static const char *const items[] = {
        "demand=10/day demand_sd=8 holding_cost=20 price_breaks=60:1.5 delivery_days=Mon,Thu",
        "demand=20/day demand_sd=8 shelf_life=2d lead_time=3d"};
    for (size_t i = 0; i < LW_COUNT(items); i++) {
        char text[200];
        lw_format(text, sizeof text, "unit_cost=2 price=5 order_cost=0 %s", items[i]);
        stated_item stated;
        prospect ahead;
        start_prospect(&ahead, start_monday(&stated, text), &(lw_stock){0});
        double least = INFINITY;
        for (int step = 0; step < 3 * 2 * 32; step++) {
            const lw_order_rule rule = {step % 32 / 4.0 - 4, 0, step / 32 % 2 * 60,
                                        floor(step / 64.0) * 0.45};
            least = fmin(least, lw_look_ahead(&ahead.lookahead, &rule, NAN, LW_PATHS).cost);
        }
        const lw_order_rule tuned = lw_tune_rule(&ahead.lookahead).rule;
        const double cost = lw_look_ahead(&ahead.lookahead, &tuned, NAN, LW_PATHS).cost;
        assert_true(cost <= least + 0.02 * fabs(least));
        free_prospect(&ahead);
    }
}

static lw_decision decide(lw_morning *morning, const lw_stock *stock, double given)
{
    return lw_decide(&morning->item, stock, &morning->facts, &morning->forecast, given);
}

static void a_unit_more_is_wasted_and_a_unit_fewer_loses_its_margin(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(&stated, ONE_DAY "order_cost=1");
    const lw_decision decision = decide(morning, &(lw_stock){0}, NAN);
    assert_close(decision.best.units, 10, 0);
    assert_int_equal(decision.due, MONDAY);
    assert_int_equal(decision.following_due, MONDAY + 1);
    assert_close(decision.more.cost, 2 - 0.5, 1e-5);
    assert_close(decision.fewer.cost, 5 - 2, 1e-5);
    assert_close(decide(morning, &(lw_stock){0}, 14).best.cost, 4 * (2 - 0.5), 1e-5);
    lw_forecast_free(&morning->forecast);
}

/* On most days the break does not pay for its waste. But if 200 customers are waiting, 220 units at
 * 1.10 cost less than the 210 that are needed at 2. */
static void a_break_is_taken_on_the_one_day_that_it_pays(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(
        &stated, CERTAIN "order_cost=0 shelf_life=1d backorder_cost=9000 price_breaks=220:1.1");
    assert_close(decide(morning, &(lw_stock){0}, NAN).best.units, 10, 0);
    assert_close(decide(morning, &(lw_stock){.waiting = 200}, NAN).best.units, 220, 0);
    lw_forecast_free(&morning->forecast);
}

/* Q units at 10 a day are held Q (Q/10 - 1) / 2 nights. The last four days of the horizon, whose
 * weight falls, count again as days past it. */
static void a_top_up_pays_for_all_the_nights_that_it_lasts(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(&stated, CERTAIN "order_cost=0 holding_cost=36.5");
    lw_order_options options = {.near_packs = 2, .goods = {0, 4000}};
    lw_decide_among(&morning->item, &(lw_stock){0}, &morning->facts, &morning->forecast, &options);
    assert_true(options.items[options.count - 1].units >= 2000);
    for (const lw_order_option *option = options.items; option < options.items + options.count;
         option++)
        if (option->units >= 10)
            assert_true(fabs(option->cost / 0.1 - option->units * (option->units / 10 - 1) / 2) <=
                        4 * option->units);
    free(options.items);
    lw_forecast_free(&morning->forecast);
}

static void the_long_run_of_certain_demand_is_its_margin_less_its_costs(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning =
        start_monday(&stated, ONE_DAY "order_cost=4 pack_size=4 ads=3 ad_cost=100");
    const lw_long_run run = lw_expect_long_run(&morning->item, &morning->facts, &morning->forecast);
    assert_close(run.profit, (10 * 5 - 12 * 2 + 2 * 0.5 - 4) * LW_DAYS_PER_YEAR - 3 * 100, 1e-5);
    assert_close(run.waste, 2 / 12.0, 1e-5);
    assert_close(run.fill_rate, 1, 1e-5);
    lw_forecast_free(&morning->forecast);
}

static void stock_is_never_free_to_keep(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(&stated, CERTAIN "order_cost=0");
    assert_true(decide(morning, &(lw_stock){0}, NAN).more.cost > 0);
    lw_forecast_free(&morning->forecast);
}

static void a_top_up_pays_for_what_expires_past_the_horizon(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(&stated, CERTAIN "order_cost=0 shelf_life=20d");
    lw_order_options options = {.near_packs = 2, .goods = {0, 4000}};
    lw_decide_among(&morning->item, &(lw_stock){0}, &morning->facts, &morning->forecast, &options);
    const lw_order_option *largest = &options.items[options.count - 1];
    assert_close(largest->cost, 2 * (largest->units - 20 * 10), 1e-5);
    free(options.items);
    lw_forecast_free(&morning->forecast);
}

/* Wherever the horizon ends, a week has one order of 80, and 10 of them expire. The weights bend
 * twice in twelve weeks, and a bend moves a week's mean weight by at most an eighth. */
static void an_orders_cost_and_waste_count_as_much_as_its_sales(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning =
        start_monday(&stated, CERTAIN
                     "delivery_days=Mon order_cost=100 lead_time=7d shelf_life=7d pack_size=80");
    const lw_long_run run = lw_expect_long_run(&morning->item, &morning->facts, &morning->forecast);
    assert_close(run.waste, 10 / 80.0, 1.0 / 8 / 12);
    assert_close(70 * (5 - 2) - run.profit * 7 / LW_DAYS_PER_YEAR, 100 + 10 * 2, 1.0 / 8 / 12);
    lw_forecast_free(&morning->forecast);
}

/* Two like items that order together every T days: the fee is 2 (carrying T^2 / 2 - line cost). */
static void check_shares(lw_delivery_terms terms, double interval)
{
    lw_fee_share first = {.line_cost = 3, .carrying = 2, .spend = 50, .margin = 40, .life = 90};
    lw_fee_share second = first;
    lw_fee_share slow = {.line_cost = 3, .carrying = 0.01, .life = 90};
    lw_share_fee(&terms, (lw_fee_share *[]){&first, &slow, &second}, 3);
    assert_close(first.interval, interval, 1e-8);
    assert_close(first.share, interval * interval - 3, 1e-8);
    assert_close(second.share, first.share, 0);
    assert_close(slow.share, 0, 0);
}

static void a_fee_is_shared_by_the_items_that_order_most_often(void **state)
{
    (void)state;
    check_shares((lw_delivery_terms){.fee = 44}, 5);
    check_shares((lw_delivery_terms){.fee = 44, .free_from = 900}, 5);
    check_shares((lw_delivery_terms){.fee = 44, .free_from = 400}, 4);
    check_shares((lw_delivery_terms){.fee = 44, .minimum = 700}, 7);
}

/* That is the basket's to count, once for all lines. */
static void a_lines_options_leave_out_todays_fee(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(&stated, ONE_DAY);
    const lw_fee_share share = {.share = 7, .interval = 1};
    lw_joint_line line = lw_joint_line_of(
        &(lw_situation){&morning->item, &(lw_stock){0}, &morning->facts, &morning->forecast},
        &share, 2);
    assert_true(line.choices.count > 10 && line.choices.items[0].value == 0);
    for (size_t i = 0; i < line.choices.count; i++) {
        const double units = line.options.items[i].units;
        assert_close(line.choices.items[i].value, 2 * units, 1e-12);
        if (units <= 10)
            assert_close(line.choices.items[i].cost, (10 - units) * (5 - 2), 1e-5);
    }
    lw_joint_line_pick(&line, line.best - 1);
    assert_close(line.decision.best.units, 9, 0);
    assert_close(line.decision.more.cost, -(5 - 2), 1e-5);
    assert_close(lw_value_joint_order(&(lw_situation){&morning->item, &(lw_stock){0},
                                                      &morning->facts, &morning->forecast},
                                      &share, 0)
                     .best.cost,
                 30, 1e-5);
    lw_joint_line_free(&line);
    lw_forecast_free(&morning->forecast);
}

static void an_item_that_cannot_wait_for_the_others_bears_the_fee(void **state)
{
    (void)state;
    lw_fee_share fresh = {.line_cost = 3, .carrying = 2, .spend = 50, .margin = 40, .life = 2};
    lw_fee_share lasting = {.line_cost = 3, .carrying = 1, .spend = 50, .margin = 40, .life = 90};
    lw_share_fee(&(lw_delivery_terms){.fee = 44}, (lw_fee_share *[]){&fresh, &lasting}, 2);
    assert_close(lasting.interval, 2, 1e-8);
    assert_close(fresh.share, 44, 1e-8);
    assert_close(lasting.share, 0, 0);
}

/* Decay is taken over a week, in which it compounds by 0.35%. */
static void decay_counts_towards_an_items_share(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(&stated, WEEKLY "decay=0.1%/day");
    assert_close(lw_fee_share_of(&morning->item, &morning->forecast).carrying,
                 10 * 2 * (0.001 + 0.2 / 365), 0.0035);
    lw_forecast_free(&morning->forecast);
}

#define UNPRICED "demand=10/day demand_sd=poisson unit_cost=2 holding_rate=20% order_cost=0 "

static void an_item_with_no_price_is_not_kept_waiting_to_save_a_fee(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(&stated, UNPRICED);
    assert_close(morning->item.fill_target, 0.95, 0);
    lw_joint_line line = lw_joint_line_of(
        &(lw_situation){&morning->item, &(lw_stock){0}, &morning->facts, &morning->forecast},
        &(lw_fee_share){0}, 2);
    const lw_outlook *outlook = &line.decision.best.outlook;
    assert_true(outlook->early_short <= 0.05 * outlook->early_demand);
    /* A fee of ten times the day's goods would not be reason enough. */
    assert_true(line.choices.items[0].cost > 10 * (10 * 2));
    lw_joint_line_free(&line);
    lw_forecast_free(&morning->forecast);
}

static void the_projection_runs_down_by_the_demand(void **state)
{
    (void)state;
    stated_item stated;
    lw_morning *morning = start_monday(&stated, WEEKLY "demand_sd=poisson backorder_cost=9");
    lw_projected_day days[LW_PROJECTED_DAYS];
    lw_project_stock(&morning->item, &(lw_stock){.waiting = 15}, 115, &morning->forecast, days);
    for (int day = 0; day < 5; day++) {
        assert_close(days[day].morning, 100 - 10 * day, 0.001);
        assert_close(days[day].evening, 90 - 10 * day, 0.001);
    }
    /* Poisson's deciles for a mean of 10. */
    assert_close(days[0].band.low, 100 - 14, 0);
    assert_close(days[0].band.high, 100 - 6, 0);
    lw_forecast_free(&morning->forecast);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_purchase_gets_its_break_freight_and_discount),
        cmocka_unit_test(part_of_a_day_shortens_the_life_and_lengthens_the_lead),
        cmocka_unit_test(min_max_counts_the_customers_who_wait),
        cmocka_unit_test(the_rule_orders_what_the_week_needs),
        cmocka_unit_test(safety_stock_grows_when_errors_go_together),
        cmocka_unit_test(no_rule_on_a_grid_is_much_better_than_the_tuned_one),
        cmocka_unit_test(a_unit_more_is_wasted_and_a_unit_fewer_loses_its_margin),
        cmocka_unit_test(a_break_is_taken_on_the_one_day_that_it_pays),
        cmocka_unit_test(a_top_up_pays_for_all_the_nights_that_it_lasts),
        cmocka_unit_test(the_long_run_of_certain_demand_is_its_margin_less_its_costs),
        cmocka_unit_test(a_fee_is_shared_by_the_items_that_order_most_often),
        cmocka_unit_test(a_lines_options_leave_out_todays_fee),
        cmocka_unit_test(the_projection_runs_down_by_the_demand),
        cmocka_unit_test(the_steady_rule_counts_the_orders_under_way),
        cmocka_unit_test(the_rule_counts_stock_as_it_will_be_at_the_delivery),
        cmocka_unit_test(stock_is_never_free_to_keep),
        cmocka_unit_test(a_top_up_pays_for_what_expires_past_the_horizon),
        cmocka_unit_test(an_orders_cost_and_waste_count_as_much_as_its_sales),
        cmocka_unit_test(an_item_that_cannot_wait_for_the_others_bears_the_fee),
        cmocka_unit_test(decay_counts_towards_an_items_share),
        cmocka_unit_test(an_item_with_no_price_is_not_kept_waiting_to_save_a_fee),
    };
    return RUN_TESTS(tests);
}
