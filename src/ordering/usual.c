/* Each line has a usual size when it is ordered, and one that can be counted on. A supplier's order
 * is too large against the sum of the first, and too small against that of the second, so items
 * that take turns raise no alarm. The lines' chance variations add as squares. */
#include "ordering/usual.h"

#include "base/memory.h"
#include "ordering/groups.h"
#include "ordering/totals.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#define CHANCE_DEVIATIONS 2

typedef struct {
    double high, low, noise; /* in units */
    bool has_history;
} usual_line;

static usual_line usual_by_forecast(const lw_advice *line, long day)
{
    lw_position *position = line->position;
    const lw_decision *decision = &line->decision;
    double demand = 0;
    double variance = 0;
    if (decision->following_due > day)
        lw_forecast_extend(&position->facts, (size_t)(decision->following_due - day),
                           &position->forecast);
    for (long at = day; at < decision->following_due; at++) {
        const lw_demand_day *one = &position->forecast.days[at - day];
        demand += at >= decision->due ? lw_expected(one) : 0;
        variance += lw_total_variance(one);
    }
    /* A first order also builds up the safety stock. */
    const double safety = CHANCE_DEVIATIONS * sqrt(variance);
    return (usual_line){.high = fmax(demand, line->usual_units) + safety, .noise = safety};
}

static usual_line usual_of(const lw_advice *line, lw_past_orders past, long day)
{
    gsl_sort(past.units, 1, LW_USUAL_WEEKS);
    size_t none = 0;
    while (none < LW_USUAL_WEEKS && past.units[none] <= 0)
        none++;
    /* The least but one, so that one week may have been missed. */
    usual_line usual = {past.units[1], past.units[1], .has_history = none < LW_USUAL_WEEKS};
    if (lw_line_units(line) > 0 && !usual.has_history)
        usual = usual_by_forecast(line, day);
    else if (lw_line_units(line) > 0)
        usual.high = gsl_stats_median_from_sorted_data(past.units + none, 1, LW_USUAL_WEEKS - none);
    if (usual.has_history)
        usual.noise = CHANCE_DEVIATIONS * sqrt(usual.high);
    if (usual.high > 0 || lw_line_units(line) > 0)
        usual.noise += fmax(line->pack, lw_order_limits(&line->position->item).low);
    return usual;
}

static int by_excess(const void *left, const void *right)
{
    const lw_odd_line *first = left;
    const lw_odd_line *second = right;
    return first->excess != second->excess ? (first->excess < second->excess ? 1 : -1)
                                           : (first->line > second->line ? 1 : -1);
}

static void list_lines(const lw_order_group *group, const usual_line *usual, lw_odd_order *odd)
{
    const bool is_large = odd->goods > odd->usual_goods;
    for (size_t i = 0; i < group->count; i++) {
        const lw_advice *line = group->lines[i];
        const double units = is_large ? usual[i].high : usual[i].low;
        const double excess = (is_large ? 1 : -1) * (lw_line_units(line) - units) * line->unit_cost;
        if (excess > 0)
            *LW_APPEND(odd->lines, odd->count) = (lw_odd_line){line, units, excess};
    }
    if (odd->count > 1)
        qsort(odd->lines, odd->count, sizeof *odd->lines, by_excess);
}

/* It has no lines if it is near enough. */
static lw_odd_order judge(const lw_order *order, const lw_order_group *group,
                          const lw_past_orders *past, double limit)
{
    lw_odd_order odd = {.supplier = group->lines[0]->supplier};
    usual_line *usual = lw_allocate(group->count, sizeof *usual);
    double high = 0;
    double low = 0;
    double noise = 0;
    bool is_open = false;
    bool is_placed = false;
    for (size_t i = 0; i < group->count; i++) {
        const lw_advice *line = group->lines[i];
        usual[i] = usual_of(line, past[line - order->lines], order->day);
        /* What a buyer has placed already is not in question. */
        if (line->status == LW_ALREADY_PLACED)
            usual[i] = (usual_line){line->placed_units, line->placed_units, .noise = 0};
        odd.goods += lw_line_units(line) * line->unit_cost;
        odd.has_history |= usual[i].has_history;
        high += usual[i].high * line->unit_cost;
        low += usual[i].low * line->unit_cost;
        noise = hypot(noise, usual[i].noise * line->unit_cost);
        is_open |= line->status == LW_TO_ORDER;
        is_placed |= line->status == LW_ALREADY_PLACED;
    }
    /* An order that was made up to the supplier's minimum could be no smaller. */
    odd.usual_goods = lw_clamp(odd.goods, (lw_span){low, fmax(high, group->terms.minimum)});
    if ((is_open || !is_placed) &&
        fabs(odd.goods - odd.usual_goods) > fmax(limit * odd.usual_goods, noise))
        list_lines(group, usual, &odd);
    free(usual);
    return odd;
}

static bool is_for_today(const lw_advice *line)
{
    return line->status < LW_NOT_TODAY && !line->is_hidden && !isnan(line->on_hand);
}

lw_odd_orders lw_find_odd_orders(const lw_order *order, const lw_past_orders *past, double limit)
{
    lw_order_groups suppliers = lw_group_order(order, is_for_today, false);
    lw_odd_orders all = {0};
    for (size_t i = 0; i < suppliers.count; i++) {
        const lw_odd_order odd = judge(order, &suppliers.items[i], past, limit);
        if (odd.count > 0)
            *LW_APPEND(all.items, all.count) = odd;
    }
    lw_order_groups_free(&suppliers);
    return all;
}

void lw_odd_orders_free(lw_odd_orders *orders)
{
    for (size_t i = 0; i < orders->count; i++)
        free(orders->items[i].lines);
    free(orders->items);
}
