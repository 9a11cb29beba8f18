/* All features at once, with consistent books. */
#include "models/registry.h"

enum {
    STANDARD,
    SKIPS_DISCOUNT,
    TAKES_DISCOUNT
};

static const lw_case cases[] = {
    {LW_ONLY_CASE, "pay at the end of the credit period", .pays_early = false},
    {"skip-discount", "pay in full at the end of the credit period", .pays_early = false},
    {"take-discount", "pay early and take the cash discount", .pays_early = true},
};

static bool has_case(const lw_inputs *inputs, size_t case_index)
{
    return (case_index != STANDARD) == (inputs->value[LW_CASH_DISCOUNT] > 0);
}

static bool is_concave(const lw_inputs *inputs, double price, double rate, double ads, double gain)
{
    const double *value = inputs->value;
    const double salvage = value[LW_SALVAGE_VALUE] - value[LW_DISPOSAL_COST];
    const double unit_gain = (gain + value[LW_AD_COST] * ads) / rate;
    const bool is_linear = value[LW_DECAY] == 0 && value[LW_INFLATION] == 0;
    return (is_linear || price - salvage >= unit_gain) &&
           value[LW_HOLDING_COST] + value[LW_INFLATION] * salvage >= 0 &&
           lw_is_shortage_concave(inputs, unit_gain);
}

static void warn(const lw_inputs *inputs, lw_result *result)
{
    const double *value = inputs->value;
    const double cost = result->figure[LW_R_UNIT_COST];
    const bool can_lose_sales = lw_is_given(inputs, LW_BACKORDER_COST) && value[LW_IMPATIENCE] > 0;
    if (!lw_has_price(inputs) && can_lose_sales && value[LW_LOST_SALE_COST] < cost)
        LW_REMARK(&result->warnings, LW_SAY_LOST_SALES_PAY, {value[LW_LOST_SALE_COST], cost});
    if (!lw_has_price(inputs) && lw_is_auto(inputs, LW_ADS))
        LW_REMARK(&result->warnings, LW_SAY_ADS_WITHOUT_PRICE);
    if (value[LW_DECAY] > 0 && value[LW_SALVAGE_VALUE] - value[LW_DISPOSAL_COST] > cost)
        LW_REMARK(&result->warnings, LW_SAY_SALVAGE_PAYS);
    const double goods = cost * result->figure[LW_R_ORDER_QTY];
    if (value[LW_MIN_ORDER_VALUE] > 0 && !lw_reaches(goods, value[LW_MIN_ORDER_VALUE]))
        LW_REMARK(&result->warnings, LW_SAY_BELOW_MIN_ORDER_VALUE,
                  {goods, value[LW_MIN_ORDER_VALUE]});
    /* At a search bound the solver has said as much. */
    if (result->status == LW_OPTIMAL && !lw_is_pinned(inputs)) {
        if (value[LW_ORDER_COST] + value[LW_TRUCK_COST] + value[LW_DELIVERY_FEE] == 0 &&
            result->figure[LW_R_TIER] == 1)
            LW_REMARK(&result->warnings, LW_SAY_NO_ORDER_COST);
        else if (value[LW_HOLDING_COST] + value[LW_HOLDING_RATE] + value[LW_DECAY] +
                     value[LW_CHARGE_RATE] + value[LW_INFLATION] ==
                 0)
            LW_REMARK(&result->warnings, LW_SAY_NO_HOLDING_COST);
    }
    if (value[LW_DECAY] > 0 && !lw_is_given(inputs, LW_UNIT_COST))
        LW_REMARK(&result->warnings, LW_SAY_SPOILAGE_IS_FREE);
    else if (lw_has_price(inputs) && !lw_is_given(inputs, LW_UNIT_COST))
        LW_REMARK(&result->warnings, LW_SAY_GOODS_ARE_FREE);
}

const lw_model lw_general = {
    .name = "general",
    .summary = "Every feature together, with consistent books: the one to plan with",
    .source = "the five papers combined",
    .objective = LW_PROFIT_IF_PRICED,
    .parameters = {{LW_COMMON_PARAMETERS,     LW_BACKLOG_PARAMETERS,     LW_CREDIT_PARAMETERS,
                    LW_WITH(HOLDING_RATE),    LW_WITH(DECAY_SHAPE),      LW_WITH(FRESH_TIME),
                    LW_WITH(SHELF_LIFE),      LW_WITH(SALVAGE_VALUE),    LW_WITH(PACK_SIZE),
                    LW_WITH(MIN_ORDER),       LW_WITH(MAX_ORDER),        LW_WITH(PRICE_BREAKS),
                    LW_WITH(DISCOUNT_KIND),   LW_WITH(CREDIT_BREAKS),    LW_WITH(CASH_DISCOUNT),
                    LW_WITH(DISCOUNT_PERIOD), LW_WITH(INFLATION),        LW_WITH(TRUCK_CAPACITY),
                    LW_WITH(TRUCK_COST),      LW_WITH(UNIT_FREIGHT),     LW_WITH(LOST_SALE_COST),
                    LW_WITH(PRICE_SLOPE),     LW_WITH(PRICE_ELASTICITY), LW_WITH(DEMAND_TREND),
                    LW_WITH(AD_COST),         LW_WITH(MAX_ADS),          LW_WITH(MIN_PRICE),
                    LW_WITH(MAX_PRICE),       LW_WITH(DISPOSAL_COST),    LW_DAILY_PARAMETERS}},
    .may_be_auto = {{LW_WITH(ADS), LW_WITH(PRICE)}},

    .cases = cases,
    .case_count = LW_COUNT(cases),
    .is_concave = is_concave,
    .has_case = has_case,
    .warn = warn,
};
