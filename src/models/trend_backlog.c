#include "models/registry.h"

#include <math.h>

static const lw_case cases[] = {{LW_ONLY_CASE, "the model's only case", .pays_early = false}};

static bool is_concave(const lw_inputs *inputs, double price, double rate, double ads, double gain)
{
    (void)price;
    const double *value = inputs->value;
    const double unit_gain = (gain + value[LW_AD_COST] * pow(ads, value[LW_AD_ELASTICITY])) / rate;
    return unit_gain <= 0 && lw_is_shortage_concave(inputs, unit_gain);
}

const lw_model lw_trend_backlog = {
    .name = "trend-backlog",
    .summary = "Demand that changes through the cycle, constant decay, partial backlog",
    .source = "Mashud and Rakibul",
    .objective = LW_COST,
    .parameters = {{LW_COMMON_PARAMETERS, LW_BACKLOG_PARAMETERS, LW_WITH(PRICE_SLOPE),
                    LW_WITH(DEMAND_TREND), LW_WITH(AD_COST)}},
    .checks_curvature = true,

    .is_published = true,
    .cases = cases,
    .case_count = LW_COUNT(cases),
    .is_concave = is_concave,
};
