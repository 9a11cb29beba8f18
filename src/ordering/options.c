#include "ordering/options.h"

#include "base/memory.h"
#include "daily/count_value.h"
#include "ordering/groups.h"
#include "ordering/totals.h"

#include <gsl/gsl_sort_double.h>
#include <stdlib.h>

#define UNUSUAL_RATIO 2.5 /* to the order for steady demand */

static lw_situation situation_of(lw_position *position)
{
    return (lw_situation){&position->item, &position->stock, &position->facts, &position->forecast};
}

static bool has_margin(const lw_daily_item *item, const lw_advice *line)
{
    return item->price + item->inputs.value[LW_LOST_SALE_COST] > line->unit_cost;
}

/* It has no margin, or no order is in sight though most of its demand would go unserved. */
static bool is_unprofitable(const lw_daily_item *item, const lw_advice *line)
{
    const lw_outlook *outlook = &line->decision.best.outlook;
    return !line->is_typed && item->fill_target == 0 && item->price > 0 &&
           (!has_margin(item, line) || (line->decision.next_order_day == LW_NO_DAY &&
                                        outlook->shortage > lw_max(1, outlook->demand / 2)));
}

static void warn_of_aims(const lw_daily_item *item, lw_advice *line)
{
    const double *value = item->inputs.value;
    lw_remarks *warnings = &line->warnings;
    if (item->is_target_assumed)
        lw_remarks_add_once(warnings,
                            &(lw_remark){LW_SAY_FILL_ASSUMED, .numbers = {item->fill_target}});
    if (line->decision.misses_fill_target)
        lw_remarks_add_once(warnings,
                            &(lw_remark){LW_SAY_FILL_UNREACHABLE, .numbers = {item->fill_target}});
    if (line->status == LW_UNPROFITABLE)
        lw_remarks_add_once(
            warnings,
            &(lw_remark){has_margin(item, line) ? LW_SAY_NO_ORDER_PAYS : LW_SAY_NO_MARGIN,
                         .numbers = {item->price, line->unit_cost, lw_order_limits(item).low}});
    if (item->life == LW_KEEPS &&
        value[LW_HOLDING_COST] + value[LW_HOLDING_RATE] + value[LW_DECAY] + value[LW_CHARGE_RATE] ==
            0)
        lw_remarks_add_once(warnings, &(lw_remark){.code = LW_SAY_NO_CARRYING_COST});
}

/* Once line->decision is made, or cannot be for want of a count. */
static void take_units(lw_advice *line, double units)
{
    const lw_daily_item *item = &line->position->item;
    const bool is_counted = !isnan(line->on_hand);
    const bool is_placed = !isnan(line->placed_units);
    line->advised_units = is_placed ? 0 : is_counted ? line->decision.advised_units : NAN;
    line->units = is_placed ? 0 : units;
    line->unit_cost =
        lw_purchase_of(item, lw_max(line->units, lw_order_limits(item).low)).unit_cost;
    line->placed_goods =
        is_placed ? line->placed_units * lw_purchase_of(item, line->placed_units).unit_cost : 0;
    line->status = is_placed                     ? LW_ALREADY_PLACED
                   : line->units > 0             ? LW_TO_ORDER
                   : !is_counted                 ? LW_NEEDS_COUNT
                   : is_unprofitable(item, line) ? LW_UNPROFITABLE
                   : line->decision.is_order_day ? LW_ENOUGH
                                                 : LW_NOT_TODAY;
    if (is_counted)
        warn_of_aims(item, line);
    lw_forecast_shrink(&line->position->forecast);
}

void lw_list_line_options(lw_advice *line, size_t line_count)
{
    if (!line->position)
        return;
    const lw_situation now = situation_of(line->position);
    const bool is_placed = !isnan(line->placed_units);
    if (!isnan(line->on_hand) && line->is_joint && !is_placed) {
        line->joint = lw_joint_line_of(&now, &line->share, line_count);
        line->decision = line->joint.decision;
    } else if (!isnan(line->on_hand)) {
        line->decision =
            lw_decide(now.item, now.stock, now.facts, now.forecast, is_placed ? 0 : NAN);
    }
    take_units(line, line->decision.best.units);
    line->joint_units = line->units;
}

static double nearest_allowed(const lw_advice *line, double units)
{
    return lw_clamp(line->pack > 0 ? line->pack * round(units / line->pack) : units,
                    lw_order_limits(&line->position->item));
}

bool lw_allows_units(const lw_advice *line, double units)
{
    return !(units > 0) || lw_is_on(nearest_allowed(line, units), units);
}

bool lw_is_edited(const lw_advice *line)
{
    return line->is_typed && line->status != LW_PLACED && line->status != LW_ALREADY_PLACED &&
           line->units != line->joint_units;
}

void lw_set_line_units(lw_advice *line, double units)
{
    if (!line->position)
        return;
    const lw_situation now = situation_of(line->position);
    if (!lw_allows_units(line, units)) {
        line->status = LW_NOT_ORDERABLE;
        LW_REMARK(&line->warnings, LW_SAY_UNITS_NOT_ALLOWED, {units, nearest_allowed(line, units)});
        return;
    }
    const bool is_placed = !isnan(line->placed_units);
    if (!isnan(line->on_hand))
        line->decision =
            line->is_joint && !is_placed
                ? lw_value_joint_order(&now, &line->share, units)
                : lw_decide(now.item, now.stock, now.facts, now.forecast, is_placed ? 0 : units);
    lw_joint_line_free(&line->joint);
    line->is_typed = true;
    take_units(line, units);
}

static bool is_joint(const lw_advice *line)
{
    return line->is_joint;
}

static void share_fees(lw_order *order)
{
    lw_order_groups suppliers = lw_group_order(order, is_joint, false);
    for (const lw_order_group *own = suppliers.items; own < suppliers.items + suppliers.count;
         own++) {
        lw_fee_share **shares = lw_allocate(own->count, sizeof(lw_fee_share *));
        for (size_t i = 0; i < own->count; i++) {
            const lw_position *position = own->lines[i]->position;
            shares[i] = &own->lines[i]->share;
            *shares[i] = lw_fee_share_of(&position->item, &position->forecast);
        }
        if (lw_ties_lines(&own->terms))
            lw_share_fee(&own->terms, shares, own->count);
        free(shares);
    }
    lw_order_groups_free(&suppliers);
}

static void list_line(void *context, size_t index)
{
    lw_order *order = context;
    lw_list_line_options(&order->lines[index], order->count);
}

bool lw_list_options(lw_order *order, const lw_work_options *work_options, lw_error *error)
{
    share_fees(order);
    return lw_run_work(&(lw_work){"Ordering", order->count, list_line, order, NULL}, work_options,
                       error);
}

void lw_keep_best_counts(lw_order *order)
{
    double *values = lw_allocate(order->count + LW_MOST_TO_COUNT, sizeof *values);
    double best[LW_MOST_TO_COUNT];
    for (size_t i = 0; i < order->count; i++)
        values[i] = order->lines[i].is_worth_counting ? order->lines[i].count_value : 0;
    gsl_sort_largest(best, LW_MOST_TO_COUNT, values, 1, order->count + LW_MOST_TO_COUNT);
    for (size_t i = 0, kept = 0; i < order->count; i++) {
        const double least = best[LW_MOST_TO_COUNT - 1];
        order->lines[i].is_worth_counting &=
            values[i] > least || (values[i] == least && kept < LW_MOST_TO_COUNT);
        kept += order->lines[i].is_worth_counting;
    }
    free(values);
}

lw_urgency lw_urgency_of(const lw_advice *line)
{
    const lw_outlook *outlook = &line->decision.best.outlook;
    if (line->status == LW_UNPROFITABLE)
        return LW_LOSING;
    if (outlook->short_before >= lw_max(0.5, 0.05 * outlook->early_demand))
        return LW_RUNNING_OUT;
    if (outlook->early_thrown >= lw_max(1, 0.1 * line->on_hand))
        return LW_EXPIRING;
    if (line->status >= LW_NEEDS_COUNT)
        return line->status == LW_NEEDS_COUNT ? LW_UNCOUNTED : LW_REFUSED;
    if (line->is_worth_counting)
        return LW_WORTH_COUNTING;
    if (line->units > UNUSUAL_RATIO * line->usual_units)
        return LW_UNUSUAL;
    return lw_line_units(line) > 0 ? LW_ORDERED : LW_CALM;
}
