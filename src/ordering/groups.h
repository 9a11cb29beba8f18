/* An order's lines, by supplier or by delivery. */
#ifndef LW_ORDERING_GROUPS_H
#define LW_ORDERING_GROUPS_H

#include "ordering/order.h"

typedef struct {
    lw_advice **lines; /* at least one */
    size_t count;
    lw_delivery_terms terms;
} lw_order_group;

typedef struct {
    lw_order_group *items;
    size_t count;
} lw_order_groups;

/* The lines that `is_wanted` picks. One with no supplier shares nothing, so it is a group of one.
 */
lw_order_groups lw_group_order(const lw_order *order, bool (*is_wanted)(const lw_advice *line),
                               bool by_due_day);
void lw_order_groups_free(lw_order_groups *groups);

#endif
