#include "app/joint_order.h"

#include "base/memory.h"
#include "base/name_index.h"
#include "joint/basket.h"

#include <stdlib.h>

typedef struct {
    lw_advice **lines;
    size_t count;
    lw_delivery_terms terms;
} group;

typedef struct {
    group *items;
    size_t count;
} groups;

/* By supplier, and perhaps by due day. A line on its scenario's own terms is a group of one. */
static groups group_lines(lw_order *order, bool by_due_day)
{
    groups found = {0};
    lw_name_index keys = {0};
    for (lw_advice *line = order->lines; line < order->lines + order->count; line++) {
        if (!line->is_joint || line->status >= LW_DUPLICATE)
            continue;
        char *key = lw_printf("%ld %zu %s", by_due_day ? line->decision.due : 0,
                              *line->supplier ? 0 : (size_t)(line - order->lines), line->supplier);
        const size_t number = lw_name_number(&keys, key);
        free(key);
        while (number >= found.count)
            (void)LW_APPEND(found.items, found.count);
        group *own = &found.items[number];
        own->lines = lw_grow(own->lines, own->count, sizeof(lw_advice *));
        own->lines[own->count++] = line;
        lw_merge_delivery_terms(&own->terms, line->terms);
    }
    lw_name_index_free(&keys);
    return found;
}

static void free_groups(groups *all)
{
    for (size_t i = 0; i < all->count; i++)
        free(all->items[i].lines);
    free(all->items);
}

void lw_share_order_fees(lw_order *order)
{
    groups suppliers = group_lines(order, false);
    for (const group *own = suppliers.items; own < suppliers.items + suppliers.count; own++) {
        lw_fee_share **shares = lw_allocate(own->count, sizeof(lw_fee_share *));
        for (size_t i = 0; i < own->count; i++)
            shares[i] = &own->lines[i]->share;
        if (lw_ties_lines(&own->terms))
            lw_share_fee(&own->terms, shares, own->count);
        free(shares);
    }
    free_groups(&suppliers);
}

/* Leaves in the group only the lines that have a choice to make. */
static lw_basket basket_of(group *own)
{
    lw_basket basket = {own->terms, .lines = lw_allocate(own->count, sizeof(lw_choices)),
                        .picked = lw_allocate(own->count, sizeof(size_t))};
    for (size_t i = 0; i < own->count; i++) {
        lw_advice *line = own->lines[i];
        if (line->status == LW_ALREADY_PLACED) {
            basket.placed += line->placed_goods;
        } else if (line->joint.choices.count > 0) {
            basket.lines[basket.count] = line->joint.choices;
            own->lines[basket.count++] = line;
        }
    }
    own->count = basket.count;
    return basket;
}

static void take_basket(lw_order *order, const group *own, const lw_basket *basket)
{
    for (size_t i = 0; i < own->count; i++) {
        lw_advice *line = own->lines[i];
        lw_joint_line_pick(&line->joint, basket->picked[i]);
        line->decision = line->joint.decision;
        line->units = line->decision.best.units;
        line->unit_cost = line->units > 0
                              ? basket->lines[i].items[basket->picked[i]].value / line->units
                              : line->unit_cost;
        line->status = line->units > 0            ? LW_TO_ORDER
                       : line->advised_units == 0 ? LW_ENOUGH
                       : basket->is_capped        ? LW_OVER_BUDGET
                                                  : LW_DELIVERY_SKIPPED;
        line->fee =
            basket->goods > 0 ? basket->fee * line->units * line->unit_cost / basket->goods : 0;
    }
    char *note = lw_describe_basket(basket, own->lines);
    if (*note)
        *LW_APPEND(order->deliveries, order->delivery_count) =
            (lw_delivery_note){lw_copy(own->lines[0]->supplier), note, basket->goods > 0};
    else
        free(note);
}

void lw_choose_order_together(lw_order *order)
{
    groups deliveries = group_lines(order, true);
    lw_basket *baskets = lw_allocate(deliveries.count, sizeof *baskets);
    size_t count = 0;
    for (size_t i = 0; i < deliveries.count; i++) {
        group own = deliveries.items[i];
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
    deliveries.count = count;
    order->budget_cost = lw_choose_baskets(baskets, count, lw_max(0, order->budget - order->spent));
    for (size_t i = 0; i < count; i++) {
        take_basket(order, &deliveries.items[i], &baskets[i]);
        free(baskets[i].lines);
        free(baskets[i].picked);
    }
    free(baskets);
    free_groups(&deliveries);
}
