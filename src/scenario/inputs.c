#include "scenario/inputs.h"

void lw_inputs_clear(lw_inputs *inputs, lw_parameters which)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (which.has[id]) {
            inputs->given.has[id] = false;
            inputs->automatic.has[id] = inputs->auto_by_default.has[id];
            inputs->value[id] = lw_parameter_of(id)->fallback;
            inputs->periods[id] = 1;
        }
    }
    if (which.has[LW_PRICE_BREAKS])
        inputs->price_breaks.count = 0;
    if (which.has[LW_CREDIT_BREAKS])
        inputs->credit_breaks.count = 0;
}

void lw_inputs_set(lw_inputs *inputs, lw_parameter_id id, double number)
{
    inputs->given.has[id] = true;
    inputs->automatic.has[id] = false;
    inputs->value[id] = number;
}

void lw_inputs_scale(lw_inputs *inputs, lw_parameter_id id, double factor)
{
    inputs->value[id] *= factor;
    if (id != LW_UNIT_COST && id != LW_CREDIT_PERIOD)
        return;
    lw_breaks *breaks = id == LW_UNIT_COST ? &inputs->price_breaks : &inputs->credit_breaks;
    for (size_t i = 0; i < breaks->count; i++)
        breaks->steps[i].value *= factor;
}

void lw_inputs_move(lw_inputs *inputs, lw_parameter_id id, double number, double periods)
{
    if (inputs->value[id] > 0)
        lw_inputs_scale(inputs, id, number / inputs->value[id]);
    lw_inputs_set(inputs, id, number);
    inputs->periods[id] = periods;
}
