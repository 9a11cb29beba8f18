/* Binomial maximum likelihood, by GSL's Nelder-Mead simplex, with standard errors from the Fisher
 * information (Meeker and Escobar, Statistical Methods for Reliability Data, chapter 8).
 *
 * Invariant: ages rise, and each is there once. */
/* A unit has spoiled by some age with chance 1 - exp(-G), where G = scale (age - fresh)^shape. */
#include "forecast/fit.h"

#include "base/memory.h"

#include <assert.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_multimin.h>
#include <math.h>
#include <stdlib.h>

#define SIGNIFICANCE 0.01
enum {
    FRESH_STARTS = 6,
    MOST_STEPS = 3000
};

typedef struct {
    const lw_check *checks; /* one for each age, rising */
    size_t count;
    double first_spoiled; /* the age by which decay must have begun */
    double typical_age;   /* at which the search measures G, so that level and shape are not tied */
    size_t unknowns;      /* the level, then the fresh time, then the shape */
} sample;

typedef struct {
    double scale, fresh, shape;
} curve;

/* Any real unknowns give a valid curve: e^2.9 keeps the shape within the range of decay_shape. */
static curve curve_at(const sample *data, const double *unknowns)
{
    const double fresh = data->unknowns > 1 ? data->first_spoiled * pow(sin(unknowns[1]), 2) : 0;
    const double shape = data->unknowns > 2 ? exp(lw_clamp(unknowns[2], (lw_span){-2.9, 2.9})) : 1;
    return (curve){exp(unknowns[0]) / pow(data->typical_age - fresh, shape), fresh, shape};
}

static double exponent_at(curve decay, double age)
{
    return age > decay.fresh ? decay.scale * pow(age - decay.fresh, decay.shape) : 0;
}

/* Twice the log-likelihood that the curve gives up against a perfect fit. */
static double deviance(const gsl_vector *unknowns, void *context)
{
    const sample *data = context;
    const curve decay = curve_at(data, unknowns->data);
    double sum = 0;
    for (size_t i = 0; i < data->count; i++) {
        const lw_check *check = &data->checks[i];
        const double exponent = exponent_at(decay, check->age);
        const double sound = check->checked - check->spoiled;
        if (check->spoiled > 0)
            sum += check->spoiled * log(check->spoiled / check->checked / -expm1(-exponent));
        if (sound > 0)
            sum += sound * (log(sound / check->checked) + exponent);
    }
    return isfinite(sum) ? 2 * sum : 1e300;
}

static double descend(sample *data, double *unknowns)
{
    gsl_multimin_function function = {deviance, data->unknowns, data};
    gsl_vector_view point = gsl_vector_view_array(unknowns, data->unknowns);
    gsl_multimin_fminimizer *simplex = lw_allocated(
        gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, data->unknowns));
    int status = gsl_multimin_fminimizer_set(
        simplex, &function, &point.vector,
        &(gsl_vector){.size = data->unknowns, .stride = 1, .data = (double[]){0.3, 0.1, 0.3}});
    for (int step = 0;
         status == GSL_SUCCESS && step < MOST_STEPS && gsl_multimin_fminimizer_size(simplex) > 1e-8;
         step++)
        status = gsl_multimin_fminimizer_iterate(simplex);
    if (status == GSL_SUCCESS)
        gsl_vector_memcpy(&point.vector, gsl_multimin_fminimizer_x(simplex));
    gsl_multimin_fminimizer_free(simplex);
    return deviance(&point.vector, data);
}

/* The likelihood has a kink at each age where nothing had spoiled yet, so several starts are made.
 */
static curve fit_curve(sample *data, double *least)
{
    curve best = {0};
    *least = INFINITY;
    for (int start = 0; start < (data->unknowns > 1 ? FRESH_STARTS : 1); start++) {
        double unknowns[] = {-1, asin(sqrt((start + 0.2) / FRESH_STARTS)), 0};
        descend(data, unknowns);
        const double found = descend(data, unknowns); /* a simplex may collapse early */
        if (found < *least) {
            *least = found;
            best = curve_at(data, unknowns);
        }
    }
    best.fresh = best.fresh < 1e-7 * data->first_spoiled ? 0 : best.fresh;
    return best;
}

/* Standard errors of log(scale), fresh and shape from the Fisher information, with the clock
 * running `periods` to the year. */
static bool find_errors(const sample *data, curve decay, double periods, double *errors)
{
    const size_t count = data->unknowns;
    double cells[LW_MAX_ESTIMATES * LW_MAX_ESTIMATES] = {0};
    for (size_t k = 0; k < data->count; k++) {
        const double age = data->checks[k].age - decay.fresh;
        const double exponent = exponent_at(decay, data->checks[k].age);
        const double slopes[] = {exponent, -exponent * decay.shape / age,
                                 exponent * log(age * periods)};
        const double weight = data->checks[k].checked / expm1(exponent);
        for (size_t row = 0; exponent > 0 && row < count; row++)
            for (size_t column = 0; column < count; column++)
                cells[row * count + column] += weight * slopes[row] * slopes[column];
    }
    gsl_matrix_view information = gsl_matrix_view_array(cells, count, count);
    if (gsl_linalg_cholesky_decomp1(&information.matrix) != GSL_SUCCESS ||
        gsl_linalg_cholesky_invert(&information.matrix) != GSL_SUCCESS)
        return false;
    for (size_t i = 0; i < count; i++)
        errors[i] = sqrt(cells[i * count + i]);
    return isfinite(errors[0]);
}

static bool fit_form(sample *data, size_t unknowns, lw_form *form)
{
    static const char *const names[] = {"constant", "delayed", "Weibull"};
    data->unknowns = unknowns;
    *form = (lw_form){.name = names[unknowns - 1],
                      .count = unknowns,
                      .r_squared = NAN,
                      .freedom = (double)(data->count - unknowns)};
    const curve decay = fit_curve(data, &form->misfit);
    double yearly[LW_MAX_ESTIMATES] = {0};
    double daily[LW_MAX_ESTIMATES] = {0};
    if (!find_errors(data, decay, 1, yearly) || !find_errors(data, decay, LW_DAYS_PER_YEAR, daily))
        return false;
    /* As `decay=x/day` holds it: the scale on a clock in days, times the days in a year. */
    const double shown = decay.scale * pow(LW_DAYS_PER_YEAR, 1 - decay.shape);
    form->misfit = lw_max(0, form->misfit);
    form->estimates[0] = (lw_estimate){LW_DECAY, decay.scale,      decay.scale * yearly[0],
                                       shown,    shown * daily[0], LW_DAYS_PER_YEAR};
    form->estimates[1] = (lw_estimate){LW_FRESH_TIME, decay.fresh, yearly[1],
                                       decay.fresh,   yearly[1],   LW_DAYS_PER_YEAR};
    form->estimates[2] =
        (lw_estimate){LW_DECAY_SHAPE, decay.shape, yearly[2], decay.shape, yearly[2], 1};
    return true;
}

/* Returns at how many ages some, but not all, had spoiled. */
static size_t summarise(const lw_check *checks, size_t count, sample *data)
{
    const size_t at_delivery = count > 0 && checks[0].age == 0;
    data->checks = checks + at_delivery;
    data->count = count - at_delivery;
    size_t telling = 0;
    for (size_t i = data->count; i-- > 0;) {
        const lw_check *check = &data->checks[i];
        assert(i == 0 || check[-1].age < check->age);
        const bool tells = check->spoiled > 0 && check->spoiled < check->checked;
        data->first_spoiled = check->spoiled > 0 ? check->age : data->first_spoiled;
        data->typical_age += tells ? check->age : 0;
        telling += tells;
    }
    data->typical_age /= (double)(telling ? telling : 1);
    return telling;
}

static void choose_form(lw_fit *fit)
{
    for (size_t i = 1; i < fit->form_count; i++) {
        const lw_form *held = &fit->forms[fit->chosen];
        const double gain = lw_max(0, held->misfit - fit->forms[i].misfit);
        if (gsl_cdf_chisq_Q(gain, (double)(fit->forms[i].count - held->count)) < SIGNIFICANCE)
            fit->chosen = i;
    }
    const lw_form *form = &fit->forms[fit->chosen];
    if (form->freedom > 0 && gsl_cdf_chisq_Q(form->misfit, form->freedom) < SIGNIFICANCE)
        LW_REMARK(&fit->remarks, LW_SAY_POOR_FIT);
}

void lw_fit_decay(const lw_check *checks, size_t count, lw_fit *fit)
{
    sample data = {0};
    const size_t telling = summarise(checks, count, &data);

    fit->reference_price = fit->mean_ads = NAN;
    for (size_t unknowns = 1; unknowns <= LW_MAX_FORMS && unknowns <= telling; unknowns++)
        fit->form_count += fit_form(&data, unknowns, &fit->forms[fit->form_count]);
    if (data.first_spoiled == 0)
        LW_REMARK(&fit->remarks, LW_SAY_NOTHING_SPOILED);
    else if (fit->form_count == 0)
        LW_REMARK(&fit->remarks, LW_SAY_NONE_OR_ALL_SPOILED);
    else if (telling < LW_MAX_FORMS)
        LW_REMARK(&fit->remarks, telling == 1 ? LW_SAY_ONE_AGE : LW_SAY_TWO_AGES);
    if (fit->form_count > 0)
        choose_form(fit);
}
