/* What a study is to vary, from and to text. */
#include "analysis/sampling.h"
#include "analysis/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    USUAL_POINTS = 11
};

static bool add_step(lw_study_request *request, const char *text, lw_error *error)
{
    const char *rest = text;
    double step = 0;
    if (!lw_scan_number(&rest, &step) || (*rest && !lw_equal(rest, "%")) ||
        request->step_count == LW_MAX_STEPS)
        return LW_FAIL(error, LW_USAGE,
                       "steps: cannot use '%.40s'; give up to %d percentages, as in -20,-10,10,20",
                       text, LW_MAX_STEPS);
    request->steps[request->step_count++] = step;
    return true;
}

bool lw_request_sensitivity(lw_study_request *request, const char *parameters, const char *steps,
                            lw_error *error)
{
    *request = (lw_study_request){0};
    lw_strings names = lw_split(parameters, ", ");
    lw_strings numbers = lw_split(lw_or(steps, "-20,-10,10,20"), ", ");
    bool ok = numbers.count > 0 || add_step(request, "", error);
    for (size_t i = 0; ok && i < names.count; i++) {
        lw_parameter_id id = 0;
        ok = lw_require_numeric(names.items[i], &id, error);
        if (ok)
            request->parameters.has[id] = true;
    }
    for (size_t i = 0; ok && i < numbers.count; i++)
        ok = add_step(request, numbers.items[i], error);
    lw_strings_free(&names);
    lw_strings_free(&numbers);
    return ok;
}

static bool read_ends(lw_axis *axis, char **parts, lw_error *error)
{
    const char *spread = lw_after_plus_minus(parts[1]);
    if (spread) {
        const bool is_percent = lw_scan_number(&spread, &axis->spread) && lw_equal(spread, "%");
        axis->spread /= 100;
        return (is_percent && axis->spread > 0 && axis->spread <= 1) ||
               LW_FAIL(error, LW_USAGE,
                       "%s: give a spread of up to 100%%, as in +-20%%, or both ends", parts[0]);
    }
    lw_span span;
    if (!lw_value_parse_span(axis->parameter, parts[1], parts[2], &span, &axis->periods, error))
        return false;
    axis->low = span.low;
    axis->high = span.high;
    return span.low < span.high ||
           LW_FAIL(error, LW_BAD_INPUT, "%s: the two ends are the same; give a range", parts[0]);
}

static bool read_axis(lw_axis *axis, char **parts, const char *points, lw_error *error)
{
    double count = USUAL_POINTS;
    if (!lw_require_numeric(parts[0], &axis->parameter, error) || !read_ends(axis, parts, error))
        return false;
    if (points && (!lw_parse_number(points, &count) || count != floor(count) || count < 2 ||
                   count > LW_MAX_POINTS))
        return LW_FAIL(error, LW_USAGE, "%s: the number of points must be whole, from 2 to %d",
                       parts[0], LW_MAX_POINTS);
    axis->count = (size_t)count;
    return true;
}

bool lw_request_add_axis(lw_study_request *request, const char *text, lw_error *error)
{
    char *range = lw_copy(text);
    const char *dots = strstr(text, "..");
    const bool has_likeliest = dots && strstr(dots + 2, "..");
    lw_dots_to_colons(range);
    lw_strings parts = lw_split(range, "=:");
    free(range);
    const size_t needed = parts.count > 1 && lw_after_plus_minus(parts.items[1]) ? 2 : 3;
    lw_axis axis = {0};
    const bool ok = (parts.count == needed || parts.count == needed + 1) && !has_likeliest &&
                            lw_is_assignment(text) && request->axis_count < LW_COUNT(request->axes)
                        ? read_axis(&axis, parts.items,
                                    parts.count > needed ? parts.items[needed] : NULL, error)
                        : LW_FAIL(error, LW_USAGE,
                                  "'%.80s': give one or two ranges, as in order_cost=10:50:5, "
                                  "order_cost=10..50 or demand=+-20%%",
                                  text);
    lw_strings_free(&parts);
    if (!ok)
        return false;
    if (request->axis_count == 1 && axis.parameter == request->axes[0].parameter)
        return LW_FAIL(error, LW_USAGE, "%s is given twice; sweep two different parameters",
                       lw_name_of(axis.parameter));
    if (request->axis_count == 1 && axis.count * request->axes[0].count > LW_MAX_POINTS)
        return LW_FAIL(error, LW_USAGE, "that grid is too fine; use at most %d points in all",
                       LW_MAX_POINTS);
    request->axes[request->axis_count++] = axis;
    return true;
}

void lw_request_add_around(lw_study_request *request, const lw_inputs *inputs, lw_parameter_id id,
                           size_t count)
{
    const lw_range range = lw_parameter_of(id)->range;
    const double value = inputs->value[id];
    /* A credit period of 0 is in use if it has breaks. */
    const double reach = value != 0 ? fabs(value) / 2 : 30 / LW_DAYS_PER_YEAR;
    request->axes[request->axis_count++] = (lw_axis){id,
                                                     fmax(range.low, value - reach),
                                                     fmin(range.high, value + reach),
                                                     inputs->periods[id],
                                                     count,
                                                     0};
}

bool lw_request_centre(lw_study_request *request, const lw_spec *inputs, lw_error *error)
{
    for (lw_axis *axis = request->axes; axis < request->axes + request->axis_count; axis++) {
        const char *text = inputs->text[axis->parameter];
        lw_value value = {0};
        if (axis->spread == 0)
            continue;
        if (!text || !lw_value_parse(axis->parameter, text, &value, error) || value.is_auto ||
            value.number == 0)
            return LW_FAIL(error, LW_BAD_INPUT,
                           "%s is unset, 0 or auto here, so give its range as LOW..HIGH",
                           lw_name_of(axis->parameter));
        const double reach = axis->spread * fabs(value.number);
        *axis = (lw_axis){axis->parameter, value.number - reach, value.number + reach,
                          value.periods,   axis->count,          0};
        if (!lw_value_check_range(axis->parameter, axis->low, error) ||
            !lw_value_check_range(axis->parameter, axis->high, error))
            return false;
    }
    return true;
}

static void add_end(lw_text *text, const lw_axis *axis, double number)
{
    lw_text_printf(text, "%.15g%s:", lw_value_in_unit(axis->parameter, number, axis->periods),
                   lw_value_unit(axis->parameter, axis->periods).text);
}

char *lw_request_text(const lw_study_request *request)
{
    lw_text text = {0};
    for (size_t i = 0; i < request->axis_count; i++) {
        const lw_axis *axis = &request->axes[i];
        lw_text_printf(&text, "%s%s=", i ? " " : "", lw_name_of(axis->parameter));
        add_end(&text, axis, axis->low);
        add_end(&text, axis, axis->high);
        lw_text_printf(&text, "%zu", axis->count);
    }
    for (size_t i = 0; i < request->step_count; i++)
        lw_text_printf(&text, "%s%s", i ? "," : "steps=", lw_exact(request->steps[i]).text);
    char *names = lw_names_of(request->parameters, ",");
    if (*names)
        lw_text_printf(&text, " params=%s", names);
    free(names);
    return lw_text_take(&text);
}

bool lw_request_parse(lw_study_request *request, const char *text, lw_error *error)
{
    lw_strings words = lw_split(text, " ");
    bool ok = true;
    *request = (lw_study_request){0};
    if (lw_starts_with(text, "steps="))
        ok = lw_request_sensitivity(
            request, words.count > 1 ? words.items[1] + strcspn(words.items[1], "=") + 1 : NULL,
            words.items[0] + strlen("steps="), error);
    for (size_t i = 0; ok && request->step_count == 0 && i < words.count; i++)
        ok = lw_request_add_axis(request, words.items[i], error);
    lw_strings_free(&words);
    return ok;
}
