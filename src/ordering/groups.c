#include "ordering/groups.h"

#include "base/memory.h"
#include "base/name_index.h"

#include <stdlib.h>

lw_order_groups lw_group_order(const lw_order *order, bool (*is_wanted)(const lw_advice *line),
                               bool by_due_day)
{
    lw_order_groups found = {0};
    lw_name_index keys = {0};
    for (lw_advice *line = order->lines; line < order->lines + order->count; line++) {
        if (!is_wanted(line))
            continue;
        char *key = lw_printf("%ld %zu %s", by_due_day ? line->decision.due : 0,
                              *line->supplier ? 0 : (size_t)(line - order->lines), line->supplier);
        const size_t number = lw_name_number(&keys, key);
        free(key);
        while (number >= found.count)
            (void)LW_APPEND(found.items, found.count);
        lw_order_group *own = &found.items[number];
        own->lines = lw_grow(own->lines, own->count, sizeof(lw_advice *));
        own->lines[own->count++] = line;
        lw_merge_delivery_terms(&own->terms, line->terms);
    }
    lw_name_index_free(&keys);
    return found;
}

void lw_order_groups_free(lw_order_groups *groups)
{
    for (size_t i = 0; i < groups->count; i++)
        free(groups->items[i].lines);
    free(groups->items);
    *groups = (lw_order_groups){0};
}
