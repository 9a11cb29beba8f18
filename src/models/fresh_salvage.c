/* Cost is (Base + (c - v) alpha H(0)) / T, the paper's equation 8. It leaves out purchases, and
 * charges for decay on all stock held, fresh stock included. */
#include "models/registry.h"

#include <math.h>

static const lw_case cases[] = {{LW_ONLY_CASE, "stock lasts at least the fresh_time", false}};

static lw_span stockout_span(const lw_inputs *inputs, double credit_period, size_t case_index)
{
    (void)credit_period;
    (void)case_index;
    return (lw_span){inputs->value[LW_FRESH_TIME], INFINITY};
}

static void keep_books(const lw_inputs *inputs, const lw_cycle *cycle, const lw_order_terms *terms,
                       size_t case_index, lw_books *books)
{
    (void)case_index;
    const double charged_units = inputs->value[LW_DECAY] * cycle->held;
    books->line[LW_LINE_SPOILAGE] = -terms->unit_cost * charged_units;
    books->line[LW_LINE_SALVAGE] = inputs->value[LW_SALVAGE_VALUE] * charged_units;
}

const lw_model lw_fresh_salvage = {
    .name = "fresh-salvage",
    .summary = "Decay after a fresh period, salvage and lost sales; leaves out purchases",
    .source = "Geetha and Udayakumar",
    .objective = LW_COST,
    .parameters = {{LW_COMMON_PARAMETERS, LW_BACKLOG_PARAMETERS, LW_WITH(PRICE_ELASTICITY),
                    LW_WITH(FRESH_TIME), LW_WITH(SALVAGE_VALUE), LW_WITH(LOST_SALE_COST)}},
    .is_concave_when_steady = true,
    .is_published = true,
    .cases = cases,
    .case_count = LW_COUNT(cases),
    .account = keep_books,
    .stockout_span = stockout_span,
};
