#include "analysis/curves.h"

#include "base/memory.h"
#include "inventory/cycle_cache.h"
#include "inventory/tariff.h"
#include "solver/solver.h"

#include <math.h>

enum {
    SAMPLES = 160
};

lw_curve lw_stock_curve(const lw_inputs *inputs, const lw_result *result)
{
    const double *figure = result->figure;
    const double length = figure[LW_R_CYCLE];
    const lw_policy policy = {figure[LW_R_STOCKOUT], lw_max(0, length - figure[LW_R_STOCKOUT]),
                              fmax(figure[LW_R_PRICE], 0), figure[LW_R_ADS]};
    lw_cycle_cache cache;
    lw_cycle cycle;
    lw_cycle_cache_start(&cache, inputs);
    lw_measure_cycle(&cache, &policy, 0, &cycle);
    lw_curve curve = {0};
    for (int i = 0; i <= SAMPLES; i++) {
        const double time = length * i / SAMPLES;
        *LW_APPEND(curve.points, curve.count) =
            (lw_curve_point){time, lw_cycle_stock(&cache, &cycle, time), false};
    }
    return curve;
}

/* The other decisions stay free, so each point is an optimum of its own. */
static void add_order_size(lw_curve *curve, lw_inputs inputs, double order_qty, bool is_break)
{
    lw_inputs_set(&inputs, LW_ORDER_QTY, order_qty);
    lw_result result;
    lw_solve(&inputs, &result);
    *LW_APPEND(curve->points, curve->count) =
        (lw_curve_point){order_qty, result.figure[LW_R_VALUE], is_break};
}

lw_curve lw_order_size_curve(const lw_inputs *inputs, const lw_result *result)
{
    const double chosen = result->figure[LW_R_ORDER_QTY];
    lw_tier tiers[LW_MAX_TIERS];
    const size_t tier_count = lw_tiers_alone(inputs, tiers);
    const size_t next_tier = (size_t)result->figure[LW_R_TIER];
    const double next_break = next_tier < tier_count ? tiers[next_tier].quantity.low : 0;
    /* Far enough to show the next break, unless that would crowd the optimum to one side. */
    const lw_span range = {0.3 * chosen,
                           lw_clamp(1.15 * next_break, (lw_span){2.2 * chosen, 6 * chosen})};

    /* Packs would leave only scattered points, so the curve runs between them. */
    lw_inputs freed = *inputs;
    lw_inputs_clear(&freed, LW_SET(LW_PINS, LW_WITH(PACK_SIZE)));
    lw_curve curve = {0};
    size_t tier = 1;
    bool has_chosen = false;
    for (int i = 0; i <= SAMPLES; i++) {
        const double order_qty = range.low + (range.high - range.low) * i / SAMPLES;
        for (; tier < tier_count && tiers[tier].quantity.low <= order_qty; tier++) {
            if (tiers[tier].quantity.low < range.low)
                continue;
            add_order_size(&curve, freed, lw_just_below(tiers[tier].quantity.low), false);
            add_order_size(&curve, freed, tiers[tier].quantity.low, true);
        }
        if (!has_chosen && chosen <= order_qty)
            add_order_size(&curve, freed, chosen, false);
        has_chosen = chosen <= order_qty;
        add_order_size(&curve, freed, order_qty, false);
    }
    return curve;
}
