#include "models/registry.h"

#include <math.h>

static const lw_case cases[] = {
    {LW_ONLY_CASE, "stock lasts at least the fresh_time", .pays_early = false}};

static lw_span stockout_span(const lw_inputs *inputs, double credit_period, size_t case_index)
{
    (void)credit_period;
    (void)case_index;
    return (lw_span){inputs->value[LW_FRESH_TIME], INFINITY};
}

static bool is_concave(const lw_inputs *inputs, double price, double rate, double ads, double gain)
{
    (void)price;
    (void)ads;
    const double *value = inputs->value;
    return gain <= 0 &&
           value[LW_HOLDING_COST] +
                   value[LW_DECAY] * (value[LW_UNIT_COST] - value[LW_SALVAGE_VALUE]) >=
               0 &&
           lw_is_shortage_concave(inputs, gain / rate);
}

const lw_model lw_fresh_salvage = {
    .name = "fresh-salvage",
    .summary = "Decay after a fresh period, salvage and lost sales; leaves out purchases",
    .source = "Geetha and Udayakumar",
    .objective = LW_COST,
    .parameters = {{LW_COMMON_PARAMETERS, LW_BACKLOG_PARAMETERS, LW_WITH(PRICE_ELASTICITY),
                    LW_WITH(FRESH_TIME), LW_WITH(SALVAGE_VALUE), LW_WITH(LOST_SALE_COST)}},

    .is_published = true,
    .cases = cases,
    .case_count = LW_COUNT(cases),
    .is_concave = is_concave,
    .stockout_span = stockout_span,
};
