/* The paper's six scenarios are the orders in which the cycle T, the credit period M and the fresh
 * time can fall. */
#include "models/registry.h"

#include <math.h>

static const lw_case cases[] = {
    {"1", "cycle <= credit period <= fresh time", .pays_early = false},
    {"2", "credit period <= cycle <= fresh time", .pays_early = false},
    {"3", "credit period <= fresh time <= cycle", .pays_early = false},
    {"4", "cycle <= fresh time <= credit period", .pays_early = false},
    {"5", "fresh time <= cycle <= credit period", .pays_early = false},
    {"6", "fresh time <= credit period <= cycle", .pays_early = false},
};

static lw_span stockout_span(const lw_inputs *inputs, double credit_period, size_t case_index)
{
    const double fresh_time = inputs->value[LW_FRESH_TIME];
    const bool is_due_first = case_index < 3;
    const double ends[] = {0, is_due_first ? credit_period : fresh_time,
                           is_due_first ? fresh_time : credit_period, INFINITY};
    if (ends[1] > ends[2])
        return (lw_span){INFINITY, 0};
    return (lw_span){ends[case_index % 3], ends[case_index % 3 + 1]};
}

static bool is_concave(const lw_inputs *inputs, double price, double rate, double ads, double gain)
{
    (void)price;
    (void)ads;
    return inputs->value[LW_HOLDING_COST] >= inputs->value[LW_DECAY] * gain / rate;
}

static void warn(const lw_inputs *inputs, lw_result *result)
{
    (void)inputs;
    const double decayed = result->figure[LW_R_DECAYED];
    if (decayed > 0)
        LW_REMARK(&result->warnings, LW_SAY_DECAYED_UNITS_SOLD,
                  {decayed, decayed * result->figure[LW_R_PRICE]});
}

const lw_model lw_tiered_credit = {
    .name = "tiered-credit",
    .summary = "Credit that grows with the order, decay after a fresh period, no shortages",
    .source = "Shaikh and Cárdenas-Barrón",
    .objective = LW_PROFIT,
    .parameters = {{LW_COMMON_PARAMETERS, LW_CREDIT_PARAMETERS, LW_WITH(PRICE_SLOPE),
                    LW_WITH(FRESH_TIME), LW_WITH(CREDIT_BREAKS)}},
    .is_published = true,
    .has_numbered_tiers = true,
    .cases = cases,
    .case_count = LW_COUNT(cases),
    .is_concave = is_concave,
    .stockout_span = stockout_span,
    .warn = warn,
};
