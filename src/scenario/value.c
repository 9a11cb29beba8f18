#include "scenario/value.h"

#include "base/text.h"
#include "base/weekdays.h"

#include <math.h>
#include <string.h>

static const struct {
    double per_year;
    const char *spellings[5]; /* the short form, the word, then others */
} time_units[] = {
    {1, {"y", "year", "years", "yr", "yrs"}},
    {12, {"mo", "month", "months"}},
    {LW_DAYS_PER_YEAR / 7, {"w", "week", "weeks", "wk", "wks"}},
    {LW_DAYS_PER_YEAR, {"d", "day", "days"}},
    {LW_DAYS_PER_YEAR * 24, {"h", "hour", "hours", "hr", "hrs"}},
};

double lw_periods_per_year(const char *unit)
{
    for (size_t i = 0; *unit && i < LW_COUNT(time_units); i++)
        for (size_t j = 0; j < LW_COUNT(time_units[i].spellings); j++)
            if ((*unit | 0x20) == *time_units[i].spellings[0] &&
                lw_equal_ignoring_case(unit, time_units[i].spellings[j]))
                return time_units[i].per_year;
    return 0;
}

static bool is_duration(lw_parameter_kind kind)
{
    return kind == LW_KIND_DURATION || kind == LW_KIND_TERM;
}

static bool is_rate(lw_parameter_kind kind)
{
    return kind == LW_KIND_RATE || kind == LW_KIND_INTEREST;
}

static bool is_share(lw_parameter_kind kind)
{
    return kind == LW_KIND_SHARE || kind == LW_KIND_INTEREST;
}

bool lw_takes_percent(lw_parameter_id id)
{
    return is_share(lw_parameter_of(id)->kind) || id == LW_DECAY;
}

static const char *expected_form(lw_parameter_id id)
{
    const lw_parameter_kind kind = lw_parameter_of(id)->kind;
    if (is_duration(kind))
        return "a time such as 30d, 6w, 3mo or 2y";
    if (kind == LW_KIND_SPREAD)
        return "poisson, or a day's units such as 12";
    if (kind == LW_KIND_SHARE)
        return "a share such as 2% or 0.02";
    if (lw_takes_percent(id))
        return "a rate such as 9%, 0.09 or 2%/day";
    if (kind == LW_KIND_RATE)
        return "a number a year, or a rate such as 120/week";
    return "a number such as 24 or 1.5";
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " ");
}

void lw_drop_grouping(lw_parameter_id id, char *text)
{
    if (!text || !strchr(text, ',') || !lw_is_numeric(id))
        return;
    const size_t lead = strspn(text, "0123456789");
    const char *end = text + lead;
    int groups = 0;
    for (; *end == ',' && strspn(end + 1, "0123456789") == 3; end += 4)
        groups++;
    const char *unit = lw_parameter_of(id)->unit;
    const bool may_be_large =
        lw_starts_with(unit, "units") ||
        (lw_starts_with(unit, "money") && !lw_starts_with(unit, "money a unit"));
    if (lead == 0 || lead > 3 || *text == '0' || *end == ',' ||
        !(may_be_large || groups > 1 || *end == '.'))
        return;
    for (char *comma = text + lead; groups-- > 0; comma += 3)
        memmove(comma, comma + 1, strlen(comma));
}

/* Reads NUMBER[%][/UNIT] or NUMBER[UNIT], as far as the parameter's kind allows. */
static bool scan_quantity(lw_parameter_id id, const char *text, lw_value *value)
{
    const lw_parameter_kind kind = lw_parameter_of(id)->kind;
    lw_word plain;
    if (strchr(text, ',') && strlen(text) < sizeof plain.text) {
        lw_copy_into(plain.text, sizeof plain.text, text);
        lw_drop_grouping(id, plain.text);
        text = plain.text;
    }
    if (!lw_scan_number(&text, &value->number))
        return false;
    text = skip_spaces(text);
    if (*text == '%' && lw_takes_percent(id)) {
        value->number /= 100;
        text = skip_spaces(text + 1);
    }
    if (*text == '\0')
        return true;
    if (is_rate(kind) && *text == '/') {
        value->periods = lw_periods_per_year(skip_spaces(text + 1));
        value->number *= value->periods;
        return value->periods > 0;
    }
    value->periods = lw_periods_per_year(text);
    if (!is_duration(kind) || value->periods == 0)
        return false;
    value->number /= value->periods;
    return true;
}

static bool check_ambiguity(const lw_parameter *parameter, const char *text, lw_error *error)
{
    double bare = 0;
    if (!lw_parse_number(text, &bare) || bare < 1)
        return true;
    if (parameter->kind == LW_KIND_TERM && bare == floor(bare))
        return LW_FAIL(error, LW_BAD_INPUT, "%s: '%.40s' is ambiguous; write %gd or %gy",
                       parameter->name, text, bare, bare);
    if (is_share(parameter->kind))
        return LW_FAIL(error, LW_BAD_INPUT, "%s: '%.40s' is ambiguous; write %g%% or %g%%",
                       parameter->name, text, bare, 100 * bare);
    return true;
}

static bool parse_choice(lw_parameter_id id, const char *text, lw_value *value, lw_error *error)
{
    const lw_parameter *parameter = lw_parameter_of(id);
    for (size_t i = 0; i < LW_COUNT(parameter->choices); i++) {
        if (lw_equal_ignoring_case(text, parameter->choices[i])) {
            value->number = (double)i;
            return true;
        }
    }
    return LW_FAIL(error, LW_BAD_INPUT, "%s: '%.40s' is not a choice; write %s", parameter->name,
                   text, lw_range_text(id).text);
}

static bool parse_weekdays(lw_parameter_id id, const char *text, lw_value *value, lw_error *error)
{
    lw_weekdays days = 0;
    if (!lw_weekdays_parse(text, &days))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: cannot read '%.40s'; write weekdays, as in \"Mon Thu\" or Mon-Fri",
                       lw_name_of(id), text);
    value->number = days;
    return days != (id == LW_CLOSED_DAYS ? LW_EVERY_DAY : 0) ||
           LW_FAIL(error, LW_BAD_INPUT, "%s: '%.40s' leaves no day for a delivery", lw_name_of(id),
                   text);
}

static const char *no_limit_hint(const lw_parameter *parameter)
{
    return isinf(parameter->fallback) ? "; leave it empty for no limit" : "";
}

static bool check_range(lw_parameter_id id, double number, const char *text, lw_error *error)
{
    const lw_parameter *parameter = lw_parameter_of(id);
    const lw_range range = parameter->range;
    const bool is_above_low = range.excludes_low ? number > range.low : number >= range.low;
    if (!is_above_low || !(number <= range.high))
        return LW_FAIL(error, LW_BAD_INPUT, "%s: %.40s is out of range; it must be %s%s",
                       parameter->name,
                       text               ? text
                       : isfinite(number) ? lw_value_text(id, number, 1).text
                                          : "the value",
                       lw_range_text(id).text, no_limit_hint(parameter));
    if (parameter->kind == LW_KIND_WHOLE && number != floor(number))
        return LW_FAIL(error, LW_BAD_INPUT, "%s: %g is not a whole number", parameter->name,
                       number);
    return true;
}

bool lw_value_check_range(lw_parameter_id id, double number, lw_error *error)
{
    return check_range(id, number, NULL, error);
}

bool lw_value_parse(lw_parameter_id id, const char *text, lw_value *value, lw_error *error)
{
    const lw_parameter *parameter = lw_parameter_of(id);
    *value = (lw_value){.number = parameter->fallback, .periods = 1};
    if (parameter->kind == LW_KIND_CHOICE)
        return parse_choice(id, text, value, error);
    if (parameter->kind == LW_KIND_WEEKDAYS)
        return parse_weekdays(id, text, value, error);
    if (parameter->kind == LW_KIND_SPREAD && lw_equal_ignoring_case(text, "poisson")) {
        value->number = LW_POISSON;
        return true;
    }
    if (parameter->allows_auto && lw_equal_ignoring_case(text, "auto")) {
        value->is_auto = true;
        return true;
    }
    if (!scan_quantity(id, text, value))
        return LW_FAIL(error, LW_BAD_INPUT, "%s: cannot read '%.40s'; write %s (%s)%s",
                       parameter->name, text, expected_form(id), lw_range_text(id).text,
                       no_limit_hint(parameter));
    return check_ambiguity(parameter, text, error) && check_range(id, value->number, text, error);
}

bool lw_value_parse_span(lw_parameter_id id, const char *from, const char *to, lw_span *span,
                         double *periods, lw_error *error)
{
    lw_value ends[2];
    if (!lw_value_parse(id, from, &ends[0], error) || !lw_value_parse(id, to, &ends[1], error))
        return false;
    const bool units_differ =
        ends[0].periods != ends[1].periods && ends[0].number != 0 && ends[1].number != 0;
    const bool one_lacks_unit = !strpbrk(from, "dwyhoDWYHO") || !strpbrk(to, "dwyhoDWYHO");
    if (ends[0].is_auto || ends[1].is_auto || (units_differ && (one_lacks_unit || id == LW_DECAY)))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: give both ends as numbers in one unit, as in 2%%/day and 5%%/day",
                       lw_name_of(id));
    *span =
        (lw_span){lw_min(ends[0].number, ends[1].number), lw_max(ends[0].number, ends[1].number)};
    *periods = ends[ends[1].number != 0].periods;
    return true;
}

static bool add_break(lw_parameter_id id, const char *step, lw_breaks *breaks, lw_error *error)
{
    const char *name = lw_name_of(id);
    const bool is_price = id == LW_PRICE_BREAKS;
    const char *rest = step;
    double quantity = 0;
    if (!lw_scan_number(&rest, &quantity) || *rest != ':')
        return LW_FAIL(error, LW_BAD_INPUT, "%s: cannot read '%.40s'; write \"%s\"", name, step,
                       is_price ? "500:19.5 1000:19" : "300:60d 800:90d");
    lw_value value;
    if (!lw_value_parse(is_price ? LW_UNIT_COST : LW_CREDIT_PERIOD, rest + 1, &value, error))
        return LW_FAIL_AT(error, "%s", name);
    if (quantity <= 0 || quantity > lw_parameter_of(LW_ORDER_QTY)->range.high)
        return LW_FAIL(error, LW_BAD_INPUT, "%s: the quantity in '%.40s' must be %s", name, step,
                       lw_range_text(LW_ORDER_QTY).text);
    if (breaks->count > 0 && quantity <= breaks->steps[breaks->count - 1].quantity)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: %g follows %g; list the quantities in rising order, each once", name,
                       quantity, breaks->steps[breaks->count - 1].quantity);
    if (breaks->count == LW_MAX_BREAKS)
        return LW_FAIL(error, LW_BAD_INPUT, "%s: too many; give at most %d", name, LW_MAX_BREAKS);
    breaks->steps[breaks->count].quantity = quantity;
    breaks->steps[breaks->count++].value = value.number;
    return true;
}

bool lw_breaks_parse(lw_parameter_id id, const char *text, lw_breaks *breaks, lw_error *error)
{
    lw_strings steps = lw_split(text, " ;");
    bool ok = true;
    breaks->count = 0;
    for (size_t i = 0; ok && i < steps.count; i++)
        ok = add_break(id, steps.items[i], breaks, error);
    lw_strings_free(&steps);
    return ok;
}

bool lw_value_check(lw_parameter_id id, const char *text, lw_error *error)
{
    lw_value value;
    lw_breaks breaks;
    switch (lw_parameter_of(id)->kind) {
    case LW_KIND_TEXT:
        return strlen(text) <= LW_LONGEST_NAME ||
               LW_FAIL(error, LW_BAD_INPUT, "%s: too long; use at most %d bytes", lw_name_of(id),
                       LW_LONGEST_NAME);
    case LW_KIND_PRICE_BREAKS:
    case LW_KIND_CREDIT_BREAKS:
        return lw_breaks_parse(id, text, &breaks, error);
    default:
        return lw_value_parse(id, text, &value, error);
    }
}

bool lw_value_is_same(lw_parameter_id id, const char *left, const char *right)
{
    lw_value first;
    lw_value second;
    lw_error ignored;
    return lw_equal(left, right) ||
           (left && right && lw_is_numeric(id) && lw_value_parse(id, left, &first, &ignored) &&
            lw_value_parse(id, right, &second, &ignored) && first.number == second.number &&
            first.periods == second.periods && first.is_auto == second.is_auto);
}

lw_word lw_unit_text(lw_parameter_id id, double periods)
{
    size_t unit = LW_COUNT(time_units) - 1;
    while (unit > 0 && time_units[unit].per_year != periods)
        unit--;
    const bool is_time = is_duration(lw_parameter_of(id)->kind);
    lw_word word;
    lw_format(word.text, sizeof word.text, "%s%s", is_time ? "" : "/",
              time_units[unit].spellings[!is_time]);
    return word;
}

static bool is_shown_in_percent(lw_parameter_id id, double periods)
{
    return is_share(lw_parameter_of(id)->kind) || (lw_takes_percent(id) && periods != 1);
}

double lw_value_in_unit(lw_parameter_id id, double number, double periods)
{
    if (is_duration(lw_parameter_of(id)->kind))
        return number * periods;
    return (is_shown_in_percent(id, periods) ? 100 : 1) * number / periods;
}

lw_word lw_value_unit(lw_parameter_id id, double periods)
{
    const lw_word time = lw_unit_text(id, periods);
    lw_word word;
    lw_format(word.text, sizeof word.text, "%s%s", is_shown_in_percent(id, periods) ? "%" : "",
              is_duration(lw_parameter_of(id)->kind) || periods != 1 ? time.text : "");
    return word;
}

lw_word lw_value_text(lw_parameter_id id, double number, double periods)
{
    lw_word word;
    lw_format(word.text, sizeof word.text, "%s%s",
              lw_precise(lw_value_in_unit(id, number, periods)).text,
              lw_value_unit(id, periods).text);
    return word;
}

lw_word lw_value_exact_text(lw_parameter_id id, double number)
{
    const lw_parameter_kind kind = lw_parameter_of(id)->kind;
    const bool needs_unit = kind == LW_KIND_INTEREST && number >= 1;
    return lw_suffixed(lw_exact(number), is_duration(kind) ? "y" : needs_unit ? "/year" : "");
}
