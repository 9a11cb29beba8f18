/* Today's lines chosen together: for each delivery's fee and minimum, and for one budget. */
#ifndef LW_JOINT_BASKET_H
#define LW_JOINT_BASKET_H

#include "joint/delivery.h"
#include "joint/knapsack.h"

typedef struct {
    lw_delivery_terms terms;
    double placed; /* the goods that are already ordered for this delivery */
    /* For each line, the goods and the cost of each order. The first is to order nothing. */
    lw_choices *lines;
    size_t count;

    size_t *picked;    /* the caller gives the room */
    double goods, fee; /* of what was picked; the fee is what that adds */
    /* With no budget, the least cost and fee of each way; infinite if there is no such way. */
    double if_skipped, if_paid, if_free;
    bool is_capped; /* the budget changed it */
} lw_basket;

/* Picks the orders of least cost and fees. `budget`, which may be infinite, caps their goods and
 * fees. Returns what that cap costs. */
double lw_choose_baskets(lw_basket *baskets, size_t count, double budget);

#endif
