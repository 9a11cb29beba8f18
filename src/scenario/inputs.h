/* A scenario's inputs as numbers, in years and yearly rates. A plain value: copy it freely. */
#ifndef LW_SCENARIO_INPUTS_H
#define LW_SCENARIO_INPUTS_H

#include "scenario/parameter_set.h"
#include "scenario/spec.h"
#include "scenario/value.h"

typedef struct lw_model lw_model;

typedef struct {
    const lw_model *model;
    lw_parameters given;
    lw_parameters automatic;       /* ads and price, when the solver chooses them */
    lw_parameters auto_by_default; /* the model's */
    double value[LW_PARAMETER_COUNT];
    double periods[LW_PARAMETER_COUNT]; /* see lw_value */
    lw_breaks price_breaks;
    lw_breaks credit_breaks;
} lw_inputs;

/* The values of the choices. */
enum {
    LW_ALL_UNITS,
    LW_INCREMENTAL
};
enum {
    LW_PHYSICAL,
    LW_LITERAL
};
enum {
    LW_YES,
    LW_NO
};

static inline bool lw_is_given(const lw_inputs *inputs, lw_parameter_id id)
{
    return inputs->given.has[id];
}

static inline bool lw_is_auto(const lw_inputs *inputs, lw_parameter_id id)
{
    return inputs->automatic.has[id];
}

static inline bool lw_has_price(const lw_inputs *inputs)
{
    return lw_is_given(inputs, LW_PRICE) || lw_is_given(inputs, LW_MARKUP);
}

static inline bool lw_is_pinned(const lw_inputs *inputs)
{
    return lw_has_any(lw_common(inputs->given, LW_SET(LW_PINS)));
}

/* These change a number unchecked; the solver checks its inputs before it starts. */
void lw_inputs_set(lw_inputs *inputs, lw_parameter_id id, double number);
void lw_inputs_clear(lw_inputs *inputs, lw_parameters which);
/* With these two, the breaks of unit_cost or credit_period move in proportion. */
void lw_inputs_move(lw_inputs *inputs, lw_parameter_id id, double number, double periods);
void lw_inputs_scale(lw_inputs *inputs, lw_parameter_id id, double factor);

#endif
