#include "ordering/together.h"

#include "base/memory.h"
#include "joint/basket.h"
#include "ordering/groups.h"
#include "ordering/totals.h"

#include <stdlib.h>

static bool is_chosen_together(const lw_advice *line)
{
    return line->is_joint;
}

/* Leaves in the group only the lines that have a choice to make. */
static lw_basket basket_of(lw_order_group *own)
{
    lw_basket basket = {own->terms, .lines = lw_allocate(own->count, sizeof(lw_choices)),
                        .picked = lw_allocate(own->count, sizeof(size_t))};
    for (size_t i = 0; i < own->count; i++) {
        lw_advice *line = own->lines[i];
        if (line->status == LW_ALREADY_PLACED || line->status == LW_PLACED || line->is_typed) {
            basket.placed += lw_line_goods(line);
        } else if (line->joint.choices.count > 0) {
            basket.lines[basket.count] = line->joint.choices;
            own->lines[basket.count++] = line;
        }
    }
    own->count = basket.count;
    return basket;
}

static void take_basket(lw_order *order, const lw_order_group *own, const lw_basket *basket)
{
    for (size_t i = 0; i < own->count; i++) {
        lw_advice *line = own->lines[i];
        lw_joint_line_pick(&line->joint, basket->picked[i]);
        line->decision = line->joint.decision;
        line->units = line->joint_units = line->decision.best.units;
        line->unit_cost = line->units > 0
                              ? basket->lines[i].items[basket->picked[i]].value / line->units
                              : line->unit_cost;
        line->status = line->units > 0                   ? LW_TO_ORDER
                       : line->status == LW_UNPROFITABLE ? LW_UNPROFITABLE
                       : line->advised_units == 0        ? LW_ENOUGH
                       : basket->is_capped               ? LW_OVER_BUDGET
                                                         : LW_DELIVERY_SKIPPED;
        line->fee =
            basket->goods > 0 ? basket->fee * line->units * line->unit_cost / basket->goods : 0;
    }
    *LW_APPEND(order->deliveries, order->delivery_count) =
        (lw_chosen_delivery){*basket, own->lines};
}

static bool has_line(const lw_order_group *group, const lw_advice *line)
{
    for (size_t i = 0; i < group->count; i++)
        if (group->lines[i] == line)
            return true;
    return false;
}

void lw_choose_order_together(lw_order *order, const lw_advice *only)
{
    lw_order_groups deliveries = lw_group_order(order, is_chosen_together, true);
    lw_basket *baskets = lw_allocate(deliveries.count, sizeof *baskets);
    size_t count = 0;
    lw_forget_deliveries(order);
    for (size_t i = 0; i < deliveries.count; i++) {
        lw_order_group own = deliveries.items[i];
        if (only && !has_line(&own, only))
            own.count = 0;
        const lw_basket basket = basket_of(&own);
        order->spent += basket.placed + lw_fee_charged(&own.terms, basket.placed);
        if (basket.count > 0) {
            deliveries.items[count] = own;
            baskets[count++] = basket;
        } else {
            free(own.lines);
            free(basket.lines);
            free(basket.picked);
        }
    }
    order->budget_cost = lw_choose_baskets(baskets, count, lw_max(0, order->budget - order->spent));
    for (size_t i = 0; i < count; i++)
        take_basket(order, &deliveries.items[i], &baskets[i]);
    free(baskets);
    free(deliveries.items);
}
