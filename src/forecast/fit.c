#include "forecast/fit.h"

#include "base/memory.h"
#include "inventory/demand.h"
#include "inventory/model.h"

#include <math.h>

static lw_parameters parameters_of(const lw_form *form)
{
    lw_parameters which = {0};
    for (size_t i = 0; i < form->count; i++)
        which.has[form->estimates[i].parameter] = true;
    return which;
}

/* The chosen form, or else the best that is no richer and that the model has. */
static const lw_form *form_for(const lw_fit *fit, const lw_model *model)
{
    const lw_form *best = NULL;
    for (size_t i = 0; i < fit->form_count; i++) {
        const lw_form *form = &fit->forms[i];
        const bool is_usable = !lw_has_any(lw_except(parameters_of(form), model->parameters)) &&
                               form->count <= fit->forms[fit->chosen].count;
        if (is_usable && i == fit->chosen)
            return form;
        if (is_usable && (!best || form->misfit < best->misfit))
            best = form;
    }
    return best;
}

static void clear_unfitted(lw_spec *changes, lw_parameters which, lw_parameters fitted)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (which.has[id] && !fitted.has[id])
            lw_spec_set_change(changes, id, "");
}

/* Responses that the fit could not estimate stay as the scenario has them, so `demand` is restated
 * at the price and advertising at which the sales were made. */
static bool anchor_demand(const lw_fit *fit, const lw_form *form, const lw_inputs *scenario,
                          lw_spec *changes, lw_error *error)
{
    const lw_parameters responses = LW_SET(LW_WITH(PRICE_SLOPE), LW_WITH(PRICE_ELASTICITY));
    const lw_parameters fitted = parameters_of(form);
    double price = fit->reference_price;
    if (isnan(price) && lw_has_any(lw_common(scenario->given, responses)))
        price = lw_has_price(scenario) && !lw_is_auto(scenario, LW_PRICE)
                    ? lw_price_span(scenario).low
                    : scenario->value[LW_REFERENCE_PRICE];
    if (price == 0)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "the file has no prices, so it cannot say at what price this demand holds; "
                       "add --set price=...");
    if (price > 0)
        lw_spec_set(changes, LW_REFERENCE_PRICE, lw_precise(price).text);
    if (lw_has_any(lw_common(fitted, responses)))
        clear_unfitted(changes, responses, fitted);
    if (!isnan(fit->reference_price)) {
        lw_spec_set(changes, LW_SEEN_MIN_PRICE, lw_exact(fit->prices.low).text);
        lw_spec_set(changes, LW_SEEN_MAX_PRICE, lw_exact(fit->prices.high).text);
    }
    if (fitted.has[LW_AD_ELASTICITY])
        return true;
    const double lift = pow(isnan(fit->mean_ads) ? scenario->value[LW_ADS] : fit->mean_ads,
                            scenario->value[LW_AD_ELASTICITY]);
    for (size_t i = 0; i < form->count; i++) {
        const lw_estimate *estimate = &form->estimates[i];
        if (estimate->parameter != LW_PRICE_ELASTICITY)
            lw_spec_set(
                changes, estimate->parameter,
                lw_value_text(estimate->parameter, estimate->value / lift, estimate->periods).text);
    }
    return true;
}

bool lw_fit_changes(const lw_fit *fit, const lw_inputs *scenario, lw_spec *changes, lw_error *error)
{
    const lw_form *form = form_for(fit, scenario->model);
    if (!form)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "there are no estimates that the %s model can take, so nothing was written",
                       scenario->model->name);
    for (size_t i = 0; i < form->count; i++) {
        const lw_estimate *estimate = &form->estimates[i];
        lw_spec_set(
            changes, estimate->parameter,
            lw_value_text(estimate->parameter, estimate->shown_value, estimate->periods).text);
    }
    if (form->estimates[0].parameter == LW_DEMAND)
        return anchor_demand(fit, form, scenario, changes, error);
    clear_unfitted(changes,
                   LW_SET(LW_WITH(DECAY_SHAPE), LW_WITH(FRESH_TIME), LW_WITH(WEIBULL_FORM)),
                   parameters_of(form));
    return true;
}
