#include "report/curves.h"

#include "solver/solver.h"

#include <math.h>

enum {
    SAMPLES = 160
};

static lw_chart start_chart(const lw_run *run, const char *subject, const char *x_label,
                            const char *y_label)
{
    char title[LW_MESSAGE_SIZE];
    lw_format(title, sizeof title, "%s%s%s", subject, *run->name ? ": " : "", run->name);
    return lw_chart_start(title, x_label, y_label);
}

lw_chart lw_stock_chart(const lw_inputs *inputs, const lw_run *run)
{
    const double *figure = run->result.figure;
    const double stockout = figure[LW_R_STOCKOUT];
    const double length = figure[LW_R_CYCLE];
    const lw_policy policy = {stockout, length - stockout, fmax(figure[LW_R_PRICE], 0),
                              figure[LW_R_ADS]};
    lw_cycle_cache cache;
    lw_cycle cycle;
    lw_cycle_cache_start(&cache, inputs);
    lw_measure_cycle(&cache, &policy, 0, &cycle);

    lw_chart chart = start_chart(run, "Stock over one cycle", "days since delivery",
                                 length > stockout ? "units (below 0: on backorder)" : "units");
    for (int i = 0; i <= SAMPLES; i++)
        lw_chart_add(&chart, length * i / SAMPLES * LW_DAYS_PER_YEAR,
                     lw_cycle_stock(&cache, &cycle, length * i / SAMPLES));
    const struct {
        double time;
        const char *event;
    } events[] = {
        {cache.decay.fresh_time, "decay starts"},
        {figure[LW_R_PAY_TIME], "bill paid"},
        {inputs->value[LW_LEAD_TIME] > 0 ? length - fmod(inputs->value[LW_LEAD_TIME], length) : 0,
         "reorder"},
        {stockout, "shortage begins"},
    };
    for (size_t i = 0; i < LW_COUNT(events); i++)
        if (events[i].time > 0 && events[i].time < length)
            lw_chart_mark(&chart, events[i].time * LW_DAYS_PER_YEAR, NAN, "%s, day %s",
                          events[i].event, lw_quantity(events[i].time * LW_DAYS_PER_YEAR).text);
    if (figure[LW_R_PAY_TIME] >= length) {
        char label[LW_MESSAGE_SIZE];
        lw_format(label, sizeof label, "days since delivery (the bill is paid on day %s)",
                  lw_quantity(figure[LW_R_PAY_TIME] * LW_DAYS_PER_YEAR).text);
        lw_replace(&chart.x_label, label);
    }
    return chart;
}

static void add_order_size(lw_chart *chart, const lw_inputs *free_inputs, double order_qty)
{
    lw_inputs pinned = *free_inputs;
    lw_inputs_set(&pinned, LW_ORDER_QTY, order_qty);
    lw_result result;
    lw_solve(&pinned, &result);
    lw_chart_add(chart, order_qty, result.figure[LW_R_VALUE]);
}

lw_chart lw_order_size_chart(const lw_inputs *inputs, const lw_run *run)
{
    const lw_result *result = &run->result;
    const double chosen = result->figure[LW_R_ORDER_QTY];
    lw_tier tiers[LW_MAX_TIERS];
    const size_t tier_count = lw_tiers(inputs, tiers);
    const size_t next_tier = (size_t)result->figure[LW_R_TIER];
    const double next_break = next_tier < tier_count ? tiers[next_tier].quantity.low : 0;
    const lw_span range = {0.3 * chosen,
                           lw_clamp(1.15 * next_break, (lw_span){2.2 * chosen, 6 * chosen})};

    /* Packs would leave only scattered points, so the curve runs between them. */
    lw_inputs free_inputs = *inputs;
    lw_inputs_clear(&free_inputs, LW_PINS | LW_BIT(LW_PACK_SIZE));
    lw_chart chart =
        start_chart(run, result->is_profit ? "Profit by order size" : "Cost by order size",
                    "units in an order (no line: not feasible)",
                    result->is_profit ? "profit a year" : "cost a year");
    size_t tier = 1;
    bool has_chosen = false;
    for (int i = 0; i <= SAMPLES; i++) {
        const double order_qty = range.low + (range.high - range.low) * i / SAMPLES;
        for (; tier < tier_count && tiers[tier].quantity.low <= order_qty; tier++) {
            if (tiers[tier].quantity.low < range.low)
                continue;
            add_order_size(&chart, &free_inputs, lw_just_below(tiers[tier].quantity.low));
            add_order_size(&chart, &free_inputs, tiers[tier].quantity.low);
            lw_chart_mark(&chart, tiers[tier].quantity.low, NAN, "break at %s",
                          lw_quantity(tiers[tier].quantity.low).text);
        }
        if (!has_chosen && chosen <= order_qty)
            add_order_size(&chart, &free_inputs, chosen);
        has_chosen = chosen <= order_qty;
        add_order_size(&chart, &free_inputs, order_qty);
    }
    lw_chart_mark(&chart, chosen, result->figure[LW_R_VALUE], "%s, %s",
                  inputs->given & LW_PINS ? "pinned" : "optimum", lw_quantity(chosen).text);
    return chart;
}
