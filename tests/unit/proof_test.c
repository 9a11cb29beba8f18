/* A bound is worth only as much as it is sure. These try to break one: by sampling, by differences
 * in place of derivatives, and by proofs that start from a wrong answer or from none. */
#include "models/accounts.h"
#include "models/registry.h"
#include "solver/box_bound.h"
#include "solver/concave_bound.h"
#include "solver/proof.h"
#include "solver/solver.h"
#include "support/check.h"
#include "support/draw.h"

/* A seeded scenario, and the part of it where its best policy is. */
typedef struct {
    gsl_rng *rng;
    lw_inputs inputs;
    lw_solver_context solver;
    lw_subproblem best;
    lw_ledger ledger;
} trial;

static bool start_trial(trial *item, unsigned long seed)
{
    const lw_goal goal = lw_goal_of(LW_NO_PROOF);
    item->rng = seeded(seed);
    item->inputs = draw_scenario(item->rng, lw_model_at(seed % 2 ? 0 : seed / 2 % lw_model_count()),
                                 seed % 5 < 2 ? DRAW_WILD : DRAW_ORDINARY);
    lw_solver_context_start(&item->solver, &item->inputs);
    const lw_search_result found = lw_branch_and_bound(&item->solver, &goal);
    item->best = found.best;
    item->ledger = lw_subproblem_ledger(&item->solver, &item->best, (lw_charge){0, 0});
    return found.has_policy && found.best.optimum.at[LW_AXIS_STOCKOUT] <= item->solver.spoilt_time;
}

static double net_at(trial *item, const double *at, double *gross)
{
    lw_cycle cycle;
    lw_books books;
    lw_ledger_cycle(&item->solver, &item->ledger, at, &cycle);
    lw_account(&item->ledger, &cycle, &books);
    return lw_net_of(&books, gross);
}

static lw_jet jet_at(trial *item, const double *at)
{
    static const int place[LW_MAX_AXES] = {0, 1, 2, 3};
    lw_basis_derivatives basis;
    lw_jet totals[LW_TOTAL_COUNT];
    lw_ledger_jets(&item->solver, &item->ledger, at, place, &basis, totals);
    return totals[LW_NET];
}

static void check_derivatives(trial *item, const double *at, int axis)
{
    const double step = 1e-6;
    const lw_jet jet = jet_at(item, at);
    double ends[2][LW_MAX_AXES];
    double gross = 0;
    for (int i = 0; i < LW_MAX_AXES; i++) {
        ends[0][i] = at[i] * (i == axis ? 1 - step : 1);
        ends[1][i] = at[i] * (i == axis ? 1 + step : 1);
    }
    const double rise = net_at(item, ends[1], &gross) - net_at(item, ends[0], &gross);
    const double slope = jet.gradient[axis] * at[axis];
    assert_true(fabs(rise / (2 * step) - slope) <= 1e-6 * (gross + fabs(slope)));
    const lw_jet before = jet_at(item, ends[0]);
    const lw_jet after = jet_at(item, ends[1]);
    for (int i = 0; i < LW_MAX_AXES && at[LW_AXIS_PRICE] > 0; i++) {
        const double difference = (after.gradient[i] - before.gradient[i]) / (2 * step) * at[i];
        const double curvature = jet.hessian[axis][i] * at[axis] * at[i];
        assert_true(fabs(difference - curvature) <= 1e-6 * (gross + fabs(curvature)));
    }
}

static void derivatives_agree_with_differences(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(600); seed++) {
        trial item;
        if (!start_trial(&item, seed))
            continue;
        double *at = item.best.optimum.at;
        const double length = lw_min(lw_length_at(at), item.solver.decay_time);
        at[LW_AXIS_STOCKOUT] = length * draw_uniform(item.rng, 0.3, 1.2);
        at[LW_AXIS_SHORTAGE] = length * draw_uniform(item.rng, 0.05, 0.5);
        at[LW_AXIS_PRICE] *= 0.99;
        for (int axis = 0; axis < LW_MAX_AXES; axis++)
            if (at[axis] > 0)
                check_derivatives(&item, at, axis);
    }
}

/* Any box that holds the best policy. */
static lw_box draw_box(trial *item)
{
    const lw_domain *domain = &item->solver.domain;
    lw_subproblem whole;
    assert_true(lw_subproblem_start(&item->solver, item->best.tier, item->best.case_index, &whole));
    lw_box box = {.side = {whole.stockout, domain->shortage, domain->price, whole.ads},
                  .quantity = whole.quantity,
                  .tier = (unsigned)whole.tier,
                  .case_index = (unsigned)whole.case_index,
                  .bound = INFINITY};
    const double *at = item->best.optimum.at;
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        const double size = axis <= LW_AXIS_SHORTAGE ? lw_length_at(at) : at[axis];
        lw_span side = {at[axis] - size * draw_log_uniform(item->rng, 1e-4, 1),
                        at[axis] + size * draw_log_uniform(item->rng, 1e-4, 3)};
        if (axis == LW_AXIS_ADS)
            side = (lw_span){floor(side.low), ceil(side.high)};
        box.side[axis] = lw_overlap(box.side[axis], side);
    }
    return box;
}

static void check_enclosure(trial *item, const lw_span *side)
{
    lw_basis ends[2];
    lw_basis_enclosure basis;
    lw_enclosure totals[LW_TOTAL_COUNT];
    lw_cycle_cache *cache = &item->solver.cache;
    const double due = item->ledger.credit_period;
    lw_measure_basis(cache, &(lw_policy){side[0].low, side[1].low, side[2].low, side[3].low}, due,
                     &ends[0]);
    lw_measure_basis(cache, &(lw_policy){side[0].high, side[1].high, side[2].high, side[3].high},
                     due, &ends[1]);
    lw_enclose_basis(&(lw_basis_context){&item->inputs, &cache->decay, due}, &ends[0], &ends[1],
                     &basis);
    lw_account_enclosures(&item->ledger, &basis, totals);
    const lw_enclosure *net = &totals[LW_NET];
    for (int sample = 0; sample < 10; sample++) {
        double at[LW_MAX_AXES];
        for (int axis = 0; axis < LW_MAX_AXES; axis++)
            at[axis] = draw_uniform(item->rng, side[axis].low, side[axis].high);
        const lw_jet jet = jet_at(item, at);
        assert_false(jet.value < net->value.low || jet.value > net->value.high);
        for (int axis = 0; axis < LW_MAX_AXES; axis++)
            assert_false(jet.gradient[axis] < net->slope[axis].low ||
                         jet.gradient[axis] > net->slope[axis].high);
    }
}

static void a_box_with_the_best_policy_is_never_excluded(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(1000); seed++) {
        trial item;
        const bool is_solved = start_trial(&item, seed);
        for (int repeat = 0; is_solved && repeat < 10; repeat++) {
            const lw_trial_point *best = &item.best.optimum;
            lw_box box = draw_box(&item);
            check_enclosure(&item, box.side);
            const double target = best->value - best->gross * draw_log_uniform(item.rng, 1e-8, 0.1);
            assert_true(lw_bound_box(&item.solver, target, &box));
            assert_true(box.bound >= best->value - 1e-9 * best->gross);
        }
    }
}

static void concavity_proves_nothing_false_from_a_wrong_policy(void **state)
{
    (void)state;
    unsigned long bounded = 0;
    for (unsigned long seed = 1; seed <= trials(3000); seed++) {
        trial item;
        if (!start_trial(&item, seed))
            continue;
        const lw_trial_point best = item.best.optimum;
        const double less = best.value - best.gross * draw_log_uniform(item.rng, 1e-8, 0.1);
        lw_subproblem wrong = item.best;
        for (int axis = 0; axis <= LW_AXIS_SHORTAGE; axis++)
            wrong.optimum.at[axis] *=
                exp(draw_log_uniform(item.rng, 1e-5, 2) * (draw_chance(item.rng, 0.5) ? 1 : -1));
        wrong.optimum.value = less;
        assert_false(lw_concave_excludes(&item.solver, &wrong, less));
        assert_true(lw_concave_bound(&item.solver, &wrong) >= best.value);
        bounded += isfinite(lw_concave_bound(&item.solver, &item.best)) != 0;
    }
    assert_true(bounded > trials(3000) / 4);
}

static void a_proof_finds_the_optimum_by_itself(void **state)
{
    (void)state;
    const lw_goal goal = lw_goal_of(LW_BRIEF_PROOF);
    unsigned long proved = 0;
    for (unsigned long seed = 1; seed <= trials(120); seed++) {
        trial item;
        if (!start_trial(&item, seed))
            continue;
        lw_search_result found = {.bound = INFINITY};
        lw_prove(&item.solver, &goal, &found);
        assert_true(found.bound >= item.best.optimum.value);
        proved += found.has_policy && found.bound <= lw_proof_target(&found, -INFINITY);
    }
    assert_true(proved > trials(120) * 2 / 3);
}

static void the_textbook_lot_size_has_a_close_bound(void **state)
{
    (void)state;
    const lw_result result = solved("demand=1300 order_cost=8 holding_cost=0.225 backorder_cost=5");
    const double least_cost = sqrt(2 * 1300 * 8 * 0.225 * 5 / 5.225);
    assert_int_equal(result.stop, LW_PROVED);
    assert_true(result.bound < least_cost);
    assert_close(result.bound, least_cost, 1e-6);
}

/* In these, a years-long backlog just covers the bill, and the delay's usual formula is 0 / 0. */
static void a_bill_paid_late_is_not_paid_before_it_is_due(void **state)
{
    (void)state;
    static const unsigned long seeds[] = {108, 196, 263};
    for (size_t i = 0; i < LW_COUNT(seeds); i++) {
        const lw_inputs inputs = draw_scenario(seeded(seeds[i]), &lw_weibull_credit, DRAW_ORDINARY);
        const lw_goal goal = lw_goal_of(LW_FULL_PROOF);
        lw_result result;
        lw_solve_for(&inputs, &goal, &result);
        assert_int_equal(result.stop, LW_PROVED);
        assert_true(result.figure[LW_R_PAY_TIME] >= result.figure[LW_R_CREDIT_PERIOD] - 1e-8);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(derivatives_agree_with_differences),
        cmocka_unit_test(a_box_with_the_best_policy_is_never_excluded),
        cmocka_unit_test(concavity_proves_nothing_false_from_a_wrong_policy),
        cmocka_unit_test(a_proof_finds_the_optimum_by_itself),
        cmocka_unit_test(the_textbook_lot_size_has_a_close_bound),
        cmocka_unit_test(a_bill_paid_late_is_not_paid_before_it_is_due),
    };
    return RUN_TESTS(tests);
}
