#include "inventory/model.h"

void lw_inputs_start(lw_inputs *inputs, const lw_model *model)
{
    *inputs = (lw_inputs){.model = model, .auto_by_default = model->auto_by_default};
    lw_inputs_clear(inputs, lw_all_parameters());
}

static bool read_number(lw_inputs *inputs, lw_parameter_id id, const char *text, lw_error *error)
{
    lw_value value;
    if (!lw_value_parse(id, text, &value, error))
        return false;
    if (value.is_auto && !inputs->model->may_be_auto.has[id])
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: %s cannot choose it; give a number, or use model=general",
                       lw_name_of(id), inputs->model->name);
    lw_inputs_set(inputs, id, value.number);
    inputs->periods[id] = value.periods;
    if (value.is_auto)
        inputs->automatic.has[id] = true;
    return true;
}

bool lw_inputs_read(lw_inputs *inputs, lw_parameter_id id, const char *text, lw_error *error)
{
    const lw_model *model = inputs->model;
    if (!model->parameters.has[id])
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: the %s model does not use it; clear it, or see 'lotwise models %s'",
                       lw_name_of(id), model->name, model->name);
    inputs->given.has[id] = true;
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
