/* Chooses this morning's lines together, by delivery and within a budget. */
#ifndef LW_ORDERING_TOGETHER_H
#define LW_ORDERING_TOGETHER_H

#include "ordering/order.h"

/* Picks from the lines' options, and keeps how in order->deliveries. With `only`, just for the
 * delivery of that line. */
void lw_choose_order_together(lw_order *order, const lw_advice *only);

#endif
