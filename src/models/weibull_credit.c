#include "models/weibull_credit.h"

#include "inventory/shelf.h"
#include "models/registry.h"

#include <math.h>

static const lw_case cases[] = {
    {"1.1", "stock outlasts the credit, and takings cover the bill on the due date",
     .condition_count = 1},
    {"1.2.1",
     "takings fall short on the due date, and the rest is paid with interest before stock runs out",
     .condition_count = 2},
    {"1.2.2",
     "takings fall short on the due date, and all is paid with interest before stock runs out",
     .condition_count = 2},
    {"2", "stock runs out before the due date, and takings cover the bill", .condition_count = 1},
};

static bool has_case(const lw_inputs *inputs, size_t case_index)
{
    return case_index !=
           (inputs->value[LW_PARTIAL_PAYMENT] == LW_YES ? LW_PAYS_LATE : LW_PAYS_IN_PART);
}

static lw_span stockout_span(const lw_inputs *inputs, double credit_period, size_t case_index)
{
    (void)inputs;
    if (case_index != LW_SOLD_OUT_FIRST)
        return (lw_span){credit_period, INFINITY};
    return (lw_span){0, credit_period > 0 ? lw_just_below(credit_period) : -1};
}

static bool check(const lw_inputs *inputs, lw_error *error)
{
    if (inputs->periods[LW_AD_COST] != 1)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "ad_cost: weibull-credit charges it once an order; give a plain amount");
    return true;
}

static void warn(const lw_inputs *inputs, lw_result *result)
{
    const lw_decay decay = lw_decay_of(inputs);
    if (decay.is_literal && lw_decay_exponent(&decay, 0) > 0)
        LW_REMARK(&result->warnings, LW_SAY_STOCK_GROWS);
}

const lw_model lw_weibull_credit = {
    .name = "weibull-credit",
    .summary = "Weibull decay, advertising, trucks, and a bill paid out of takings",
    .source = "Shaikh, Cárdenas-Barrón, Bhunia and Tiwari",
    .objective = LW_PROFIT,
    .parameters = {{LW_COMMON_PARAMETERS, LW_BACKLOG_PARAMETERS, LW_CREDIT_PARAMETERS,
                    LW_WITH(PRICE_SLOPE), LW_WITH(DECAY_SHAPE), LW_WITH(FRESH_TIME),
                    LW_WITH(WEIBULL_FORM), LW_WITH(PARTIAL_PAYMENT), LW_WITH(AD_COST),
                    LW_WITH(MAX_ADS), LW_WITH(TRUCK_CAPACITY), LW_WITH(TRUCK_COST),
                    LW_WITH(UNIT_FREIGHT)}},
    .may_be_auto = {{LW_WITH(ADS)}},
    .auto_by_default = {{LW_WITH(ADS)}},
    .is_published = true,
    .cases = cases,
    .case_count = LW_COUNT(cases),

    .has_case = has_case,
    .stockout_span = stockout_span,
    .check = check,
    .warn = warn,
    .unmet_condition = LW_SAY_BILL_UNPAID,
};
