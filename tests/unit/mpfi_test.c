/* Enclosures must hold what MPFI makes of the same sums. The integrals are expanded here in other
 * series than the product's, each cut where its terms are below 1e-16. */
#include "support/mpfi_arithmetic.h"

#include "base/interval.h"
#include "inventory/demand.h"
#include "models/accounts.h"
#include "models/ledgers.h"
#include "solver/subproblem.h"
#include "support/check.h"
#include "support/draw.h"

/* Enough for a decay exponent of 1, a discount of 0.5 and an impatience of 3 over a shortage. */
enum {
    DECAY_TERMS = 25,
    DISCOUNT_TERMS = 15,
    IMPATIENCE_TERMS = 140
};

static void assert_holds(lw_span enclosure, real exact)
{
    if (!(enclosure.low <= exact.low && exact.high <= enclosure.high))
        fail_msg("[%.17g, %.17g] misses [%.20Lg, %.20Lg]", enclosure.low, enclosure.high, exact.low,
                 exact.high);
}

static real exactly(lw_span span)
{
    return (real){span.low, span.high};
}

static lw_span draw_span(gsl_rng *rng)
{
    double ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = draw_log_uniform(rng, 1e-9, 1e9) * (draw_chance(rng, 0.4) ? -1 : 1);
    return lw_interval_hull(ends[0], ends[draw_chance(rng, 0.7)]);
}

static void operations_hold_the_exact_result(void **state)
{
    (void)state;
    gsl_rng *rng = seeded(1);
    for (unsigned long trial = 0; trial < trials(20000); trial++) {
        const lw_span left = draw_span(rng);
        const lw_span right = draw_span(rng);
        assert_holds(lw_interval_plus(left, right), plus(exactly(left), exactly(right)));
        assert_holds(lw_interval_times(left, right), times(exactly(left), exactly(right)));
        assert_holds(lw_interval_scaled(left.low, right), scaled(left.low, exactly(right)));
        if (left.low > 0)
            assert_holds(lw_interval_root(left), square_root(exactly(left)));
        if (left.low > 0 || left.high < 0)
            assert_holds(lw_interval_inverse(left), over(constant(1), exactly(left)));
        else
            assert_true(isnan(lw_interval_inverse(left).high));
    }
    assert_true(isnan(lw_interval_times((lw_span){NAN, NAN}, (lw_span){1, 2}).high));
    assert_true(isnan(lw_interval_times((lw_span){1, 2}, (lw_span){NAN, NAN}).low));
}

static real power(real base, double exponent)
{
    return base.high == 0 ? constant(exponent == 0)
                          : unary(mpfi_exp, scaled(exponent, unary(mpfi_log, base)));
}

/* x^n / n! */
static void fill_exponential(real x, int count, real *terms)
{
    terms[0] = constant(1);
    for (int n = 1; n < count; n++)
        terms[n] = over(times(terms[n - 1], x), constant(n));
}

static real line(double slope, int count, int offset)
{
    return plus(scaled(slope, constant(count)), constant(offset));
}

/* The integral of u^moment exp(-rate u) up to `end`. */
static real discounted(double rate, double end, int moment)
{
    real terms[DISCOUNT_TERMS];
    real sum = constant(0);
    fill_exponential(scaled(-rate, constant(end)), DISCOUNT_TERMS, terms);
    for (int m = 0; m < DISCOUNT_TERMS; m++)
        sum = plus(sum, over(terms[m], constant(m + moment + 1)));
    return times(sum, power(constant(end), moment + 1));
}

typedef struct {
    real spoiled[2], held[2], carried;
} exact_shelf;

/* Multiplies out exp(G(u)) exp(-G(t)) exp(-rate t), and integrates each term twice. */
static exact_shelf shelf_until(const lw_decay *decay, double rate, double end)
{
    real growth[DECAY_TERMS];
    real discount[DISCOUNT_TERMS];
    exact_shelf shelf = {0};
    fill_exponential(scaled(decay->scale, power(constant(end), decay->shape)), DECAY_TERMS, growth);
    fill_exponential(scaled(-rate, constant(end)), DISCOUNT_TERMS, discount);
    for (int k = 0; k < DECAY_TERMS; k++) {
        for (int j = 0; j < 2 && k > 0; j++)
            shelf.spoiled[j] =
                plus(shelf.spoiled[j], over(growth[k], line(decay->shape, k, j + 1)));
        for (int m = 0; m < (rate == 0 ? 1 : DISCOUNT_TERMS); m++) {
            const real inner = over(scaled(k % 2 ? -1 : 1, times(growth[k], discount[m])),
                                    line(decay->shape, k, m + 1));
            shelf.carried = plus(shelf.carried, inner);
            for (int n = 0; n + k < DECAY_TERMS; n++)
                for (int j = 0; j < 2; j++)
                    shelf.held[j] = plus(shelf.held[j], over(times(inner, growth[n]),
                                                             line(decay->shape, n + k, m + j + 2)));
        }
    }
    shelf.carried = scaled(end, shelf.carried);
    for (int j = 0; j < 2; j++) {
        shelf.spoiled[j] = times(shelf.spoiled[j], power(constant(end), j + 1));
        shelf.held[j] = times(shelf.held[j], power(constant(end), j + 2));
    }
    return shelf;
}

static void measure_shelf(const lw_basis_context *context, double time, real *value)
{
    const double rate = context->decay->discount_rate;
    const double interest_rate = context->inputs->model->has_undiscounted_interest ? 0 : rate;
    const double due = lw_min(context->credit_period, time);
    const exact_shelf end = shelf_until(context->decay, rate, time);
    const exact_shelf owed = interest_rate == rate ? end : shelf_until(context->decay, 0, time);
    const exact_shelf early = due < time ? shelf_until(context->decay, interest_rate, due) : owed;
    value[LW_B_STOCKOUT] = constant(time);
    value[LW_B_SHELF_DISCOUNT] = unary(mpfi_exp, scaled(-rate, constant(time)));
    for (int j = 0; j < 2; j++) {
        const real later = plus(minus(discounted(0, time, j), discounted(0, due, j)),
                                minus(owed.spoiled[j], early.spoiled[j]));
        value[LW_B_SPOILED + j] = end.spoiled[j];
        value[LW_B_HELD + j] = end.held[j];
        value[LW_B_FINANCED + j] =
            due < time ? minus(minus(owed.held[j], early.held[j]), times(early.carried, later))
                       : constant(0);
        value[LW_B_SOLD + j] = discounted(rate, time, j);
        value[LW_B_FLOAT + j] = minus(scaled(context->credit_period, discounted(rate, due, j)),
                                      discounted(rate, due, j + 1));
    }
}

/* The integral of u^moment / (1 + impatience u), expanded about the longest wait. */
static real staying(double impatience, double length, int moment)
{
    const real leaving = scaled(impatience, constant(length));
    const real all = plus(constant(1), leaving);
    real term = over(power(constant(length), moment + 1), scaled(moment + 1, all));
    real sum = constant(0);
    for (int n = 1; n < IMPATIENCE_TERMS; n++) {
        sum = plus(sum, term);
        term = over(scaled(n, times(term, leaving)), scaled(n + moment + 1, all));
    }
    return sum;
}

static void measure_shortage(const lw_basis_context *context, double length, real *value)
{
    const double rate = context->decay->discount_rate;
    const double impatience = context->inputs->value[LW_IMPATIENCE];
    real weights[DISCOUNT_TERMS];
    fill_exponential(constant(rate), DISCOUNT_TERMS, weights);
    value[LW_B_SHORTAGE] = constant(length);
    value[LW_B_SHORTAGE_DISCOUNT] = unary(mpfi_exp, scaled(-rate, constant(length)));
    value[LW_B_SHORTAGE_SPAN] = discounted(rate, length, 0);
    for (int j = 0; j < 2; j++) {
        value[LW_B_BACKLOG + j] = staying(impatience, length, j);
        for (int m = 0; m < (rate == 0 ? 1 : DISCOUNT_TERMS); m++) {
            const real term = times(times(value[LW_B_SHORTAGE_DISCOUNT], weights[m]),
                                    staying(impatience, length, j + m + 1));
            value[LW_B_WAITING + j] = plus(value[LW_B_WAITING + j], over(term, constant(m + 1)));
            value[LW_B_LOST + j] = plus(value[LW_B_LOST + j], scaled(impatience, term));
        }
    }
}

static real_basis exact_basis(const lw_basis_context *context, const lw_policy *policy)
{
    const double *input = context->inputs->value;
    const real price = constant(policy->price);
    const real reference = constant(input[LW_REFERENCE_PRICE]);
    real_basis basis = {0};
    measure_shelf(context, policy->stockout_time, basis.value);
    measure_shortage(context, policy->shortage_length, basis.value);
    basis.value[LW_B_PRICE] = price;
    basis.value[LW_B_DEMAND] =
        input[LW_PRICE_ELASTICITY] > 0
            ? scaled(input[LW_DEMAND], power(over(price, reference), -input[LW_PRICE_ELASTICITY]))
            : minus(constant(input[LW_DEMAND]),
                    scaled(input[LW_PRICE_SLOPE], minus(price, reference)));
    basis.value[LW_B_ADS] = constant(policy->ads);
    basis.value[LW_B_LIFT] = power(constant(policy->ads), input[LW_AD_ELASTICITY]);
    return basis;
}

static lw_policy stretched(lw_policy policy, double factor)
{
    return (lw_policy){factor * policy.stockout_time, factor * policy.shortage_length,
                       factor * policy.price, factor * policy.ads};
}

static void check_policy(lw_solver_context *solver, const lw_ledger *ledger, lw_policy policy)
{
    const lw_basis_context context = {solver->inputs, &solver->cache.decay, ledger->credit_period};
    const real_basis exact = exact_basis(&context, &policy);
    real exact_totals[LW_TOTAL_COUNT];
    total_books(ledger, &exact, exact_totals);

    static const double widths[] = {1, 1.0001, 1.3};
    for (size_t i = 0; i < LW_COUNT(widths); i++) {
        lw_basis ends[2];
        lw_basis_enclosure basis;
        lw_enclosure totals[LW_TOTAL_COUNT];
        for (int end = 0; end < 2; end++) {
            const lw_policy corner = stretched(policy, end ? widths[i] : 1 / widths[i]);
            lw_measure_basis(&solver->cache, &corner, ledger->credit_period, &ends[end]);
        }
        lw_enclose_basis(&context, &ends[0], &ends[1], &basis);
        lw_account_enclosures(ledger, &basis, totals);
        for (int id = 0; id < LW_BASIS_SIZE; id++)
            assert_holds(basis.value[id], exact.value[id]);
        for (int total = 0; total < LW_TOTAL_COUNT; total++)
            if (i == 0 || !isnan(totals[total].value.high))
                assert_holds(totals[total].value, exact_totals[total]);
        if (i == 0) /* an enclosure of everything would pass too */
            assert_close(totals[LW_QUANTITY].value.low, totals[LW_QUANTITY].value.high, 1e-7);
    }
}

static void integrals_and_ledgers_hold_the_exact_result(void **state)
{
    (void)state;
    for (unsigned long seed = 1; seed <= trials(48); seed++) {
        gsl_rng *rng = seeded(seed);
        lw_inputs inputs = draw_scenario(rng, lw_model_at(seed % lw_model_count()), DRAW_WILD);
        lw_inputs_clear(&inputs, LW_SET(LW_WITH(FRESH_TIME), LW_WITH(WEIBULL_FORM)));
        lw_solver_context solver;
        lw_solver_context_start(&solver, &inputs);
        const lw_subproblem part = {.tier = gsl_rng_uniform_int(rng, solver.tier_count),
                                    .case_index =
                                        gsl_rng_uniform_int(rng, inputs.model->case_count)};
        const lw_ledger ledger = lw_subproblem_ledger(&solver, &part, (lw_charge){3, 0.01});
        const double longest = lw_min(5, 0.5 / fabs(inputs.value[LW_INFLATION]));
        const lw_policy policy = {
            lw_min(longest, solver.decay_time) * draw_log_uniform(rng, 0.01, 1),
            lw_min(longest, 3 / inputs.value[LW_IMPATIENCE]) * draw_log_uniform(rng, 0.01, 1),
            lw_clamp(lw_price_guess(&inputs), solver.domain.price), draw_uniform(rng, 1, 30)};
        check_policy(&solver, &ledger, policy);
    }
    mpfr_free_cache();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operations_hold_the_exact_result),
        cmocka_unit_test(integrals_and_ledgers_hold_the_exact_result),
    };
    return RUN_TESTS(tests);
}
