/* Baskets, rhythms and the choice of suppliers, against plain enumeration. */
#include "base/text.h"
#include "joint/basket.h"
#include "joint/curve_tracing.h"
#include "joint/sourcing.h"
#include "solver/solver.h"
#include "support/check.h"

#include <math.h>
#include <stdlib.h>

enum {
    ITEMS = 7,
    OPTIONS = 4,
    MULTIPLES = 4,
    SUPPLIERS = 3
};

static double between(gsl_rng *rng, double low, double high)
{
    return low + (high - low) * gsl_rng_uniform(rng);
}

static double perhaps(gsl_rng *rng, double low, double high)
{
    return gsl_rng_uniform_int(rng, 3) ? round(between(rng, low, high)) : 0;
}

/* Counts through every choice for each of `count` items. False after the last. */
static bool next_choice(size_t *picked, size_t count, size_t options)
{
    for (size_t i = 0; i < count; i++) {
        picked[i] = (picked[i] + 1) % options;
        if (picked[i] != 0)
            return true;
    }
    return false;
}

static double fee_for(const lw_delivery_terms *terms, double goods)
{
    if (goods < terms->minimum * (1 - 1e-6))
        return INFINITY;
    return terms->free_from > 0 && goods >= terms->free_from * (1 - 1e-6) ? 0 : terms->fee;
}

static double cost_of_baskets(const lw_basket *baskets, const size_t *picked, double budget)
{
    double cost = 0;
    for (const lw_basket *basket = baskets; basket < baskets + 2; basket++) {
        double goods = 0;
        for (size_t i = 0; i < basket->count; i++, picked++) {
            goods += basket->lines[i].items[*picked].value;
            cost += basket->lines[i].items[*picked].cost;
        }
        const double fee = goods > 0 ? fee_for(&basket->terms, goods) : 0;
        cost += fee;
        budget -= goods + fee;
    }
    return budget >= -1e-9 ? cost : INFINITY;
}

static void baskets_match_enumeration(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(150); seed++) {
        gsl_rng *rng = seeded(seed);
        lw_choice choices[ITEMS][OPTIONS];
        lw_choices lines[ITEMS];
        size_t picked[ITEMS] = {0};
        for (size_t i = 0; i < ITEMS; i++) {
            const double pack = round(between(rng, 500, 4000)) / 100;
            const double best = between(rng, -1, 3);
            /* The largest order has a price break. */
            for (int n = 0; n < OPTIONS; n++)
                choices[i][n] = (lw_choice){n * pack * (n == 3 ? 0.75 : 1),
                                            between(rng, 1, 4) * pow(n - best, 2)};
            lines[i] = (lw_choices){choices[i], OPTIONS};
        }
        const size_t split = 1 + seed % (ITEMS - 1);
        lw_basket baskets[] = {
            {.lines = lines, .count = split, .picked = picked},
            {.lines = lines + split, .count = ITEMS - split, .picked = picked + split}};
        for (int i = 0; i < 2; i++) {
            baskets[i].terms.fee = perhaps(rng, 1, 15);
            baskets[i].terms.minimum = perhaps(rng, 20, 150);
            baskets[i].terms.free_from = perhaps(rng, 50, 250);
        }
        const double budget = seed % 2 ? round(between(rng, 0, 300)) : INFINITY;
        double least = INFINITY;
        double unlimited = INFINITY;
        do {
            least = fmin(least, cost_of_baskets(baskets, picked, budget));
            unlimited = fmin(unlimited, cost_of_baskets(baskets, picked, INFINITY));
        } while (next_choice(picked, ITEMS, OPTIONS));
        const double cap_cost = lw_choose_baskets(baskets, 2, budget);
        assert_close(cost_of_baskets(baskets, picked, budget), least, 1e-12);
        assert_close(unlimited + cap_cost, least, 1e-12);
    }
}

/* A thousand like lines, with costs of (3 - packs)^2, should each give up one pack. */
static void a_long_basket_spreads_the_cut(void **state)
{
    (void)state;
    enum {
        LINES = 1000
    };
    static lw_choice choices[LINES][OPTIONS];
    static lw_choices lines[LINES];
    static size_t picked[LINES];
    double budget = 0;
    for (int i = 0; i < LINES; i++) {
        const double pack = 10 + i / 997.0;
        for (int n = 0; n < OPTIONS; n++)
            choices[i][n] = (lw_choice){n * pack, pow(3 - n, 2)};
        lines[i] = (lw_choices){choices[i], OPTIONS};
        budget += 2 * pack;
    }
    lw_basket basket = {.lines = lines, .count = LINES, .picked = picked};
    assert_close(lw_choose_baskets(&basket, 1, budget), LINES, 0.002);
    assert_true(basket.goods <= budget * (1 + 1e-9));
}

/* What each line would take if money cost 0.2 is the best use of the sum that they then spend
 * (Everett, Operations Research 11, 1963). So thinning must keep it, or come close. */
static void a_long_basket_of_unlike_lines_is_near_its_optimum(void **state)
{
    (void)state;
    enum {
        LINES = 1500
    };
    static lw_choice choices[LINES][OPTIONS];
    static lw_choices lines[LINES];
    static size_t picked[LINES];
    gsl_rng *rng = seeded(1);
    lw_choice optimum = {0, 0};
    for (int i = 0; i < LINES; i++) {
        const double pack = between(rng, 2, 30);
        const double weight = between(rng, 0.5, 3);
        lw_choice best = {0, INFINITY};
        for (int n = 0; n < OPTIONS; n++) {
            const lw_choice choice = choices[i][n] = (lw_choice){n * pack, weight * pow(3 - n, 2)};
            best = choice.cost + 0.2 * choice.value < best.cost + 0.2 * best.value ? choice : best;
        }
        lines[i] = (lw_choices){choices[i], OPTIONS};
        optimum = (lw_choice){optimum.value + best.value, optimum.cost + best.cost};
    }
    lw_basket basket = {.lines = lines, .count = LINES, .picked = picked};
    assert_close(lw_choose_baskets(&basket, 1, optimum.value), optimum.cost, 0.002);
}

/* A fee of 10 is waived from 100. */
static lw_basket choose_one_line(double placed, double budget)
{
    static lw_choice choices[] = {{0, 9}, {20, 1}, {50, 4}, {120, 15}};
    static lw_choices line = {choices, LW_COUNT(choices)};
    static size_t picked;
    lw_basket basket = {{.fee = 10, .free_from = 100}, placed, &line, 1, .picked = &picked};
    lw_choose_baskets(&basket, 1, budget);
    return basket;
}

static void a_basket_prices_each_way_to_have_the_delivery(void **state)
{
    (void)state;
    const lw_basket basket = choose_one_line(0, INFINITY);
    assert_close(basket.if_skipped, 9, 0);
    assert_close(basket.if_paid, 1 + 10, 0);
    assert_close(basket.if_free, 15, 0);
    assert_close(basket.goods, 0, 0);
}

static void goods_that_are_placed_have_paid_the_fee(void **state)
{
    (void)state;
    lw_basket basket = choose_one_line(30, INFINITY);
    assert_close(basket.goods, 20, 0);
    assert_close(basket.fee, 0, 0);

    basket = choose_one_line(60, INFINITY);
    assert_close(basket.goods, 50, 0);
    assert_close(basket.fee, -10, 0);
}

/* The best order, of 80, is too dear. That of 50 fits into 45 only by the fee that it wins back. */
static void a_fee_that_is_won_back_frees_the_budget(void **state)
{
    (void)state;
    lw_choice choices[] = {{0, 9}, {20, 5}, {50, 4}, {80, 0}};
    size_t picked = 0;
    lw_basket basket = {
        {.fee = 10, .free_from = 100}, 60, &(lw_choices){choices, 4}, 1, .picked = &picked};
    assert_close(lw_choose_baskets(&basket, 1, 45), 4, 1e-12);
    assert_close(basket.goods, 50, 0);
    assert_true(basket.is_capped);
}

static void goods_under_the_minimum_pay_the_usual_fee(void **state)
{
    (void)state;
    const lw_delivery_terms terms = {.fee = 12, .minimum = 50};
    assert_close(lw_fee_charged(&terms, 20), 12, 0);
    assert_close(lw_fee_charged(&terms, 0), 0, 0);
}

static void the_stricter_terms_hold_in_either_order(void **state)
{
    (void)state;
    const lw_delivery_terms lines[] = {{12, 50, 300, 1 | 4 | 16}, {8, 80, 200, 1 | 2 | 16}};
    for (int first = 0; first < 2; first++) {
        lw_delivery_terms terms = lines[first];
        lw_merge_delivery_terms(&terms, lines[1 - first]);
        lw_merge_delivery_terms(&terms, (lw_delivery_terms){0});
        assert_true(terms.fee == 12 && terms.minimum == 80 && terms.free_from == 300);
        assert_int_equal(terms.days, 1 | 16);
    }
}

static lw_inputs draw_item(gsl_rng *rng)
{
    lw_text text = {0};
    const double daily = round(between(rng, 5, 60));
    const double cost = between(rng, 1, 4);
    lw_text_printf(&text, "demand=%g/day unit_cost=%.2f holding_rate=30%%", daily, cost);
    lw_text_printf(&text, " order_cost=%g", perhaps(rng, 1, 25));
    lw_text_printf(&text, " decay=%.1f%%/day", between(rng, 0.1, 2));
    if (gsl_rng_uniform_int(rng, 2))
        lw_text_printf(&text, " price_breaks=%.0f:%.2f", daily * between(rng, 3, 15), 0.95 * cost);
    if (gsl_rng_uniform_int(rng, 2))
        lw_text_printf(&text, " shelf_life=%.0fd", between(rng, 8, 20));
    if (gsl_rng_uniform_int(rng, 8) == 0)
        lw_text_add(&text, " backorder_cost=30");
    const lw_inputs inputs = inputs_from(text.bytes);
    lw_text_free(&text);
    return inputs;
}

static lw_delivery_terms draw_terms(gsl_rng *rng, size_t items)
{
    static const lw_weekdays days[] = {0, 0, 1, 9, 21};
    lw_delivery_terms terms = {.fee = perhaps(rng, 5, 80)};
    terms.minimum = perhaps(rng, 50, 250) * (double)items;
    terms.free_from = perhaps(rng, 200, 700) * (double)items;
    terms.fee += terms.minimum == 0;
    terms.days = days[gsl_rng_uniform_int(rng, LW_COUNT(days))];
    return terms;
}

/* The value is the goods in a mean delivery. */
static lw_choice ledger_at(const lw_inputs *inputs, double interval, double multiple)
{
    lw_inputs pinned = *inputs;
    lw_result result;
    lw_inputs_set(&pinned, LW_CYCLE, interval * multiple);
    lw_solve(&pinned, &result);
    return lw_is_solved(&result) ? (lw_choice){result.figure[LW_R_ORDER_QTY] *
                                                   result.figure[LW_R_UNIT_COST] / multiple,
                                               result.figure[LW_R_VALUE]}
                                 : (lw_choice){0, INFINITY};
}

static double enumerate_multiples(const lw_inputs *items, size_t count,
                                  const lw_delivery_terms *terms, double interval)
{
    lw_choice ledgers[ITEMS][MULTIPLES];
    size_t picked[ITEMS] = {0};
    for (size_t i = 0; i < count; i++)
        for (int k = 0; k < MULTIPLES; k++)
            ledgers[i][k] = ledger_at(&items[i], interval, k + 1);
    double least = INFINITY;
    do {
        lw_choice sum = {0, 0};
        for (size_t i = 0; i < count; i++)
            sum = (lw_choice){sum.value + ledgers[i][picked[i]].value,
                              sum.cost + ledgers[i][picked[i]].cost};
        least = fmin(least, sum.cost + fee_for(terms, sum.value) / interval);
    } while (next_choice(picked, count, MULTIPLES));
    return least;
}

static void rhythms_are_feasible_and_match_enumeration(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(42); seed++) {
        gsl_rng *rng = seeded(seed);
        const size_t count = 1 + seed % ITEMS;
        lw_inputs items[ITEMS];
        lw_gain_curve curves[ITEMS] = {0};
        const lw_gain_curve *pointers[ITEMS];
        for (size_t i = 0; i < count; i++) {
            items[i] = draw_item(rng);
            lw_curve_add(&curves[i], &items[i], LW_CYCLE, (lw_curve_effort){1e-6, false}, 0);
            pointers[i] = &curves[i];
        }
        const lw_rhythm_problem problem = {draw_terms(rng, count), pointers, .count = count};
        lw_curve_point points[ITEMS];
        const lw_rhythm rhythm = lw_best_rhythm(&problem, points);
        const double days = problem.terms.days ? 7.0 / lw_weekday_count(problem.terms.days) : 0.2;
        double least = INFINITY;
        for (int steps = 1; steps * days < 40; steps++)
            least =
                fmin(least, enumerate_multiples(items, count, &problem.terms, steps * days / 365));
        lw_choice sum = {0, 0};
        for (size_t i = 0; i < count; i++) {
            const lw_choice own = ledger_at(&items[i], rhythm.interval,
                                            fmax(1, round(points[i].size / rhythm.interval)));
            sum = (lw_choice){sum.value + own.value, sum.cost + own.cost};
            lw_curve_free(&curves[i]);
        }
        const double cost = sum.cost + fee_for(&problem.terms, sum.value) / rhythm.interval;
        assert_true(cost <= least * (1 + 1e-7));
        assert_int_equal(isfinite(cost) != 0, isfinite(rhythm.score) != 0);
        if (isfinite(cost))
            assert_close(-rhythm.score, cost, 1e-7);
    }
}

/* The second item is best bought fortnightly at its break, but a week's goods then come to 138.60.
 */
static void a_break_is_given_up_to_reach_free_delivery(void **state)
{
    (void)state;
    const lw_inputs items[] = {
        inputs_from("demand=10/day unit_cost=1 holding_rate=30% order_cost=1 shelf_life=8d"),
        inputs_from(
            "demand=10/day unit_cost=1 holding_rate=30% order_cost=1 price_breaks=130:0.98")};
    lw_gain_curve curves[2] = {0};
    lw_curve_point points[2];
    for (size_t i = 0; i < 2; i++)
        lw_curve_add(&curves[i], &items[i], LW_CYCLE, (lw_curve_effort){1e-6, false}, 0);
    const lw_rhythm_problem problem = {{.fee = 15, .free_from = 139.5, .days = 1},
                                       (const lw_gain_curve *[]){&curves[0], &curves[1]},
                                       .count = 2};
    const lw_rhythm rhythm = lw_best_rhythm(&problem, points);
    assert_close(rhythm.fee, 0, 0);
    assert_close(-rhythm.score, 2 * (3650 + 365 / 7.0 + 0.3 * 70 / 2), 1e-7);
    for (size_t i = 0; i < 2; i++)
        lw_curve_free(&curves[i]);
}

/* Without the cap its orders would be worth 987. */
static void a_rhythm_keeps_to_a_cap_on_the_goods(void **state)
{
    (void)state;
    const lw_inputs item = inputs_from("demand=10/day unit_cost=2 holding_rate=30% order_cost=5");
    lw_gain_curve curve = {0};
    lw_curve_point point;
    lw_curve_add(&curve, &item, LW_CYCLE, (lw_curve_effort){1e-6, false}, 0);
    lw_best_rhythm(
        &(lw_rhythm_problem){{.fee = 15}, (const lw_gain_curve *[]){&curve}, 1, .most_goods = 700},
        &point);
    assert_close(point.goods, 700, 1e-6);
    lw_curve_free(&curve);
}

static double enumerate_suppliers(const lw_sourcing *sourcing)
{
    double scores[SUPPLIERS][1 << ITEMS] = {0};
    for (size_t supplier = 0; supplier < SUPPLIERS; supplier++) {
        for (size_t set = 1; set < (size_t)1 << sourcing->item_count; set++) {
            const lw_gain_curve *curves[ITEMS];
            lw_curve_point points[ITEMS];
            lw_rhythm_problem problem = {sourcing->suppliers[supplier].terms, curves, .count = 0};
            for (size_t i = 0; i < sourcing->item_count; i++)
                if (set >> i & 1)
                    curves[problem.count++] = &sourcing->items[i].sources[supplier].curve;
            scores[supplier][set] = lw_best_rhythm(&problem, points).score;
        }
    }
    size_t picked[ITEMS] = {0};
    double best = -INFINITY;
    do {
        size_t sets[SUPPLIERS] = {0};
        for (size_t i = 0; i < sourcing->item_count; i++)
            sets[picked[i]] |= (size_t)1 << i;
        best = fmax(best, scores[0][sets[0]] + scores[1][sets[1]] + scores[2][sets[2]]);
    } while (next_choice(picked, sourcing->item_count, SUPPLIERS));
    return best;
}

static void the_choice_of_suppliers_is_near_enumeration(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(8); seed++) {
        gsl_rng *rng = seeded(seed);
        const size_t count = 3 + seed % 4;
        lw_sourcing sourcing = {calloc(count, sizeof(lw_sourced_item)), count,
                                calloc(SUPPLIERS, sizeof(lw_joint_supplier)),
                                .supplier_count = SUPPLIERS};
        for (size_t i = 0; i < count; i++) {
            const lw_inputs item = draw_item(rng);
            sourcing.items[i] =
                (lw_sourced_item){calloc(SUPPLIERS, sizeof(lw_source)), .count = SUPPLIERS};
            for (size_t supplier = 0; supplier < SUPPLIERS; supplier++) {
                lw_inputs offer = item;
                lw_inputs_scale(&offer, LW_UNIT_COST, between(rng, 0.9, 1.1));
                sourcing.items[i].sources[supplier].supplier = supplier;
                lw_curve_add(&sourcing.items[i].sources[supplier].curve, &offer, LW_CYCLE,
                             (lw_curve_effort){1e-3, false}, 0);
            }
        }
        for (size_t supplier = 0; supplier < SUPPLIERS; supplier++)
            sourcing.suppliers[supplier].terms = draw_terms(rng, 2);
        assert_true(lw_choose_sources(&sourcing, INFINITY, &(lw_work_options){0}, &(lw_error){0}));
        double score = 0;
        for (size_t supplier = 0; supplier < SUPPLIERS; supplier++)
            score += sourcing.suppliers[supplier].rhythm.score;
        assert_close(score, enumerate_suppliers(&sourcing), 0.005);
        lw_sourcing_free(&sourcing);
    }
}

/* All deliver weekly. The third supplier is a little cheaper for ten items, but its fee is only
 * saved if five go to the first and five to the second, which each have an item of their own. */
static void a_supplier_is_dropped_for_two_others(void **state)
{
    (void)state;
    const size_t count = 12;
    lw_sourcing sourcing = {calloc(count, sizeof(lw_sourced_item)), count,
                            calloc(SUPPLIERS, sizeof(lw_joint_supplier)),
                            .supplier_count = SUPPLIERS};
    for (size_t i = 0; i < SUPPLIERS; i++)
        sourcing.suppliers[i].terms = (lw_delivery_terms){.fee = 20, .days = 1};
    for (size_t i = 0; i < count; i++) {
        lw_inputs offer =
            inputs_from("demand=10/day unit_cost=1 holding_rate=30% order_cost=1 shelf_life=8d");
        lw_sourced_item *item = &sourcing.items[i];
        *item = (lw_sourced_item){calloc(2, sizeof(lw_source)), .count = i < 2 ? 1 : 2};
        for (size_t source = 0; source < item->count; source++) {
            item->sources[source].supplier = source == 0 ? i % 2 : 2;
            lw_curve_add(&item->sources[source].curve, &offer, LW_CYCLE,
                         (lw_curve_effort){1e-3, false}, 0);
            lw_inputs_scale(&offer, LW_UNIT_COST, 0.99);
        }
    }
    assert_true(lw_choose_sources(&sourcing, INFINITY, &(lw_work_options){0}, &(lw_error){0}));
    assert_int_equal(sourcing.suppliers[2].item_count, 0);
    lw_sourcing_free(&sourcing);
}

/* Like items, each with one source; the first has `extra` terms. The last one's orders, worth G,
 * cost 20 x 7300 / G + 0.15 G a year, and the slope of that is what more budget would gain. */
static void check_budget(size_t count, const char *extra, size_t supplier, double budget)
{
    lw_sourcing sourcing = {calloc(count, sizeof(lw_sourced_item)), count,
                            calloc(1, sizeof(lw_joint_supplier)), .supplier_count = 1};
    sourcing.suppliers[0].terms.fee = 15;
    for (size_t i = 0; i < count; i++) {
        char text[200];
        lw_format(text, sizeof text, "demand=10/day unit_cost=2 holding_rate=30%% order_cost=%d %s",
                  supplier == LW_ALONE ? 20 : 5, i == 0 ? extra : "");
        const lw_inputs inputs = inputs_from(text);
        sourcing.items[i] = (lw_sourced_item){calloc(1, sizeof(lw_source)), .count = 1};
        sourcing.items[i].sources[0].supplier = supplier;
        lw_curve_add(&sourcing.items[i].sources[0].curve, &inputs, LW_CYCLE,
                     (lw_curve_effort){1e-6, false}, 0);
    }
    assert_true(lw_choose_sources(&sourcing, budget, &(lw_work_options){0}, &(lw_error){0}));
    double goods = 0;
    for (size_t i = 0; i < count; i++)
        goods += sourcing.items[i].point.goods;
    assert_true(sourcing.is_capped);
    assert_close(goods, budget, 1e-4);
    /* After a jump at a break it is measured over a hundredth more of the budget. */
    const double last = sourcing.items[count - 1].point.goods;
    assert_close(sourcing.budget_gain,
                 20 * 7300 / (last * (last + (*extra ? budget / 100 : 0))) - 0.15, 1e-3);
    lw_sourcing_free(&sourcing);
}

static void a_budget_is_spent_and_priced(void **state)
{
    (void)state;
    check_budget(1, "", LW_ALONE, 700);
    check_budget(1, "", 0, 700);
    check_budget(2, "price_breaks=1000:1.6", LW_ALONE, 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(baskets_match_enumeration),
        cmocka_unit_test(a_long_basket_spreads_the_cut),
        cmocka_unit_test(rhythms_are_feasible_and_match_enumeration),
        cmocka_unit_test(the_choice_of_suppliers_is_near_enumeration),
        cmocka_unit_test(a_basket_prices_each_way_to_have_the_delivery),
        cmocka_unit_test(goods_that_are_placed_have_paid_the_fee),
        cmocka_unit_test(a_fee_that_is_won_back_frees_the_budget),
        cmocka_unit_test(the_stricter_terms_hold_in_either_order),
        cmocka_unit_test(a_budget_is_spent_and_priced),
        cmocka_unit_test(a_break_is_given_up_to_reach_free_delivery),
        cmocka_unit_test(a_long_basket_of_unlike_lines_is_near_its_optimum),
        cmocka_unit_test(goods_under_the_minimum_pay_the_usual_fee),
        cmocka_unit_test(a_rhythm_keeps_to_a_cap_on_the_goods),
        cmocka_unit_test(a_supplier_is_dropped_for_two_others),
    };
    return RUN_TESTS(tests);
}
