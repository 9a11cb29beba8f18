/* The stock curve against GSL's ODE integrator, which knows only dI/dt and dB/dt. */
#include "analysis/curves.h"
#include "inventory/cycle_cache.h"
#include "models/registry.h"
#include "solver/solver.h"
#include "support/check.h"
#include "support/draw.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>
#include <stdlib.h>

enum {
    LEVEL,
    INTEGRAL,
    FLOW,
    STATE_SIZE
};

typedef struct {
    lw_inputs inputs;
    lw_policy policy;
} trial;

static double demand(const trial *at, double time)
{
    return at->inputs.value[LW_DEMAND] + at->inputs.value[LW_DEMAND_TREND] * time;
}

static double exponent(const trial *at, double time)
{
    const double *value = at->inputs.value;
    const double age = time - value[LW_FRESH_TIME];
    return value[LW_DECAY] *
           pow(value[LW_WEIBULL_FORM] == LW_LITERAL ? age : fmax(age, 0), value[LW_DECAY_SHAPE]);
}

/* LEVEL is I exp(G), whose slope stays finite even where the decay rate does not. */
static int shelf_slopes(double time, const double *state, double *slope, void *context)
{
    const trial *at = context;
    const double weight = exp(-at->inputs.value[LW_INFLATION] * time);
    slope[LEVEL] = -demand(at, time) * exp(exponent(at, time));
    slope[INTEGRAL] = -state[LEVEL] * exp(-exponent(at, time)) * weight;
    slope[FLOW] = -demand(at, time) * weight;
    return GSL_SUCCESS;
}

static int shortage_slopes(double time, const double *state, double *slope, void *context)
{
    const trial *at = context;
    const double weight = exp(-at->inputs.value[LW_INFLATION] * time);
    const double reluctance = at->inputs.value[LW_IMPATIENCE] *
                              fmax(0, at->policy.stockout_time + at->policy.shortage_length - time);
    slope[LEVEL] = demand(at, time) / (1 + reluctance);
    slope[INTEGRAL] = state[LEVEL] * weight;
    slope[FLOW] = slope[LEVEL] * reluctance * weight;
    return GSL_SUCCESS;
}

static void integrate(const gsl_odeiv2_system *system, double from, double to, double *state)
{
    if (from == to)
        return;
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(system, gsl_odeiv2_step_rk8pd,
                                                              (to - from) * 1e-4, 1e-30, 1e-12);
    assert_int_equal(gsl_odeiv2_driver_apply(driver, &from, to, state), GSL_SUCCESS);
    gsl_odeiv2_driver_free(driver);
}

static void run_shelf_back(trial *at, double until, double *state)
{
    const gsl_odeiv2_system system = {shelf_slopes, NULL, STATE_SIZE, at};
    const double end = at->policy.stockout_time;
    const double kink = fmin(fmax(at->inputs.value[LW_FRESH_TIME], until), end);
    state[LEVEL] = state[INTEGRAL] = state[FLOW] = 0;
    integrate(&system, end, kink, state);
    integrate(&system, kink, until, state);
    state[LEVEL] *= exp(-exponent(at, until));
}

/* Zero, nearly zero, or anything up to `largest`: each takes another path through the code. */
static double draw_size(gsl_rng *rng, double largest)
{
    if (draw_chance(rng, 0.15))
        return 0;
    return draw_chance(rng, 0.2) ? draw_log_uniform(rng, 1e-14, 1e-3)
                                 : draw_log_uniform(rng, 1e-2, largest);
}

static trial draw_trial(gsl_rng *rng)
{
    trial at = {.policy = {draw_log_uniform(rng, 1e-3, 5), 0, 0, 1}};
    const double shelf = at.policy.stockout_time;
    const bool is_literal = draw_chance(rng, 0.25);
    const double shape = is_literal              ? ceil(draw_uniform(rng, 0, 3))
                         : draw_chance(rng, 0.4) ? 1
                                                 : draw_log_uniform(rng, 0.3, 5);
    at.policy.shortage_length = shelf * draw_log_uniform(rng, 1e-2, 10);
    lw_inputs_start(&at.inputs, &lw_general);
    double *value = at.inputs.value;
    value[LW_DEMAND] = 100;
    value[LW_DEMAND_TREND] = draw_uniform(rng, -90, 200) / (shelf + at.policy.shortage_length);
    value[LW_WEIBULL_FORM] = is_literal;
    value[LW_DECAY_SHAPE] = shape;
    value[LW_DECAY] = draw_size(rng, 15) / pow(shelf, shape);
    value[LW_FRESH_TIME] = shelf * draw_size(rng, 1.2);
    value[LW_IMPATIENCE] = draw_size(rng, 1e5) / at.policy.shortage_length;
    value[LW_INFLATION] =
        is_literal ? 0 : draw_size(rng, 15) / shelf * (draw_chance(rng, 0.2) ? -0.2 : 1);
    return at;
}

static void check_trial(trial *at, double credit_period)
{
    lw_cycle_cache cache;
    lw_cycle cycle;
    double state[STATE_SIZE];
    lw_cycle_cache_start(&cache, &at->inputs);
    lw_measure_cycle(&cache, &at->policy, credit_period, &cycle);

    run_shelf_back(at, 0, state);
    assert_close(cycle.shelved, state[LEVEL], 1e-8);
    assert_close(cycle.held, state[INTEGRAL], 1e-8);
    assert_close(cycle.sold, state[FLOW], 1e-8);
    run_shelf_back(at, credit_period, state);
    assert_close(lw_cycle_stock(&cache, &cycle, credit_period), state[LEVEL], 1e-8);
    assert_close(cycle.held + cycle.financed, cycle.held + state[INTEGRAL], 1e-8);

    const gsl_odeiv2_system shortage = {shortage_slopes, NULL, STATE_SIZE, at};
    const double middle = cycle.length - at->policy.shortage_length / 2;
    state[LEVEL] = state[INTEGRAL] = state[FLOW] = 0;
    integrate(&shortage, at->policy.stockout_time, middle, state);
    assert_close(-lw_cycle_stock(&cache, &cycle, middle), state[LEVEL], 1e-8);
    integrate(&shortage, middle, cycle.length, state);
    assert_close(cycle.backlog, state[LEVEL], 1e-8);
    assert_close(cycle.waiting, state[INTEGRAL], 1e-8);
    assert_true(fabs(cycle.lost - state[FLOW]) <= 1e-8 * state[FLOW] + 1e-25);
}

static void integrals_match_the_differential_equations(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(600); seed++) {
        gsl_rng *rng = seeded(seed);
        trial at = draw_trial(rng);
        check_trial(&at, at.policy.stockout_time * draw_uniform(rng, 0, 0.95));
    }
}

static void daily_weibull_scale_counts_time_in_days(void **state)
{
    (void)state;
    const lw_inputs inputs = inputs_from("demand=1 decay=1%/day decay_shape=2 fresh_time=2d");
    const lw_decay decay = lw_decay_of(&inputs);
    assert_close(lw_decay_exponent(&decay, 7.0 / 365), 0.01 * 5 * 5, 1e-13);
}

/* The last time drawn can round to just past the cycle. */
static void a_drawn_cycle_ends_at_its_backlog(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(100); seed++) {
        const lw_inputs inputs = draw_scenario(seeded(seed), &lw_general, DRAW_ORDINARY);
        lw_result result;
        lw_solve(&inputs, &result);
        if (!lw_is_solved(&result))
            continue;
        const lw_curve curve = lw_stock_curve(&inputs, &result);
        assert_true(fabs(curve.points[curve.count - 1].y + result.figure[LW_R_MAX_BACKLOG]) <=
                    1e-8 * result.figure[LW_R_ORDER_QTY]);
        free(curve.points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_drawn_cycle_ends_at_its_backlog),
        cmocka_unit_test(integrals_match_the_differential_equations),
        cmocka_unit_test(daily_weibull_scale_counts_time_in_days),
    };
    return RUN_TESTS(tests);
}
