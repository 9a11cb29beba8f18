#include "models/registry.h"

#include "base/text.h"
#include "inventory/validate.h"

static const lw_model *const models[] = {
    &lw_general,
    &lw_weibull_credit,
    &lw_trend_backlog,
    &lw_tiered_credit,
    &lw_fresh_salvage,
    &lw_inflation_credit,
    NULL,
};

size_t lw_model_count(void)
{
    size_t count = 0;
    while (models[count])
        count++;
    return count;
}

const lw_model *lw_model_at(size_t index)
{
    return models[index];
}

const lw_model *lw_model_named(const char *name, lw_error *error)
{
    for (size_t i = 0; models[i]; i++)
        if (lw_is_empty(name) || lw_equal(name, models[i]->name))
            return models[i];
    lw_text names = {0};
    for (size_t i = 0; models[i]; i++)
        lw_text_join(&names, ", ", models[i]->name);
    lw_error_set(error, LW_BAD_INPUT, "model: there is no model '%.80s'; choose from %s", name,
                 lw_text_string(&names));
    lw_text_free(&names);
    return NULL;
}

const char *lw_model_name(const lw_spec *spec)
{
    return lw_or(spec->text[LW_MODEL], models[0]->name);
}

const char *lw_default_text(const char *model_name, lw_parameter_id id)
{
    lw_error ignored;
    const lw_model *model = lw_model_named(model_name, &ignored);
    return model && model->auto_by_default.has[id] ? "auto" : lw_parameter_of(id)->fallback_text;
}

bool lw_resolve(const lw_spec *spec, lw_inputs *inputs, lw_error *error)
{
    const lw_model *model = lw_model_named(spec->text[LW_MODEL], error);
    if (!model)
        return false;
    lw_inputs_start(inputs, model);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (spec->text[id] && !lw_inputs_read(inputs, id, spec->text[id], error))
            return false;
    return true;
}

bool lw_check_draft(const lw_spec *spec, lw_error *error)
{
    lw_inputs inputs;
    return lw_resolve(spec, &inputs, error) &&
           (lw_validate(&inputs, error) || error->kind == LW_INCOMPLETE);
}

const lw_model *lw_model_of(const lw_result *result)
{
    const lw_model *model = lw_model_named(result->model, &(lw_error){0});
    return model ? model : models[0];
}

const lw_case *lw_case_of(const lw_result *result)
{
    const lw_model *model = lw_model_of(result);
    size_t index = model->case_count - 1;
    while (index > 0 && !lw_equal(model->cases[index].name, result->case_name))
        index--;
    return &model->cases[index];
}

bool lw_is_named_case(const char *case_name)
{
    return !lw_equal(case_name, LW_ONLY_CASE);
}
