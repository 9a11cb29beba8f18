#include "report/plan/curves.h"

#include "inventory/shelf.h"

#include <math.h>

static lw_chart start_chart(const lw_run *run, const char *subject, const char *x_label,
                            const char *y_label)
{
    char title[LW_MESSAGE_SIZE];
    lw_format(title, sizeof title, "%s%s%s", subject, *run->name ? ": " : "", run->name);
    return lw_chart_start(title, x_label, y_label);
}

lw_chart lw_stock_chart(const lw_curve *curve, const lw_inputs *inputs, const lw_run *run)
{
    const double *figure = run->result.figure;
    const double stockout = figure[LW_R_STOCKOUT];
    const double length = figure[LW_R_CYCLE];
    lw_chart chart = start_chart(run, "Stock over one cycle", "days since delivery",
                                 length > stockout ? "units (below 0: on backorder)" : "units");
    for (size_t i = 0; i < curve->count; i++)
        lw_chart_add(&chart, curve->points[i].x * LW_DAYS_PER_YEAR, curve->points[i].y);

    const struct {
        double time;
        const char *event;
    } events[] = {
        {lw_decay_of(inputs).fresh_time, "decay starts"},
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

lw_chart lw_order_size_chart(const lw_curve *curve, const lw_inputs *inputs, const lw_run *run)
{
    const lw_result *result = &run->result;
    const double chosen = result->figure[LW_R_ORDER_QTY];
    lw_chart chart =
        start_chart(run, result->is_profit ? "Profit by order size" : "Cost by order size",
                    "units in an order (no line: not feasible)",
                    result->is_profit ? "profit a year" : "cost a year");
    for (const lw_curve_point *point = curve->points; point < curve->points + curve->count;
         point++) {
        lw_chart_add(&chart, point->x, point->y);
        if (point->is_break)
            lw_chart_mark(&chart, point->x, NAN, "break at %s", lw_quantity(point->x).text);
    }
    lw_chart_mark(&chart, chosen, result->figure[LW_R_VALUE], "%s, %s",
                  lw_is_pinned(inputs) ? "pinned" : "optimum", lw_quantity(chosen).text);
    return chart;
}
