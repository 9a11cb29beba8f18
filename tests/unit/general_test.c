/* The general model against the textbook, and against laws that must hold for any inputs. */
#include "models/registry.h"
#include "report/wording.h"
#include "solver/evaluate.h"
#include "solver/solver.h"
#include "support/check.h"
#include "support/draw.h"
#include "support/oracle.h"

#include <math.h>

#define TEXTBOOK "order_cost=8 demand=1300 "

static void check_textbook(const char *assignments, double order_qty, double cost)
{
    const lw_result result = solved(assignments);
    assert_int_equal(result.status, LW_OPTIMAL);
    assert_false(result.is_profit);
    assert_close(result.figure[LW_R_ORDER_QTY], order_qty, 1e-7);
    assert_close(result.figure[LW_R_VALUE], cost, 1e-8);
}

/* Snyder and Shen, Fundamentals of Supply Chain Theory, as used in stockpyl's tests. */
static void textbook_examples(void **state)
{
    (void)state;
    check_textbook(TEXTBOOK "holding_cost=0.225", 304.04678, 68.410526);
    check_textbook(TEXTBOOK "holding_cost=0.225 backorder_cost=5", 310.81256, 66.921364);
    check_textbook(TEXTBOOK "holding_rate=0.3 unit_cost=0.75 price_breaks=400:0.72;800:0.68", 800,
                   978.60);
    check_textbook(
        TEXTBOOK
        "holding_rate=0.3 unit_cost=0.75 price_breaks=400:0.72;800:0.68 discount_kind=incremental",
        304.04678, 1043.410526);
}

static void the_best_pack_count_is_not_the_rounded_one(void **state)
{
    (void)state;
    /* 304 units is 1.45 packs, yet two packs cost 8 * 1300 / 420 + 0.225 * 210 and one costs more.
     */
    check_textbook(TEXTBOOK "holding_cost=0.225 pack_size=210", 420,
                   8.0 * 1300 / 420 + 0.225 * 210);
}

static void conflicts_name_both_limits(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"demand=25/day min_order=500 shelf_life=14d",
         "the minimum order of 500 lasts 20 days, but the shelf life is 14 days"},
        {"demand=25/day pack_size=500 shelf_life=14d", "one pack of 500 lasts 20 days"},
        {"demand=9 min_order=50 max_order=40",
         "minimum order of 50 is above the maximum order of 40"},
        {"demand=99 min_order=50 max_order=70 pack_size=24", "no whole number of packs of 24"},
        {"demand=99 order_qty=50 pack_size=24", "the nearest is 48"},
        {"demand=99 order_qty=50 min_order=50.2", "below the minimum order"},
        {"demand=99 cycle=20d shelf_life=14d",
         "whole cycle of 20 days, but the shelf life is 14 days"},
        {"demand=99 cycle=20d stockout=30d backorder_cost=1",
         "stockout at 30 days, but cycle is pinned at 20 days"},
        {"demand=10/day cycle=20d max_order=100", "at least 200, but the largest allowed is 100"},
    };
    for (size_t i = 0; i < LW_COUNT(cases); i++) {
        const lw_result result = solved(cases[i][0]);
        assert_int_equal(result.status, LW_INFEASIBLE);
        assert_contains(lw_worded(&result.warnings).text, cases[i][1]);
    }
    assert_int_equal(solved("demand=10/day order_cost=1 min_order=140 shelf_life=14d").status,
                     LW_OPTIMAL);
}

static void reorder_point_covers_the_lead_time(void **state)
{
    (void)state;
    lw_result result = solved("demand=10/day cycle=5d lead_time=12d");
    assert_int_equal(result.status, LW_EVALUATED);
    assert_close(result.figure[LW_R_REORDER_POINT], 20, 1e-12);
    assert_close(result.figure[LW_R_ORDERS_IN_TRANSIT], 2, 0);
    result = solved("demand=10/day cycle=10d stockout=6d backorder_cost=1 lead_time=1d");
    assert_close(result.figure[LW_R_REORDER_POINT], -30, 1e-12);
    assert_close(result.figure[LW_R_FILL_RATE], 0.6, 1e-12);
    result = solved("demand=10/day cycle=10d decay=10%/day lead_time=2d");
    assert_close(result.figure[LW_R_REORDER_POINT], 100 * expm1(0.2), 1e-12);
}

static lw_lines warnings_of(const char *assignments)
{
    const lw_result result = solved(assignments);
    return lw_worded(&result.warnings);
}

static void doubtful_answers_are_flagged(void **state)
{
    (void)state;
    assert_contains(
        warnings_of("demand=10 unit_cost=1 price=1.1 order_cost=40 holding_cost=2").text,
        "loses money at best");
    assert_contains(
        warnings_of(
            "demand=99 unit_cost=5 order_cost=4 holding_cost=2 backorder_cost=90 impatience=1")
            .text,
        "cheaper than buying");
    assert_int_equal(solved("demand=10 order_cost=40").status, LW_AT_LIMIT);
    assert_int_equal(solved("demand=10 holding_cost=1").status, LW_AT_LIMIT);
    assert_contains(warnings_of("demand=10 unit_cost=1 price=auto price_elasticity=0.5").text,
                    "needs max_price");
    assert_contains(warnings_of("demand=10 price=30 price_slope=1").text, "no demand at 30");
}

static void for_random_scenarios(void (*check)(const lw_inputs *inputs, const lw_result *best,
                                               gsl_rng *rng))
{
    const unsigned long count = trials(300);
    unsigned long checked = 0;
    for (unsigned long seed = 1; seed <= count; seed++) {
        gsl_rng *rng = seeded(seed);
        const lw_inputs inputs = draw_scenario(rng, &lw_general, DRAW_ORDINARY);
        lw_result best;
        lw_solve(&inputs, &best);
        assert_int_not_equal(best.status, LW_INVALID);
        if (lw_is_solved(&best))
            check(&inputs, &best, rng);
        checked += lw_is_solved(&best);
    }
    /* A few draws have limits that clash. */
    assert_true(5 * checked > 4 * count);
}

static double gain_of(const lw_inputs *inputs)
{
    lw_result result;
    lw_solve(inputs, &result);
    return lw_result_gain(&result);
}

static void check_books(const lw_inputs *inputs, const lw_result *best, gsl_rng *rng)
{
    (void)rng;
    const double *figure = best->figure;
    double sum = 0;
    for (lw_figure line = LW_R_LEDGER; line < LW_FIGURE_COUNT; line++)
        sum += figure[line];
    const oracle_verdict expected = oracle_judge(inputs, best);
    assert_true(fabs(sum - expected.gain) <= 1e-8 * expected.gross);
    assert_close(figure[LW_R_ORDER_QTY], expected.order_qty, 1e-8);
    assert_close(figure[LW_R_SOLD] + figure[LW_R_DECAYED], figure[LW_R_BOUGHT], 1e-8);
    assert_close(figure[LW_R_MAX_STOCK] + figure[LW_R_MAX_BACKLOG], figure[LW_R_ORDER_QTY], 1e-8);
    if (inputs->value[LW_INFLATION] == 0)
        assert_close(-figure[LW_R_LEDGER + LW_LINE_PURCHASES],
                     figure[LW_R_BOUGHT] * figure[LW_R_UNIT_COST], 1e-8);
}

static void units_and_money_balance(void **state)
{
    (void)state;
    for_random_scenarios(check_books);
}

static void check_loosening(const lw_inputs *inputs, const lw_result *best, gsl_rng *rng)
{
    static const lw_parameter_id limits[] = {LW_MIN_ORDER, LW_MAX_ORDER, LW_PACK_SIZE,
                                             LW_SHELF_LIFE};
    static const lw_parameter_id costs[] = {LW_ORDER_COST,   LW_UNIT_COST,      LW_HOLDING_COST,
                                            LW_HOLDING_RATE, LW_BACKORDER_COST, LW_LOST_SALE_COST,
                                            LW_CHARGE_RATE,  LW_AD_COST};
    const double floor = lw_result_gain(best) - 1e-9 * fabs(lw_result_gain(best));
    for (size_t i = 0; i < LW_COUNT(limits); i++) {
        lw_inputs looser = *inputs;
        lw_inputs_clear(&looser, lw_only(limits[i]));
        assert_true(gain_of(&looser) >= floor);
    }
    lw_inputs cheaper = *inputs;
    lw_inputs_scale(&cheaper, costs[gsl_rng_uniform_int(rng, LW_COUNT(costs))],
                    draw_uniform(rng, 0.5, 1));
    assert_true(gain_of(&cheaper) >= floor);
}

static void loosening_a_limit_or_lowering_a_cost_never_hurts(void **state)
{
    (void)state;
    for_random_scenarios(check_loosening);
}

/* A new currency, and a new unit of goods. Powers of two keep the arithmetic exact. */
static void check_scaling(const lw_inputs *inputs, const lw_result *best, gsl_rng *rng)
{
    static const struct {
        lw_parameter_id id;
        int money, units;
    } dimensions[] = {
        {LW_DEMAND, 0, 1},          {LW_DEMAND_TREND, 0, 1},    {LW_PACK_SIZE, 0, 1},
        {LW_MIN_ORDER, 0, 1},       {LW_MAX_ORDER, 0, 1},       {LW_TRUCK_CAPACITY, 0, 1},
        {LW_ORDER_COST, 1, 0},      {LW_TRUCK_COST, 1, 0},      {LW_AD_COST, 1, 0},
        {LW_UNIT_COST, 1, -1},      {LW_PRICE, 1, -1},          {LW_REFERENCE_PRICE, 1, -1},
        {LW_MAX_PRICE, 1, -1},      {LW_HOLDING_COST, 1, -1},   {LW_SALVAGE_VALUE, 1, -1},
        {LW_BACKORDER_COST, 1, -1}, {LW_LOST_SALE_COST, 1, -1}, {LW_UNIT_FREIGHT, 1, -1},
        {LW_PRICE_SLOPE, -1, 2},
    };
    const double money = pow(2, round(draw_uniform(rng, -4, 8)));
    /* Loose freight is counted in whole units, so it has no other unit. */
    const double units =
        lw_is_given(inputs, LW_UNIT_FREIGHT) ? 1 : pow(2, round(draw_uniform(rng, -8, -1)));
    lw_inputs scaled = *inputs;
    for (size_t i = 0; i < LW_COUNT(dimensions); i++)
        lw_inputs_scale(&scaled, dimensions[i].id,
                        pow(money, dimensions[i].money) * pow(units, dimensions[i].units));
    for (size_t i = 0; i < LW_MAX_BREAKS; i++) {
        scaled.price_breaks.steps[i].quantity *= units;
        scaled.credit_breaks.steps[i].quantity *= units;
    }
    lw_result result;
    lw_solve(&scaled, &result);
    assert_close(result.figure[LW_R_VALUE], money * best->figure[LW_R_VALUE], 1e-8);
    assert_close(result.figure[LW_R_ORDER_QTY], units * best->figure[LW_R_ORDER_QTY], 1e-3);
}

static void scaling_money_or_units_scales_the_answer(void **state)
{
    (void)state;
    for_random_scenarios(check_scaling);
}

static void check_pins(const lw_inputs *inputs, const lw_result *best, gsl_rng *rng)
{
    (void)rng;
    static const struct {
        lw_parameter_id pin;
        lw_figure figure;
    } pins[] = {{LW_CYCLE, LW_R_CYCLE},
                {LW_STOCKOUT, LW_R_STOCKOUT},
                {LW_ORDER_QTY, LW_R_ORDER_QTY},
                {LW_ADS, LW_R_ADS}};
    for (size_t i = 0; i < LW_COUNT(pins); i++) {
        lw_inputs pinned = *inputs;
        lw_inputs_set(&pinned, pins[i].pin, best->figure[pins[i].figure]);
        if (fabs(gain_of(&pinned) - lw_result_gain(best)) > 1e-7 * fabs(lw_result_gain(best))) {
            print_scenario(&pinned);
            fail_msg("pinning %s gives %.10g, not %.10g", lw_name_of(pins[i].pin), gain_of(&pinned),
                     lw_result_gain(best));
        }
    }
}

static void pinning_a_decision_at_its_best_changes_nothing(void **state)
{
    (void)state;
    for_random_scenarios(check_pins);
}

/* Away from the optimum, so that a search could not pass for an evaluation. */
static void check_evaluation(const lw_inputs *inputs, const lw_result *best, gsl_rng *rng)
{
    lw_inputs loose = *inputs;
    lw_inputs_clear(&loose, LW_SET(LW_WITH(PACK_SIZE), LW_WITH(MIN_ORDER)));
    lw_inputs_set(&loose, LW_ADS, best->figure[LW_R_ADS]);
    if (lw_is_auto(inputs, LW_PRICE))
        lw_inputs_set(&loose, LW_PRICE, best->figure[LW_R_PRICE]);
    const double share = draw_uniform(rng, 0.3, 0.9);
    lw_result by_times;
    lw_evaluate_times(&loose, share * best->figure[LW_R_STOCKOUT], share * best->figure[LW_R_CYCLE],
                      &by_times);
    assert_int_equal(by_times.status, LW_EVALUATED);
    assert_close(by_times.figure[LW_R_CYCLE], share * best->figure[LW_R_CYCLE], 1e-12);
    const oracle_verdict expected = oracle_judge(&loose, &by_times);
    assert_true(fabs(lw_result_gain(&by_times) - expected.gain) <= 1e-8 * expected.gross);

    if (inputs->value[LW_DEMAND_TREND] < 0) /* then two cycles can end on one backlog */
        return;
    lw_result by_order;
    lw_evaluate_order(&loose, expected.order_qty, by_times.figure[LW_R_MAX_BACKLOG], &by_order);
    assert_true(fabs(lw_result_gain(&by_order) - expected.gain) <= 1e-7 * expected.gross);
}

static void a_given_policy_is_priced_as_the_oracle_prices_it(void **state)
{
    (void)state;
    for_random_scenarios(check_evaluation);
}

/* Line by line, by hand: 26 orders of 50, which last 1/26 of a year. */
static void each_ledger_line_has_its_textbook_amount(void **state)
{
    (void)state;
    const lw_result result = solved(TEXTBOOK "order_qty=50 unit_cost=2 price=3 holding_cost=0.4 "
                                             "unit_freight=0.1 ad_cost=70 charge_rate=10%");
    const double expected[LW_LINE_COUNT] = {
        [LW_LINE_SALES] = 3900,     [LW_LINE_PURCHASES] = -2600, [LW_LINE_ORDERING] = -208,
        [LW_LINE_FREIGHT] = -130,   [LW_LINE_HOLDING] = -10,     [LW_LINE_INTEREST_CHARGED] = -5,
        [LW_LINE_ADVERTISING] = -70};
    for (int line = 0; line < LW_LINE_COUNT; line++)
        assert_close(result.figure[LW_R_LEDGER + line], expected[line], 1e-9);
    assert_close(result.figure[LW_R_VALUE], 877, 1e-9);
}

static void every_remark_has_words(void **state)
{
    (void)state;
    for (lw_remark_code code = 0; code < LW_REMARK_CODE_COUNT; code++)
        assert_non_null(lw_remark_template(code));
    lw_remarks list = {0};
    LW_REMARK(&list, LW_SAY_SUPPLIER_CODE, .texts = {"{+}\n{q0}"});
    assert_string_equal(lw_worded(&list).text, "The supplier's code for this quote is {+} {q0}.");
}

static void a_remark_can_be_taken_back(void **state)
{
    (void)state;
    lw_remarks list = {0};
    lw_remarks_add_line(&list, "first");
    LW_REMARK(&list, LW_SAY_CLIMB_UNFINISHED);
    lw_remarks_add_line(&list, "last");
    lw_remarks_remove(&list, LW_SAY_CLIMB_UNFINISHED);
    assert_string_equal(lw_remark_lines(&list).text, "first\nlast");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(textbook_examples),
        cmocka_unit_test(the_best_pack_count_is_not_the_rounded_one),
        cmocka_unit_test(conflicts_name_both_limits),
        cmocka_unit_test(reorder_point_covers_the_lead_time),
        cmocka_unit_test(doubtful_answers_are_flagged),
        cmocka_unit_test(units_and_money_balance),
        cmocka_unit_test(a_given_policy_is_priced_as_the_oracle_prices_it),
        cmocka_unit_test(each_ledger_line_has_its_textbook_amount),
        cmocka_unit_test(every_remark_has_words),
        cmocka_unit_test(a_remark_can_be_taken_back),
        cmocka_unit_test(loosening_a_limit_or_lowering_a_cost_never_hurts),
        cmocka_unit_test(scaling_money_or_units_scales_the_answer),
        cmocka_unit_test(pinning_a_decision_at_its_best_changes_nothing),
    };
    return RUN_TESTS(tests);
}
