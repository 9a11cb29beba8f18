#include "scenario/parameter.h"

#include "base/text.h"
#include "base/weekdays.h"

#include <math.h>
#include <string.h>

/* clang-format off */
#define FROM(low, high) {low, high, false}
#define ABOVE(low, high) {low, high, true}
#define NO_RANGE FROM(0, 1)
#define AMOUNT FROM(0, 1e15)
#define POSITIVE ABOVE(0, 1e15)
#define DIVISOR ABOVE(1e-9, 1e15) /* an order divided by it must stay finite */
#define TIME FROM(0, 1000)
#define POSITIVE_TIME ABOVE(0, 1000)
#define UNLIMITED .fallback = INFINITY
/* clang-format on */

const lw_parameter lw_parameter_table[LW_PARAMETER_COUNT] = {
#define PARAMETER(id, name, symbol, group, kind, unit, range, ...)                                 \
    {#name, symbol, group, LW_KIND_##kind, unit, range, .help = __VA_ARGS__},
#include "scenario/parameters.def"
#undef PARAMETER
};

bool lw_parameter_find(const char *name, lw_parameter_id *id)
{
    for (*id = 0; *id < LW_PARAMETER_COUNT; (*id)++)
        if (lw_parameter_table[*id].name[0] == name[0] &&
            strcmp(lw_parameter_table[*id].name, name) == 0)
            return true;
    return false;
}

bool lw_parameter_require(const char *name, lw_parameter_id *id, lw_error *error)
{
    if (lw_parameter_find(name, id))
        return true;
    lw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < LW_PARAMETER_COUNT; i++)
        lw_suggest(&suggestion, lw_parameter_table[i].name);
    if (suggestion.best)
        return LW_FAIL(error, LW_BAD_INPUT, "unknown parameter '%s'; did you mean %s?", name,
                       suggestion.best);
    return LW_FAIL(error, LW_BAD_INPUT,
                   "unknown parameter '%.80s'; 'lotwise models general' lists them", name);
}

bool lw_require_numeric(const char *name, lw_parameter_id *id, lw_error *error)
{
    return lw_parameter_require(name, id, error) &&
           (lw_is_numeric(*id) ||
            LW_FAIL(error, LW_BAD_INPUT, "%s is not a single number, so it cannot be varied",
                    name));
}

lw_word lw_range_text(lw_parameter_id id)
{
    const lw_parameter *parameter = &lw_parameter_table[id];
    const lw_range range = parameter->range;
    const bool is_time = parameter->kind == LW_KIND_DURATION || parameter->kind == LW_KIND_TERM;
    const bool is_share = parameter->kind == LW_KIND_SHARE || parameter->kind == LW_KIND_INTEREST;
    const double scale = is_share ? 100 : 1;
    const char *unit = is_share ? "%" : is_time ? "y" : "";
    lw_word word = {""};
    if (parameter->kind == LW_KIND_CHOICE)
        lw_format(word.text, sizeof word.text, "%s or %s", parameter->choices[0],
                  parameter->choices[1]);
    else if (lw_is_numeric(id) || parameter->kind == LW_KIND_SPREAD)
        lw_format(word.text, sizeof word.text, "%s%g%s%s to %g%s",
                  range.excludes_low ? "above " : "", scale * range.low, range.low != 0 ? unit : "",
                  range.excludes_low ? ", up" : "", scale * range.high, unit);
    return word;
}
