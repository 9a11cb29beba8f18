/* One parameter's value, from and to the text that people type. */
#ifndef LW_SCENARIO_VALUE_H
#define LW_SCENARIO_VALUE_H

#include "base/span.h"
#include "scenario/parameter.h"

#include <stddef.h>

#define LW_MAX_BREAKS 32
#define LW_LONGEST_NAME 255 /* bytes in the name of a scenario, item or supplier */

/* From each quantity on, a unit cost or a credit period applies. Quantities ascend. */
typedef struct {
    size_t count;
    struct {
        double quantity, value;
    } steps[LW_MAX_BREAKS];
} lw_breaks;

typedef struct {
    double number;  /* in years or a year, if a time or a rate; the index of a choice */
    double periods; /* how many of the typed time unit make a year; 1 if none was typed */
    bool is_auto;
} lw_value;

/* How many of "d", "weeks", "mo" and so on make a year; 0 for any other word. */
double lw_periods_per_year(const char *unit);

/* Takes the commas out of a leading 1,200, in place. A price or a share keeps a single one, which
 * may as well be a decimal mark, and so is refused. */
void lw_drop_grouping(lw_parameter_id id, char *text);
bool lw_takes_percent(lw_parameter_id id);

/* For numeric parameters and choices. Errors name the parameter, and the range or the spelling. */
bool lw_value_parse(lw_parameter_id id, const char *text, lw_value *value, lw_error *error);
/* Two ends, in either order. `periods` is their unit; an end may lack it only if it is 0. */
bool lw_value_parse_span(lw_parameter_id id, const char *from, const char *to, lw_span *span,
                         double *periods, lw_error *error);
bool lw_value_check_range(lw_parameter_id id, double number, lw_error *error);
bool lw_breaks_parse(lw_parameter_id id, const char *text, lw_breaks *breaks, lw_error *error);

/* Checks text for any parameter, on its own. */
bool lw_value_check(lw_parameter_id id, const char *text, lw_error *error);
/* True if two texts mean the same, as 1.20 and 1.2 do. NULL is unset. */
bool lw_value_is_same(lw_parameter_id id, const char *left, const char *right);

/* What follows a number in this unit: "d" for a time, "/day" for a rate. */
lw_word lw_unit_text(lw_parameter_id id, double periods);
/* A number in the unit that `periods` stands for, and that unit: 2 and "%/day". */
double lw_value_in_unit(lw_parameter_id id, double number, double periods);
lw_word lw_value_unit(lw_parameter_id id, double periods);
/* For people: seven digits, in the unit that `periods` stands for. lw_value_parse reads it. */
lw_word lw_value_text(lw_parameter_id id, double number, double periods);
/* Text that lw_value_parse reads back as exactly `number`. */
lw_word lw_value_exact_text(lw_parameter_id id, double number);

#endif
