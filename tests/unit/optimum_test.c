/* On random scenarios of every model, the answer must be real (the oracle agrees that it keeps
 * every rule and is worth what it says) and best (a dense search finds nothing better, and
 * nothing beyond the bound). */
#include "models/registry.h"
#include "report/wording.h"
#include "solver/solver.h"
#include "support/check.h"
#include "support/dense.h"
#include "support/draw.h"
#include "support/oracle.h"

#include <math.h>
#include <string.h>

static void check_bound(const lw_inputs *inputs, const lw_result *result, double dense_gain)
{
    const double gain = lw_result_gain(result);
    const oracle_verdict verdict =
        lw_is_solved(result) ? oracle_judge(inputs, result) : (oracle_verdict){gain, 0, 0};
    const bool is_real = verdict.gain == gain || fabs(verdict.gain - gain) <= 1e-8 * verdict.gross;
    if (result->status == LW_INVALID || !is_real ||
        lw_gain_bound(result) < fmax(gain, dense_gain)) {
        print_scenario(inputs);
        fail_msg("solver %.10g, oracle %.10g, bound %.10g, dense search %.10g", gain, verdict.gain,
                 lw_gain_bound(result), dense_gain);
    }
}

/* Returns whether the dense search came close enough to have caught a miss. */
static bool check_optimum(const lw_inputs *inputs, gsl_rng *rng)
{
    lw_result result;
    lw_solve(inputs, &result);
    const double gain = lw_result_gain(&result);
    const dense_best dense = dense_search(inputs, rng);
    check_bound(inputs, &result, dense.gain);
    if (isfinite(dense.gain) && gain < dense.gain - 1e-7 * fabs(dense.gain)) {
        print_scenario(inputs);
        fail_msg("solver %.10g, dense search %.10g", gain, dense.gain);
    }
    if (result.stop != LW_PROVED) {
        const lw_goal goal = lw_goal_of(LW_BRIEF_PROOF);
        lw_solve_for(inputs, &goal, &result);
        check_bound(inputs, &result, dense.gain);
        assert_true(lw_result_gain(&result) >= gain);
    }
    return fabs(dense.gain - gain) <= 1e-5 * fabs(gain);
}

static void check_style(draw_style style)
{
    for (size_t model = 0; model < lw_model_count(); model++) {
        const unsigned long count = trials(model == 0 ? 200 : 60);
        unsigned long matched = 0;
        for (unsigned long seed = 1; seed <= count; seed++) {
            gsl_rng *rng = seeded(seed);
            const lw_inputs inputs = draw_scenario(rng, lw_model_at(model), style);
            matched += check_optimum(&inputs, rng);
        }
        assert_true(3 * matched > 2 * count);
    }
}

static void ordinary_scenarios_reach_the_optimum(void **state)
{
    (void)state;
    check_style(DRAW_ORDINARY);
}

static void wild_scenarios_reach_the_optimum(void **state)
{
    (void)state;
    check_style(DRAW_WILD);
}

static void second_optima_and_shared_boundaries_are_found(void **state)
{
    (void)state;
    static const char *const scenarios[] = {
        /* The best order ends both a truck and a pack. */
        "demand=202 order_cost=0.41 unit_cost=0.35 price=0.675 holding_rate=30% decay=0.18 "
        "pack_size=3 min_order=23 max_order=30 truck_capacity=4 truck_cost=0.29",
        /* The best cycle nearly outlasts falling demand. */
        "demand=73.69 order_cost=0.2 unit_cost=0.96 holding_rate=28% decay=0.129 decay_shape=1.5 "
        "pack_size=1 demand_trend=-27.15",
        /* Loose freight is so cheap that the floor under it has a negative fixed cost. */
        "demand=8555 order_cost=2817 unit_cost=25.7 price=auto holding_rate=114% shelf_life=17d "
        "max_order=2412 truck_capacity=1069 truck_cost=6868 "
        "unit_freight=2.4 backorder_cost=870 impatience=11.4 lost_sale_cost=25.3 price_slope=407 "
        "reference_price=39.9 max_cycle=0.9",
        /* Profitable only without shortages, and with a shelf life far below the textbook cycle. */
        "demand=21344288133 order_cost=33847 unit_cost=0.1438 price=auto holding_cost=0.0058 "
        "shelf_life=0.000134 backorder_cost=632 "
        "impatience=6420 lost_sale_cost=0.274 price_slope=1150963795738 reference_price=0.1622",
        /* The optimum lies between two starts, with a minimum on either side. */
        "model=trend-backlog demand=1657010 order_cost=198 unit_cost=22.6 holding_cost=8.9 "
        "decay=4.9 backorder_cost=1464 impatience=5024 demand_trend=280084674 stockout=0.00145",
        /* Rising demand makes a second optimum at the highest price, on a much longer cycle. */
        "demand=35443470 order_cost=1114 unit_cost=0.1085 price=auto holding_rate=19% decay=1.5 "
        "min_order=508128 price_elasticity=2.16 reference_price=0.194 demand_trend=26066402 "
        "ads=auto ad_elasticity=0.169 ad_cost=109025 max_ads=24 max_price=0.538",
        "demand=1849297 order_cost=1478.5 unit_cost=0.2995 price=auto holding_cost=0.018 "
        "holding_rate=14.4% decay=0.011 charge_rate=14.7% inflation=11.3% price_elasticity=2.67 "
        "reference_price=0.451 demand_trend=88867 max_price=1.634 order_qty=1275903",
        /* The objective rises all the way from the longest cycle's start to a lower optimum. */
        "demand=608252 order_cost=1224050 unit_cost=6.4526 price=12.281 holding_cost=0.04817 "
        "decay=0.04286 fresh_time=0.0713 salvage_value=4.45 credit_period=2.216y earn_rate=32.03% "
        "charge_rate=10.7% backorder_cost=0.3685 impatience=0.5816 lost_sale_cost=0.25 "
        "demand_trend=167799 ads=auto ad_elasticity=0.20065 ad_cost=393762 max_ads=24",
        /* Decay that starts at an infinite rate, under discounting too heavy for a series. */
        "demand=100 unit_cost=10 order_cost=500 price=30 decay=0.5 decay_shape=0.5 "
        "inflation=500% min_order=400 max_cycle=3y",
        /* Customers leave within hours, and money is discounted over years. */
        "model=inflation-credit demand=4e10 order_cost=23393 unit_cost=0.144 price=0.267 "
        "holding_cost=0.01 decay=8 inflation=46% backorder_cost=8.8 impatience=3506",
    };
    for (size_t i = 0; i < LW_COUNT(scenarios); i++) {
        const lw_inputs inputs = inputs_from(scenarios[i]);
        assert_true(check_optimum(&inputs, seeded(1)));
    }
}

static void optima_that_are_easily_passed_are_found(void **state)
{
    (void)state;
    static const struct {
        const lw_model *model;
        draw_style style;
        unsigned long seed;
    } draws[] = {
        /* Packs, while a trend takes half of the demand or all of it. */
        {&lw_general, DRAW_WILD, 35590},
        {&lw_general, DRAW_WILD, 37110},
        /* A saddle where demand ends. */
        {&lw_trend_backlog, DRAW_ORDINARY, 218},
        /* A pinned order is best all backlogged. */
        {&lw_general, DRAW_WILD, 1858},
        {&lw_inflation_credit, DRAW_WILD, 5466},
        /* Two optima differ only in a brief shelf. */
        {&lw_inflation_credit, DRAW_ORDINARY, 36244},
        /* Decay starts at an infinite rate. */
        {&lw_weibull_credit, DRAW_WILD, 32634},
    };
    for (size_t i = 0; i < LW_COUNT(draws); i++) {
        gsl_rng *rng = seeded(draws[i].seed);
        const lw_inputs inputs = draw_scenario(rng, draws[i].model, draws[i].style);
        check_optimum(&inputs, rng);
        const lw_goal goal = lw_goal_of(LW_FULL_PROOF);
        lw_result plain;
        lw_result proved;
        lw_solve(&inputs, &plain);
        lw_solve_for(&inputs, &goal, &proved);
        assert_int_equal(proved.stop, LW_PROVED);
        assert_close(lw_result_gain(&plain), lw_result_gain(&proved), 1e-7);
    }
}

static void the_best_case_is_the_optimum(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(240); seed++) {
        const lw_inputs inputs =
            draw_scenario(seeded(seed), lw_model_at(seed % lw_model_count()), DRAW_ORDINARY);
        lw_tier tiers[LW_MAX_TIERS];
        lw_result result;
        double best = -INFINITY;
        for (size_t tier = lw_tiers(&inputs, tiers); tier-- > 0;) {
            for (size_t index = 0; index < inputs.model->case_count; index++) {
                lw_solve_within(&inputs, (lw_scope){tier, index}, &result);
                assert_true(lw_is_solved(&result) || result.warnings.size);
                best = fmax(best, lw_result_gain(&result));
            }
        }
        lw_solve(&inputs, &result);
        if (lw_is_solved(&result))
            assert_close(best, lw_result_gain(&result), 1e-8);
    }
}

/* Values from anywhere in their ranges must give an answer or a reason, and never NaN. */
static void extreme_values_never_give_nan(void **state)
{
    (void)state;
    assert_int_equal(
        solved("demand=1e4 order_cost=1 unit_cost=1 holding_cost=1 price=auto price_slope=1e-295")
            .status,
        LW_AT_LIMIT);
    for (unsigned long seed = 1; seed <= trials(1500); seed++) {
        gsl_rng *rng = seeded(seed);
        lw_inputs inputs =
            draw_scenario(rng, lw_model_at(seed % 2 ? 0 : seed / 2 % lw_model_count()), DRAW_WILD);
        for (int changed = 0; changed < 2;) {
            /* Those from demand_sd on are for the daily model and for whole deliveries. */
            const lw_parameter_id id = (lw_parameter_id)gsl_rng_uniform_int(rng, LW_DEMAND_SD);
            const lw_range range = lw_parameter_of(id)->range;
            const double choices[] = {range.low, range.high, 1e-300,
                                      draw_log_uniform(rng, 1e-12, range.high)};
            if (lw_is_numeric(id) && inputs.model->parameters.has[id]) {
                lw_inputs_set(&inputs, id, choices[gsl_rng_uniform_int(rng, LW_COUNT(choices))]);
                changed++;
            }
        }
        const lw_goal goal = lw_goal_of(seed % 8 ? LW_NO_PROOF : LW_SLIGHT_PROOF);
        lw_result result;
        lw_solve_for(&inputs, &goal, &result);
        bool is_finite = lw_gain_bound(&result) >= lw_result_gain(&result);
        for (lw_figure figure = 0; figure < LW_FIGURE_COUNT; figure++)
            if (figure != LW_R_PRICE && figure != LW_R_PACKS && figure != LW_R_TRUCKS)
                is_finite &= isfinite(result.figure[figure]) != 0;
        if ((lw_is_solved(&result) ? !is_finite : !result.warnings.size) ||
            strstr(lw_worded(&result.warnings).text, "nan") ||
            strstr(lw_worded(&result.warnings).text, "inf ")) {
            print_scenario(&inputs);
            fail_msg("%s", lw_worded(&result.warnings).text);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordinary_scenarios_reach_the_optimum),
        cmocka_unit_test(wild_scenarios_reach_the_optimum),
        cmocka_unit_test(second_optima_and_shared_boundaries_are_found),
        cmocka_unit_test(optima_that_are_easily_passed_are_found),
        cmocka_unit_test(the_best_case_is_the_optimum),
        cmocka_unit_test(extreme_values_never_give_nan),
    };
    return RUN_TESTS(tests);
}
