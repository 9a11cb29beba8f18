/* Latin hypercube sampling (McKay, Beckman and Conover, Technometrics 21, 1979): each parameter's
 * range is cut into slices of equal probability, and each slice is drawn from once. */
#include "analysis/sampling.h"

#include "base/memory.h"
#include "base/text.h"
#include "inventory/model.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define EXAMPLES "as in demand=+-20%%, decay=2%%/day..5%%/day or demand=normal:+-10%%"

static char *skip(char *text, const char *prefix)
{
    return lw_starts_with(text, prefix) ? text + strlen(prefix) : NULL;
}

const char *lw_after_plus_minus(const char *text)
{
    static const char *const signs[] = {"\u00B1", "+-", "+/-"};
    for (size_t i = 0; i < LW_COUNT(signs); i++)
        if (lw_starts_with(text, signs[i]))
            return text + strlen(signs[i]);
    return NULL;
}

void lw_dots_to_colons(char *text)
{
    for (char *dots = strstr(text, ".."); dots; dots = strstr(dots, "..")) {
        *dots = ':';
        memmove(dots + 1, dots + 2, strlen(dots + 2) + 1);
    }
}

static bool read_spread(lw_uncertainty *uncertainty, const char *amount, const lw_inputs *base,
                        lw_error *error)
{
    const lw_parameter_id id = uncertainty->parameter;
    const char *rest = amount;
    lw_value spread = {0};
    uncertainty->is_relative = lw_scan_number(&rest, &spread.number) && lw_equal(rest, "%");
    if (!lw_is_given(base, id) || lw_is_auto(base, id) ||
        (uncertainty->is_relative && base->value[id] == 0))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s is unset, 0 or auto here, so give its range as LOW..HIGH",
                       lw_name_of(id));
    if (uncertainty->is_relative && (spread.number < 0 || spread.number > 100))
        return LW_FAIL(error, LW_BAD_INPUT, "%s: the spread must be from 0%% to 100%%",
                       lw_name_of(id));
    if (!uncertainty->is_relative &&
        !(lw_parse_number(amount, &spread.number) && spread.number == 0) &&
        !lw_value_parse(id, amount, &spread, error))
        return false;
    const double width = fabs(spread.number) / (uncertainty->is_relative ? 100 : 1);
    uncertainty->mode = uncertainty->is_relative ? 1 : base->value[id];
    uncertainty->periods = base->periods[id];
    uncertainty->span = (lw_span){uncertainty->mode - width, uncertainty->mode + width};
    return uncertainty->is_relative || uncertainty->distribution == LW_NORMAL ||
           (lw_value_check_range(id, uncertainty->span.low, error) &&
            lw_value_check_range(id, uncertainty->span.high, error));
}

static bool read_ends(lw_uncertainty *uncertainty, char *range, lw_error *error)
{
    const lw_parameter_id id = uncertainty->parameter;
    char *parts[3] = {range, NULL, NULL};
    size_t count = 1;
    for (char *colon = strchr(range, ':'); colon && count < LW_COUNT(parts);
         colon = strchr(colon + 1, ':')) {
        *colon = '\0';
        parts[count++] = colon + 1;
    }
    if (count == 1 || (count == 3 && uncertainty->distribution == LW_NORMAL))
        return LW_FAIL(error, LW_USAGE, "%s: give a range, " EXAMPLES, lw_name_of(id));
    if (!lw_value_parse_span(id, parts[0], parts[count - 1], &uncertainty->span,
                             &uncertainty->periods, error))
        return false;
    uncertainty->mode = (uncertainty->span.low + uncertainty->span.high) / 2;
    if (uncertainty->distribution == LW_NORMAL) { /* the ends hold 95% */
        const double deviation =
            (uncertainty->span.high - uncertainty->mode) / gsl_cdf_ugaussian_Pinv(0.975);
        uncertainty->span = (lw_span){uncertainty->mode - deviation, uncertainty->mode + deviation};
    }
    if (count == 2)
        return true;
    lw_value likely;
    if (!lw_value_parse(id, parts[1], &likely, error))
        return false;
    uncertainty->distribution = LW_TRIANGULAR;
    uncertainty->mode = likely.number;
    return lw_clamp(uncertainty->mode, uncertainty->span) == uncertainty->mode ||
           LW_FAIL(error, LW_BAD_INPUT, "%s: the likeliest value must lie between the ends",
                   lw_name_of(id));
}

static bool read_uncertainty(lw_uncertainty *uncertainty, char *text, const lw_inputs *base,
                             lw_error *error)
{
    static const char *const distributions[] = {"uniform:", "triangular:", "normal:"};
    char *range = text + strcspn(text, "=");
    *range++ = '\0';
    if (!lw_require_numeric(text, &uncertainty->parameter, error))
        return false;
    if (!lw_except(base->model->parameters, LW_SET(LW_PINS, LW_SEARCH_BOUNDS))
             .has[uncertainty->parameter])
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s is not one of the facts that the %s model works from", text,
                       base->model->name);
    for (size_t i = 0; i < LW_COUNT(distributions); i++) {
        if (lw_starts_with(range, distributions[i])) {
            uncertainty->distribution = (lw_distribution)i;
            range = skip(range, distributions[i]);
        }
    }
    /* A sweep's number of points means nothing to a draw. */
    char *points = strrchr(range, ':');
    if (points &&
        (points != strchr(range, ':') || strstr(range, "..") || lw_after_plus_minus(range))) {
        if (points[1 + strspn(points + 1, "0123456789")] != '\0')
            return LW_FAIL(error, LW_USAGE, "%s: for a likeliest value, write LOW..LIKELY..HIGH",
                           text);
        *points = '\0';
    }
    if (lw_after_plus_minus(range))
        return read_spread(uncertainty, lw_after_plus_minus(range), base, error);
    lw_dots_to_colons(range);
    return read_ends(uncertainty, range, error);
}

bool lw_uncertainties_add(lw_uncertainties *uncertainties, const char *text, const lw_inputs *base,
                          lw_error *error)
{
    if (!lw_is_assignment(text) || uncertainties->count == LW_MAX_UNCERTAINTIES)
        return LW_FAIL(error, LW_USAGE, "'%.80s': give up to %d ranges, " EXAMPLES, text,
                       LW_MAX_UNCERTAINTIES);
    lw_uncertainty uncertainty = {0};
    char *copy = lw_copy(text);
    const bool ok = read_uncertainty(&uncertainty, copy, base, error);
    free(copy);
    for (size_t i = 0; ok && i < uncertainties->count; i++)
        if (uncertainties->items[i].parameter == uncertainty.parameter)
            return LW_FAIL(error, LW_USAGE, "%s has two ranges; give one",
                           lw_name_of(uncertainty.parameter));
    uncertainties->items[uncertainties->count] = uncertainty;
    uncertainties->count += ok;
    return ok;
}

/* The value below which this share of the distribution lies. */
static double quantile(const lw_uncertainty *uncertainty, double share)
{
    const lw_span span = uncertainty->span;
    const double width = span.high - span.low;
    if (width == 0 || uncertainty->distribution == LW_UNIFORM)
        return span.low + share * width;
    if (uncertainty->distribution == LW_TRIANGULAR)
        return share * width < uncertainty->mode - span.low
                   ? span.low + sqrt(share * width * (uncertainty->mode - span.low))
                   : span.high - sqrt((1 - share) * width * (span.high - uncertainty->mode));
    /* Cut off where the parameter would be impossible. */
    const double least =
        uncertainty->is_relative ? 0 : lw_parameter_of(uncertainty->parameter)->range.low;
    const double cut = gsl_cdf_gaussian_P(least - uncertainty->mode, width / 2);
    return uncertainty->mode + gsl_cdf_gaussian_Pinv(cut + share * (1 - cut), width / 2);
}

double *lw_draw_samples(const lw_uncertainties *uncertainties, size_t count, unsigned long seed)
{
    double *rows = lw_allocate(count * uncertainties->count, sizeof *rows);
    double *column = lw_allocate(count, sizeof *column);
    gsl_rng *rng = lw_allocated(gsl_rng_alloc(gsl_rng_mt19937));
    gsl_rng_set(rng, seed + 1); /* GSL takes 0 for another seed */
    for (size_t j = 0; j < uncertainties->count; j++) {
        for (size_t i = 0; i < count; i++)
            column[i] = quantile(&uncertainties->items[j],
                                 ((double)i + gsl_rng_uniform_pos(rng)) / (double)count);
        gsl_ran_shuffle(rng, column, count, sizeof *column);
        for (size_t i = 0; i < count; i++)
            rows[i * uncertainties->count + j] = column[i];
    }
    gsl_rng_free(rng);
    free(column);
    return rows;
}

void lw_apply_sample(const lw_uncertainties *uncertainties, const double *row, lw_inputs *inputs)
{
    for (size_t j = 0; j < uncertainties->count; j++) {
        const lw_uncertainty *uncertainty = &uncertainties->items[j];
        if (uncertainty->is_relative)
            lw_inputs_scale(inputs, uncertainty->parameter, row[j]);
        else
            lw_inputs_move(inputs, uncertainty->parameter, row[j], uncertainty->periods);
    }
}
