#include "ordering/totals.h"

#include "base/date.h"
#include "base/memory.h"
#include "ordering/groups.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double lw_line_units(const lw_advice *line)
{
    return line->status == LW_ALREADY_PLACED ? line->placed_units : line->units;
}

double lw_line_goods(const lw_advice *line)
{
    if (line->status == LW_ALREADY_PLACED)
        return line->placed_goods;
    return line->units > 0 ? line->units * line->unit_cost : 0;
}

static bool is_ordered(const lw_advice *line)
{
    return lw_line_units(line) > 0;
}

static void add_group(lw_delivery_total *total, const lw_order_group *group)
{
    double goods = 0;
    for (size_t i = 0; i < group->count; i++) {
        const lw_advice *line = group->lines[i];
        const bool is_open = line->status == LW_TO_ORDER;
        *(is_open ? &total->open_lines : &total->placed_lines) += 1;
        total->open_goods += is_open ? lw_line_goods(line) : 0;
        goods += lw_line_goods(line);
    }
    total->goods += goods;
    total->fee += lw_fee_charged(&group->terms, goods);
    total->is_short |= isinf(lw_fee_on(&group->terms, goods)) != 0;
}

static int by_supplier_and_day(const void *left, const void *right)
{
    const lw_delivery_total *first = left;
    const lw_delivery_total *second = right;
    const int order = strcmp(first->supplier, second->supplier);
    return order != 0 ? order : (first->due > second->due) - (first->due < second->due);
}

lw_delivery_totals lw_total_deliveries(const lw_order *order)
{
    lw_order_groups groups = lw_group_order(order, is_ordered, true);
    lw_delivery_totals totals = {lw_allocate(groups.count + 1, sizeof *totals.items), 0};
    lw_delivery_total unnamed = {"", LW_NO_DAY, .goods = 0};
    for (const lw_order_group *group = groups.items; group < groups.items + groups.count; group++) {
        const lw_advice *first = group->lines[0];
        lw_delivery_total *total = *first->supplier ? &totals.items[totals.count++] : &unnamed;
        if (total != &unnamed)
            *total =
                (lw_delivery_total){first->supplier, first->decision.due, group->terms, .goods = 0};
        add_group(total, group);
    }
    lw_order_groups_free(&groups);
    qsort(totals.items, totals.count, sizeof *totals.items, by_supplier_and_day);
    if (unnamed.open_lines + unnamed.placed_lines > 0)
        totals.items[totals.count++] = unnamed;
    return totals;
}

bool lw_is_in_delivery(const lw_advice *line, const lw_delivery_total *delivery)
{
    return lw_equal(line->supplier, delivery->supplier) &&
           (!*line->supplier || line->decision.due == delivery->due);
}
