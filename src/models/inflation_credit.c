#include "models/registry.h"

#include <math.h>

enum {
    DUE_IN_STOCK,
    DUE_AFTER_STOCKOUT
};

static const lw_case cases[] = {
    {"6.1", "the bill is due while there is stock", .pays_early = false},
    {"6.2", "stock runs out by the due date", .pays_early = false},
};

static lw_span stockout_span(const lw_inputs *inputs, double credit_period, size_t case_index)
{
    (void)inputs;
    if (case_index == DUE_IN_STOCK)
        return (lw_span){lw_max(lw_just_above(credit_period), 1e-15), INFINITY};
    return (lw_span){0, credit_period};
}

static void warn(const lw_inputs *inputs, lw_result *result)
{
    if (result->status == LW_AT_LIMIT &&
        lw_reaches(result->figure[LW_R_CYCLE], inputs->value[LW_MAX_CYCLE]))
        LW_REMARK(&result->warnings, LW_SAY_COST_UNBOUNDED);
}

const lw_model lw_inflation_credit = {
    .name = "inflation-credit",
    .summary = "Inflation, credit and a demand trend; leaves out purchases",
    .source = "Hakim, Hossen and Uddin",
    .objective = LW_COST,
    .parameters = {{LW_COMMON_PARAMETERS, LW_BACKLOG_PARAMETERS, LW_CREDIT_PARAMETERS,
                    LW_WITH(PRICE_SLOPE), LW_WITH(DEMAND_TREND), LW_WITH(LOST_SALE_COST),
                    LW_WITH(INFLATION)}},
    .has_undiscounted_interest = true,
    .is_published = true,
    .cases = cases,
    .case_count = LW_COUNT(cases),

    .stockout_span = stockout_span,
    .warn = warn,
};
