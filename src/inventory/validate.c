#include "inventory/validate.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "inventory/shelf.h"

#include <math.h>

static bool check_ranges(const lw_inputs *inputs, lw_error *error)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (lw_is_given(inputs, id) && lw_is_numeric(id) && !lw_is_auto(inputs, id) &&
            !lw_value_check_range(id, inputs->value[id], error))
            return false;
    return true;
}

static bool check_rivals(const lw_inputs *inputs, lw_error *error)
{
    if (lw_is_given(inputs, LW_PRICE) && lw_is_given(inputs, LW_MARKUP))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "price and markup both set the price; clear one, as in markup=");
    if (inputs->value[LW_PRICE_SLOPE] > 0 && inputs->value[LW_PRICE_ELASTICITY] > 0)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "price_slope and price_elasticity both set how demand answers to price; "
                       "clear one, as in price_slope=");
    return true;
}

static bool check_presence(const lw_inputs *inputs, lw_error *error)
{
    static const lw_parameter_id needs[][2] = {
        {LW_MARKUP, LW_UNIT_COST},          {LW_HOLDING_RATE, LW_UNIT_COST},
        {LW_CASH_DISCOUNT, LW_UNIT_COST},   {LW_PRICE_BREAKS, LW_UNIT_COST},
        {LW_TRUCK_COST, LW_TRUCK_CAPACITY},
    };
    const double *value = inputs->value;
    if (!lw_is_given(inputs, LW_DEMAND))
        return LW_FAIL(error, LW_INCOMPLETE,
                       "demand is missing; give the units sold, as in demand=100/week");
    for (size_t i = 0; i < LW_COUNT(needs); i++) {
        const lw_parameter_id id = needs[i][0];
        const bool is_used = lw_is_numeric(id) ? value[id] > 0 : lw_is_given(inputs, id);
        if (is_used && !lw_is_given(inputs, needs[i][1]))
            return LW_FAIL(error, LW_INCOMPLETE, "%s is missing, and %s needs it",
                           lw_name_of(needs[i][1]), lw_name_of(id));
    }
    if (lw_has_price(inputs))
        return true;
    if (inputs->model->objective == LW_PROFIT)
        return LW_FAIL(error, LW_INCOMPLETE, "price is missing; %s needs price or markup",
                       inputs->model->name);
    if (value[LW_PRICE_SLOPE] > 0 || value[LW_PRICE_ELASTICITY] > 0)
        return LW_FAIL(
            error, LW_INCOMPLETE, "price is missing, and %s needs it",
            lw_name_of(value[LW_PRICE_SLOPE] > 0 ? LW_PRICE_SLOPE : LW_PRICE_ELASTICITY));
    return true;
}

static bool check_price_search(const lw_inputs *inputs, lw_span price, lw_error *error)
{
    const double *value = inputs->value;
    const bool trend_sells_at_any_price = value[LW_DEMAND_TREND] > 0 && value[LW_PRICE_SLOPE] == 0;
    if (isinf(price.high) || (trend_sells_at_any_price && !lw_is_given(inputs, LW_MAX_PRICE)))
        return LW_FAIL(
            error, LW_INCOMPLETE,
            "price=auto needs max_price here, because profit rises with price for ever%s",
            isinf(price.high) ? "; or give price_slope, or a price_elasticity above 1"
                              : " while demand_trend is positive");
    if (price.low > value[LW_MAX_PRICE])
        return LW_FAIL(error, LW_BAD_INPUT, "max_price: %g is below %s; it must be at least %g",
                       value[LW_MAX_PRICE],
                       lw_is_given(inputs, LW_MIN_PRICE) ? "min_price" : "unit_cost", price.low);
    return true;
}

static bool check_demand(const lw_inputs *inputs, lw_error *error)
{
    const double *value = inputs->value;
    const lw_span price = lw_price_span(inputs);
    if (lw_is_given(inputs, LW_MARKUP) && price.low == 0)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "unit_cost: must be above 0 for markup to give a price");
    if (lw_is_auto(inputs, LW_PRICE) && !check_price_search(inputs, price, error))
        return false;
    const double demand = lw_demand_at(inputs, price.low);
    if (value[LW_PRICE_SLOPE] > 0 && (demand <= 0 || price.low > price.high))
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "price: there is no demand at %g; with this demand and price_slope it must be below "
            "%g%s",
            price.low, lw_choke_price(inputs),
            lw_is_given(inputs, LW_REFERENCE_PRICE)
                ? ""
                : " (if demand is what sells at some price, give that as reference_price)");
    const double likely_price = lw_clamp(lw_price_guess(inputs), price);
    const double rate = lw_demand_rate(inputs, likely_price, value[LW_ADS]);
    if (!(rate >= 1e-12 && rate <= 1e18))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "demand: at this price and advertising it comes to too %s units; it must "
                       "come to between 1e-12 and 1e18 a year",
                       rate < 1 ? "few" : "many");
    return true;
}

static bool check_overflow(const lw_inputs *inputs, lw_error *error)
{
    const double *value = inputs->value;
    const lw_decay decay = lw_decay_of(inputs);
    if (decay.is_literal && decay.shape != floor(decay.shape))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "decay_shape: %g must be a whole number with weibull_form=literal",
                       decay.shape);
    if (fabs(lw_decay_exponent(&decay, 0)) > LW_MAX_DECAY_EXPONENT / 2)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "decay: with weibull_form=literal stock overflows; decay times "
                       "fresh_time^decay_shape must be at most %g",
                       LW_MAX_DECAY_EXPONENT / 2);
    const double longest = lw_decay_time(&decay, LW_MAX_DECAY_EXPONENT);
    const lw_parameter_id shelf_pin =
        lw_is_given(inputs, LW_STOCKOUT) || lw_is_given(inputs, LW_BACKORDER_COST) ? LW_STOCKOUT
                                                                                   : LW_CYCLE;
    if (value[shelf_pin] > longest)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s: at this decay the order would overflow; it must be at most %s",
                       lw_name_of(shelf_pin), lw_duration(longest).text);
    const double horizon = lw_max(value[LW_MAX_CYCLE], lw_max(value[LW_CYCLE], value[LW_STOCKOUT]));
    if (-value[LW_INFLATION] * horizon > LW_MAX_DECAY_EXPONENT)
        return LW_FAIL(
            error, LW_BAD_INPUT, "inflation: over %s money would overflow; it must be at least %s",
            lw_duration(horizon).text, lw_percent(-LW_MAX_DECAY_EXPONENT / horizon).text);
    return true;
}

bool lw_validate(const lw_inputs *inputs, lw_error *error)
{
    const lw_model *model = inputs->model;
    return check_ranges(inputs, error) && check_rivals(inputs, error) &&
           check_overflow(inputs, error) && (!model->check || model->check(inputs, error)) &&
           check_presence(inputs, error) && check_demand(inputs, error);
}
