/* Known parameters come back from seeded records, within their errors at the stated rate. */
#include "forecast/fit.h"
#include "report/wording.h"
#include "support/check.h"
#include "support/draw.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_vector.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    WEEKS = 40,
    AGES = 12
};
#define DAY (1 / LW_DAYS_PER_YEAR)

typedef struct {
    unsigned long tried, chosen, covered[LW_MAX_ESTIMATES];
} tally;

/* Counts whether the form was preferred, and whether each 95% interval holds the truth. */
static void score(tally *total, lw_fit *fit, size_t form, const double *truth, double margin)
{
    assert_true(form < fit->form_count);
    total->tried++;
    total->chosen += fit->chosen == form;
    for (size_t i = 0; i < fit->forms[form].count; i++) {
        const lw_estimate *estimate = &fit->forms[form].estimates[i];
        total->covered[i] +=
            fabs(estimate->shown_value - truth[i]) <= margin * estimate->shown_error;
    }
}

static void judge(const tally *total, size_t estimates)
{
    const double tried = (double)total->tried;
    assert_true((double)total->chosen >= 0.95 * tried);
    for (size_t i = 0; i < estimates; i++) {
        const double rate = (double)total->covered[i] / tried;
        print_message("estimate %zu covered in %.1f%%\n", i, 100 * rate);
        assert_true(fabs(rate - 0.95) <= 3.5 * sqrt(0.95 * 0.05 / tried));
    }
}

static double true_rate(bool is_power, double price)
{
    return is_power ? 90000 * pow(price, -2.5) : 70000 - 24000 * price;
}

/* Periods of one to three weeks, whose rates scatter less the longer they are. */
static void recover_demand(bool is_power)
{
    gsl_rng *rng = seeded(1 + is_power);
    tally total = {0};
    while (total.tried < trials(400)) {
        lw_sale sales[WEEKS];
        for (size_t i = 0; i < WEEKS; i++) {
            const double weeks = (double)(1 + i % 3);
            lw_sale *sale = &sales[i];
            *sale = (lw_sale){.years = 7 * weeks * DAY, .price = draw_uniform(rng, 1.2, 2.4)};
            sale->ads = (double)(1 + gsl_rng_uniform_int(rng, 6));
            sale->units = sale->years * (pow(sale->ads, 0.2) * true_rate(is_power, sale->price) +
                                         gsl_ran_gaussian(rng, 1200 / sqrt(weeks)));
        }
        lw_fit fit = {0};
        lw_fit_demand(sales, WEEKS, &fit);
        const double truth[] = {true_rate(is_power, fit.reference_price), is_power ? 2.5 : 24000,
                                0.2};
        score(&total, &fit, is_power, truth, gsl_cdf_tdist_Pinv(0.975, WEEKS - 3));
    }
    judge(&total, 3);
}

static void linear_demand_is_recovered(void **state)
{
    (void)state;
    recover_demand(false);
}

static void power_demand_is_recovered(void **state)
{
    (void)state;
    recover_demand(true);
}

/* By hand: Sxx = 10, Sxy = -98, Syy = 974.8. */
static void a_linear_fit_matches_the_normal_equations(void **state)
{
    (void)state;
    const lw_sale sales[] = {
        {100, 1, 1, NAN}, {87, 1, 2, NAN}, {82, 1, 3, NAN}, {71, 1, 4, NAN}, {59, 1, 5, NAN}};
    lw_fit fit = {0};
    lw_fit_demand(sales, 5, &fit);
    const lw_form *line = &fit.forms[0];
    const double squares = 974.8 - 98 * 98 / 10.0;
    assert_close(fit.reference_price, 3, 1e-12);
    assert_close(line->estimates[0].value, 79.8, 1e-9);
    assert_close(line->estimates[1].value, 9.8, 1e-9);
    assert_close(line->estimates[0].error, sqrt(squares / 3 / 5), 1e-9);
    assert_close(line->estimates[1].error, sqrt(squares / 3 / 10), 1e-9);
    assert_close(line->r_squared, 1 - squares / 974.8, 1e-9);
}

/* `truth` is the scale, the fresh time and the shape, with the clock in days. */
static void recover_decay(size_t form, const double *truth)
{
    gsl_rng *rng = seeded(10 + form);
    tally total = {0};
    while (total.tried < trials(200)) {
        lw_check checks[AGES];
        for (size_t i = 0; i < AGES; i++) {
            const double days = (double)(i + 1);
            const double chance = -expm1(-truth[0] * pow(fmax(0, days - truth[1]), truth[2]));
            checks[i] = (lw_check){days * DAY, 20000, gsl_ran_binomial(rng, chance, 20000)};
        }
        lw_fit fit = {0};
        lw_fit_decay(checks, AGES, &fit);
        const double shown[] = {truth[0] * LW_DAYS_PER_YEAR, truth[1] * DAY, truth[2]};
        score(&total, &fit, form, shown, gsl_cdf_ugaussian_Pinv(0.975));
    }
    judge(&total, form + 1);
}

static void each_decay_form_is_recovered(void **state)
{
    (void)state;
    recover_decay(0, (const double[]){0.03, 0, 1});
    recover_decay(1, (const double[]){0.05, 3.5, 1});
    recover_decay(2, (const double[]){0.02, 1.4, 1.8});
}

static void a_period_counts_by_its_length(void **state)
{
    (void)state;
    const lw_sale sales[] = {{10, 1, NAN, NAN}, {20, 1, NAN, NAN}, {400, 8, NAN, NAN}};
    lw_fit fit = {0};
    lw_fit_demand(sales, LW_COUNT(sales), &fit);
    assert_close(fit.forms[0].estimates[0].value, 430 / 10.0, 1e-9);
}

/* The share p has a variance of p (1 - p) / n, and the rate is -log(1 - p) / age. */
static void one_age_gives_the_binomial_error(void **state)
{
    (void)state;
    lw_fit fit = {0};
    lw_fit_decay(&(lw_check){5 * DAY, 200, 160}, 1, &fit);
    assert_close(fit.forms[0].estimates[0].value, -log(0.2) / (5 * DAY), 1e-6);
    assert_close(fit.forms[0].estimates[0].error, sqrt(0.8 / 0.2 / 200) / (5 * DAY), 1e-6);
}

static void expect_remark(lw_fit *fit, size_t estimates, const char *remark)
{
    assert_int_equal(fit->form_count > 0 ? fit->forms[fit->chosen].count : 0, estimates);
    assert_null(strchr(lw_worded(&fit->remarks).text, '\n'));
    assert_contains(lw_worded(&fit->remarks).text, remark);
    *fit = (lw_fit){0};
}

static void no_value_is_invented(void **state)
{
    (void)state;
    lw_fit fit = {0};
    const lw_sale steady[] = {{9, 1, 2, NAN}, {11, 1, 2, NAN}, {10, 1, 2, NAN}};
    lw_fit_demand(steady, 3, &fit);
    expect_remark(&fit, 1, "the price never varied");

    const lw_sale rising[] = {{10, 1, 1, NAN}, {21, 1, 2, NAN}, {29, 1, 3, NAN}, {40, 1, 4, NAN}};
    lw_fit_demand(rising, 4, &fit);
    expect_remark(&fit, 1, "demand rises with price");
    lw_fit_demand(rising, 3, &fit);
    expect_remark(&fit, 0, "too few rows");

    const lw_sale noisy[] = {{30, 1, 1, NAN}, {10, 1, 2, NAN}, {35, 1, 3, NAN}, {20, 1, 4, NAN}};
    lw_fit_demand(noisy, 4, &fit);
    expect_remark(&fit, 1, "cannot tell whether the price matters");

    lw_fit_decay((const lw_check[]){{DAY, 50, 0}, {2 * DAY, 50, 0}}, 2, &fit);
    expect_remark(&fit, 0, "nothing spoiled");
    lw_fit_decay((const lw_check[]){{DAY, 50, 0}, {2 * DAY, 50, 50}}, 2, &fit);
    expect_remark(&fit, 0, "either none or all");
    lw_fit_decay((const lw_check[]){{2, 100, 25}}, 1, &fit);
    assert_close(fit.forms[0].estimates[0].value, -log(0.75) / 2, 1e-6);
    expect_remark(&fit, 1, "too few ages");
}

/* Some of GSL's routines use memory without checking that they got it. */
static void running_out_of_memory_in_gsl_ends_the_program(void **state)
{
    (void)state;
    const pid_t child = fork();
    if (child == 0) {
        gsl_vector_free(gsl_vector_alloc(SIZE_MAX / 32));
        _Exit(0);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status) && WEXITSTATUS(status) == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(running_out_of_memory_in_gsl_ends_the_program),
        cmocka_unit_test(linear_demand_is_recovered),
        cmocka_unit_test(power_demand_is_recovered),
        cmocka_unit_test(a_linear_fit_matches_the_normal_equations),
        cmocka_unit_test(each_decay_form_is_recovered),
        cmocka_unit_test(no_value_is_invented),
        cmocka_unit_test(a_period_counts_by_its_length),
        cmocka_unit_test(one_age_gives_the_binomial_error),
    };
    return RUN_TESTS(tests);
}
