#include "inventory/demand.h"

#include <math.h>

double lw_demand_at(const lw_inputs *inputs, double price)
{
    const double *value = inputs->value;
    const double reference = value[LW_REFERENCE_PRICE];
    if (value[LW_PRICE_ELASTICITY] > 0)
        return value[LW_DEMAND] *
               pow(reference > 0 ? price / reference : price, -value[LW_PRICE_ELASTICITY]);
    return value[LW_DEMAND] - value[LW_PRICE_SLOPE] * (price - reference);
}

double lw_demand_rate(const lw_inputs *inputs, double price, double ads)
{
    return lw_demand_at(inputs, price) * (ads == 1 ? 1 : pow(ads, inputs->value[LW_AD_ELASTICITY]));
}

double lw_choke_price(const lw_inputs *inputs)
{
    const double *value = inputs->value;
    if (value[LW_PRICE_SLOPE] == 0)
        return INFINITY;
    return value[LW_REFERENCE_PRICE] + value[LW_DEMAND] / value[LW_PRICE_SLOPE];
}

double lw_price_guess(const lw_inputs *inputs)
{
    const double *value = inputs->value;
    const double cost = value[LW_UNIT_COST];
    const double elasticity = value[LW_PRICE_ELASTICITY];
    if (value[LW_PRICE_SLOPE] > 0)
        return (lw_choke_price(inputs) + cost) / 2;
    if (elasticity <= 1)
        return value[LW_MAX_PRICE];
    if (cost > 0)
        return cost * elasticity / (elasticity - 1);
    return value[LW_REFERENCE_PRICE] > 0 ? value[LW_REFERENCE_PRICE] : 1;
}

lw_span lw_price_span(const lw_inputs *inputs)
{
    const double *value = inputs->value;
    if (!lw_is_auto(inputs, LW_PRICE)) {
        const double price = lw_is_given(inputs, LW_MARKUP) ? value[LW_MARKUP] * value[LW_UNIT_COST]
                                                            : value[LW_PRICE];
        return (lw_span){price, price};
    }
    const double low = value[lw_is_given(inputs, LW_MIN_PRICE) ? LW_MIN_PRICE : LW_UNIT_COST];
    double high = lw_min(value[LW_MAX_PRICE], lw_choke_price(inputs) * (1 - LW_ON_BOUNDARY));
    /* Power demand never ends, so stop where all but a trillionth of it has gone. */
    if (isinf(high) && value[LW_PRICE_ELASTICITY] > 1)
        high = lw_max(low, lw_price_guess(inputs)) * pow(1e12, 1 / value[LW_PRICE_ELASTICITY]);
    return (lw_span){low > 0 ? low : 1e-6 * lw_min(high, lw_price_guess(inputs)), high};
}

double lw_demand_end(const lw_inputs *inputs, double price)
{
    const double trend = inputs->value[LW_DEMAND_TREND];
    return trend < 0 ? lw_demand_at(inputs, price) / -trend : INFINITY;
}
