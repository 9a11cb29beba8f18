/* Cost is (Base + c Q + Ca A^nu T) / T, the paper's equation 9. */
#include "models/registry.h"

static const lw_case cases[] = {{LW_ONLY_CASE, "the model's only case", false}};

static void keep_books(const lw_inputs *inputs, const lw_cycle *cycle, const lw_order_terms *terms,
                       size_t case_index, lw_books *books)
{
    (void)case_index;
    books->line[LW_LINE_PURCHASES] = -terms->unit_cost * cycle->order_qty;
    books->line[LW_LINE_ADVERTISING] = -inputs->value[LW_AD_COST] * cycle->ad_lift * cycle->length;
}

const lw_model lw_trend_backlog = {
    .name = "trend-backlog",
    .summary = "Demand that changes through the cycle, constant decay, partial backlog",
    .source = "Mashud and Rakibul",
    .objective = LW_COST,
    .parameters = {{LW_COMMON_PARAMETERS, LW_BACKLOG_PARAMETERS, LW_WITH(PRICE_SLOPE),
                    LW_WITH(DEMAND_TREND), LW_WITH(AD_COST)}},
    .checks_curvature = true,
    .is_concave_when_steady = true,
    .is_published = true,
    .cases = cases,
    .case_count = LW_COUNT(cases),
    .account = keep_books,
};
