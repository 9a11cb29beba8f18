#include "scenario/inputs.h"

#include "inventory/model.h"

void lw_inputs_start(lw_inputs *inputs, const lw_model *model)
{
    *inputs = (lw_inputs){.model = model};
    lw_inputs_clear(inputs, ~(lw_parameters)0);
}

void lw_inputs_clear(lw_inputs *inputs, lw_parameters which)
{
    inputs->given &= ~which;
    inputs->automatic = (inputs->automatic & ~which) | (inputs->model->auto_by_default & which);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (which & LW_BIT(id)) {
            inputs->value[id] = lw_parameter_of(id)->fallback;
            inputs->periods[id] = 1;
        }
    }
    if (which & LW_BIT(LW_PRICE_BREAKS))
        inputs->price_breaks.count = 0;
    if (which & LW_BIT(LW_CREDIT_BREAKS))
        inputs->credit_breaks.count = 0;
}

void lw_inputs_set(lw_inputs *inputs, lw_parameter_id id, double number)
{
    inputs->given |= LW_BIT(id);
    inputs->automatic &= ~LW_BIT(id);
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

static bool read_number(lw_inputs *inputs, lw_parameter_id id, const char *text, lw_error *error)
{
    lw_value value;
    if (!lw_value_parse(id, text, &value, error))
        return false;
    if (value.is_auto && !(inputs->model->may_be_auto & LW_BIT(id)))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: %s cannot choose it; give a number, or use model=general",
                       lw_name_of(id), inputs->model->name);
    lw_inputs_set(inputs, id, value.number);
    inputs->periods[id] = value.periods;
    if (value.is_auto)
        inputs->automatic |= LW_BIT(id);
    return true;
}

bool lw_inputs_read(lw_inputs *inputs, lw_parameter_id id, const char *text, lw_error *error)
{
    const lw_model *model = inputs->model;
    if (!(model->parameters & LW_BIT(id)))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: the %s model does not use it; clear it, or see 'lotwise models %s'",
                       lw_name_of(id), model->name, model->name);
    inputs->given |= LW_BIT(id);
    switch (lw_parameter_of(id)->kind) {
    case LW_KIND_TEXT:
        return lw_value_check(id, text, error);
    case LW_KIND_PRICE_BREAKS:
        return lw_breaks_parse(id, text, &inputs->price_breaks, error);
    case LW_KIND_CREDIT_BREAKS:
        return lw_breaks_parse(id, text, &inputs->credit_breaks, error);
    default:
        return read_number(inputs, id, text, error);
    }
}
