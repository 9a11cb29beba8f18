/* What a study is to vary, from and to text. */
#include "analysis/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

static bool read_axis(lw_axis *axis, char **parts, lw_error *error)
{
    lw_span span;
    double count = 0;
    if (!lw_require_numeric(parts[0], &axis->parameter, error) ||
        !lw_value_parse_span(axis->parameter, parts[1], parts[2], &span, &axis->periods, error))
        return false;
    if (span.low == span.high)
        return LW_FAIL(error, LW_BAD_INPUT, "%s: the two ends are the same; give a range",
                       parts[0]);
    if (!lw_parse_number(parts[3], &count) || count != floor(count) || count < 2 ||
        count > LW_MAX_POINTS)
        return LW_FAIL(error, LW_USAGE, "%s: the number of points must be whole, from 2 to %d",
                       parts[0], LW_MAX_POINTS);
    axis->low = span.low;
    axis->high = span.high;
    axis->count = (size_t)count;
    return true;
}

bool lw_request_add_axis(lw_study_request *request, const char *text, lw_error *error)
{
    lw_strings parts = lw_split(text, "=:");
    lw_axis axis = {0};
    const bool ok =
        parts.count == 4 && lw_is_assignment(text) && request->axis_count < LW_COUNT(request->axes)
            ? read_axis(&axis, parts.items, error)
            : LW_FAIL(error, LW_USAGE,
                      "'%.80s': give one or two ranges of the form key=LO:HI:N, as in "
                      "order_cost=10:50:5",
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
    request->axes[request->axis_count++] =
        (lw_axis){id, fmax(range.low, value - reach), fmin(range.high, value + reach),
                  inputs->periods[id], count};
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
