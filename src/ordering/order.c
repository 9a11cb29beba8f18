#include "ordering/order.h"

#include <stdlib.h>

void lw_advice_free(lw_advice *line)
{
    free(line->name);
    free(line->supplier);
    free(line->code);
    free(line->warnings);
    lw_spec_free(&line->inputs);
    lw_joint_line_free(&line->joint);
}

void lw_order_free(lw_order *order)
{
    for (size_t i = 0; i < order->count; i++)
        lw_advice_free(&order->lines[i]);
    for (size_t i = 0; i < order->delivery_count; i++) {
        free(order->deliveries[i].supplier);
        free(order->deliveries[i].text);
    }
    free(order->deliveries);
    free(order->lines);
    *order = (lw_order){0};
}
