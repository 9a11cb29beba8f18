/* Weighted least squares, by GSL's Levenberg-Marquardt, with standard errors from the Jacobian
 * (Seber and Wild, Nonlinear Regression, chapter 2).
 *
 * Invariant: there are more periods than unknowns. */
/* rate = A^nu (a - s (p / p0 - 1))  or  A^nu a (p / p0)^-e, where s = b p0. With rates in units of
 * their mean, all three unknowns are near 1 in size. */
#include "base/memory.h"
#include "forecast/fit.h"

#include <assert.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <stdlib.h>

typedef enum {
    FLAT,
    LINEAR,
    POWER
} price_form;

typedef struct {
    const lw_sale *sales;
    size_t count;
    double mean_rate, mean_years, reference_price;
    price_form form;
    bool has_ads;
} sample;

static size_t unknowns_of(const sample *data)
{
    return 1U + (data->form != FLAT) + data->has_ads;
}

/* The weighted residual of one sale. The unknowns are the level, then any of slope and nu. */
static double residual(const sample *data, const lw_sale *sale, const gsl_vector *unknowns,
                       double *slopes)
{
    const double level = gsl_vector_get(unknowns, 0);
    const double response = data->form != FLAT ? gsl_vector_get(unknowns, 1) : 0;
    const double relative = data->form != FLAT ? sale->price / data->reference_price : 1;
    const double lift =
        data->has_ads ? pow(sale->ads, gsl_vector_get(unknowns, unknowns->size - 1)) : 1;
    const double weight = sqrt(sale->years / data->mean_years);
    const double shape = data->form == POWER ? pow(relative, -response) : 1;
    const double rate =
        lift * (data->form == POWER ? level * shape : level - response * (relative - 1));
    slopes[0] = weight * lift * shape;
    slopes[1] = -weight * (data->form == POWER ? rate * log(relative) : lift * (relative - 1));
    if (data->has_ads)
        slopes[unknowns->size - 1] = weight * rate * log(sale->ads);
    return weight * (rate - sale->units / sale->years / data->mean_rate);
}

static int residuals(const gsl_vector *unknowns, void *context, gsl_vector *result)
{
    const sample *data = context;
    double slopes[LW_MAX_ESTIMATES];
    for (size_t i = 0; i < data->count; i++)
        gsl_vector_set(result, i, residual(data, &data->sales[i], unknowns, slopes));
    return GSL_SUCCESS;
}

static int jacobian(const gsl_vector *unknowns, void *context, gsl_matrix *result)
{
    const sample *data = context;
    for (size_t i = 0; i < data->count; i++) {
        double slopes[LW_MAX_ESTIMATES];
        residual(data, &data->sales[i], unknowns, slopes);
        gsl_matrix_set_row(result, i,
                           &(gsl_vector){.size = unknowns->size, .stride = 1, .data = slopes});
    }
    return GSL_SUCCESS;
}

static double total_squares(const sample *data)
{
    double sum = 0;
    for (size_t i = 0; i < data->count; i++)
        sum += data->sales[i].years / data->mean_years *
               pow(data->sales[i].units / data->sales[i].years / data->mean_rate - 1, 2);
    return sum;
}

/* False if a variance is missing, as when two causes moved together. */
static bool read_solution(const sample *data, gsl_multifit_nlinear_workspace *solver, lw_form *form)
{
    static const char *const names[] = {"flat", "linear", "power"};
    const size_t count = unknowns_of(data);
    double cells[LW_MAX_ESTIMATES * LW_MAX_ESTIMATES] = {0};
    gsl_matrix_view covariance = gsl_matrix_view_array(cells, count, count);
    if (gsl_multifit_nlinear_covar(gsl_multifit_nlinear_jac(solver), 1e-9, &covariance.matrix) !=
        GSL_SUCCESS)
        return false;
    const double squares = pow(gsl_blas_dnrm2(gsl_multifit_nlinear_residual(solver)), 2);
    assert(data->count > count);
    const double freedom = (double)(data->count - count);
    *form = (lw_form){.name = names[data->form],
                      .count = count,
                      .r_squared = count > 1 ? lw_max(0, 1 - squares / total_squares(data)) : NAN,
                      .misfit = data->mean_rate * sqrt(squares / freedom),
                      .freedom = freedom};
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        const bool is_ads = data->has_ads && i + 1 == count;
        const lw_parameter_id id = i == 0                 ? LW_DEMAND
                                   : is_ads               ? LW_AD_ELASTICITY
                                   : data->form == LINEAR ? LW_PRICE_SLOPE
                                                          : LW_PRICE_ELASTICITY;
        const double unit = id == LW_DEMAND        ? data->mean_rate
                            : id == LW_PRICE_SLOPE ? data->mean_rate / data->reference_price
                                                   : 1;
        const double value = unit * gsl_vector_get(gsl_multifit_nlinear_position(solver), i);
        const double error = unit * sqrt(cells[i * count + i] * squares / freedom);
        const bool is_rate = id == LW_DEMAND || id == LW_PRICE_SLOPE;
        form->estimates[i] =
            (lw_estimate){id, value, error, value, error, is_rate ? LW_DAYS_PER_YEAR / 7 : 1};
        ok &= cells[i * count + i] > 0 && isfinite(value + error);
    }
    return ok;
}

static bool fit_form(sample *data, price_form shape, lw_form *form)
{
    data->form = shape;
    const size_t count = unknowns_of(data);
    gsl_multifit_nlinear_fdf problem = {
        .f = residuals, .df = jacobian, .n = data->count, .p = count, .params = data};
    const gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_workspace *solver = lw_allocated(
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, data->count, count));
    double start[LW_MAX_ESTIMATES] = {1, 0, 0};
    int reason = 0;
    int status = gsl_multifit_nlinear_init(&(gsl_vector){.size = count, .stride = 1, .data = start},
                                           &problem, solver);
    if (status == GSL_SUCCESS)
        status = gsl_multifit_nlinear_driver(500, 1e-13, 1e-13, 0, NULL, NULL, &reason, solver);
    /* "No progress" on the first step means that the start was already the answer. */
    const bool ok =
        (status == GSL_SUCCESS || reason == GSL_ENOPROG) && read_solution(data, solver, form);
    gsl_multifit_nlinear_free(solver);
    return ok;
}

/* Fits both price forms, or the flat one. False, with no forms, if they cannot be told. */
static bool fit_forms(sample *data, bool has_price, lw_fit *fit)
{
    fit->form_count = 0;
    for (price_form shape = has_price ? LINEAR : FLAT; shape <= (has_price ? POWER : FLAT); shape++)
        fit->form_count += fit_form(data, shape, &fit->forms[fit->form_count]);
    fit->chosen = fit->form_count == 2 && fit->forms[1].misfit < fit->forms[0].misfit * (1 - 1e-9);
    return fit->form_count > 0;
}

/* Whether the 95% interval of an estimate lies above 0. If not, says what the data show. */
static bool is_established(lw_fit *fit, size_t index, lw_remark_code unclear,
                           lw_remark_code wrong_way)
{
    const lw_form *form = &fit->forms[fit->chosen];
    const lw_estimate *estimate = &form->estimates[index];
    const double margin = gsl_cdf_tdist_Pinv(0.975, form->freedom) * estimate->error +
                          1e-9 * (estimate->parameter == LW_PRICE_SLOPE
                                      ? form->estimates[0].value / fit->reference_price
                                      : 1);
    if (estimate->value > margin)
        return true;
    LW_REMARK(&fit->remarks, estimate->value < -margin ? wrong_way : unclear,
              {estimate->parameter, estimate->periods, estimate->value, estimate->error});
    return false;
}

/* Sets the means and the price range, and returns the range of advertising. */
static lw_span summarise(sample *data, lw_fit *fit)
{
    double units = 0;
    double years = 0;
    double price = 0;
    lw_span ads = fit->prices = (lw_span){INFINITY, -INFINITY};
    for (size_t i = 0; i < data->count; i++) {
        const lw_sale *sale = &data->sales[i];
        units += sale->units;
        years += sale->years;
        price += sale->years * sale->price;
        fit->mean_ads += sale->years * sale->ads;
        fit->prices =
            (lw_span){fmin(fit->prices.low, sale->price), fmax(fit->prices.high, sale->price)};
        ads = (lw_span){fmin(ads.low, sale->ads), fmax(ads.high, sale->ads)};
    }
    data->mean_rate = units / years;
    data->mean_years = years / (double)data->count;
    /* Rounded as it will be written, so that `demand` holds exactly there. */
    data->reference_price = fit->reference_price =
        isnan(price) ? NAN : strtod(lw_precise(price / years).text, NULL);
    fit->mean_ads /= years;
    return ads;
}

static bool varies(lw_fit *fit, lw_span range, lw_remark_code never_varied)
{
    if (range.low == range.high)
        LW_REMARK(&fit->remarks, never_varied, {range.low});
    return range.low < range.high;
}

void lw_fit_demand(const lw_sale *sales, size_t count, lw_fit *fit)
{
    sample data = {.sales = sales, .count = count};
    fit->rows = count;
    const lw_span ads = summarise(&data, fit);
    bool has_price = varies(fit, fit->prices, LW_SAY_PRICE_NEVER_VARIED);
    data.has_ads = varies(fit, ads, LW_SAY_ADS_NEVER_VARIED);
    const size_t needed = 3U + has_price + data.has_ads;
    if (count < needed || data.mean_rate <= 0) {
        LW_REMARK(&fit->remarks, data.mean_rate <= 0 ? LW_SAY_NOTHING_SOLD : LW_SAY_TOO_FEW_ROWS,
                  {(double)count, (double)needed});
        return;
    }
    if (!fit_forms(&data, has_price, fit)) {
        LW_REMARK(&fit->remarks, LW_SAY_EFFECTS_CONFOUNDED);
        has_price = data.has_ads = false;
    } else if (data.has_ads &&
               !is_established(fit, fit->forms[fit->chosen].count - 1, LW_SAY_ADS_EFFECT_UNCLEAR,
                               LW_SAY_DEMAND_FALLS_WITH_ADS)) {
        data.has_ads = false;
        has_price = has_price && fit_forms(&data, true, fit);
    }
    has_price = has_price &&
                is_established(fit, 1, LW_SAY_PRICE_EFFECT_UNCLEAR, LW_SAY_DEMAND_RISES_WITH_PRICE);
    fit_forms(&data, has_price, fit);
    if (fit->form_count == 2 &&
        (double)count * fabs(log(fit->forms[0].misfit / fit->forms[1].misfit)) < 1)
        LW_REMARK(&fit->remarks, LW_SAY_FORMS_FIT_ALIKE);
}
