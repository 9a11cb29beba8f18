#include "ordering/order.h"

#include "base/memory.h"

#include <stdlib.h>

enum {
    KEPT_DAYS = 56 /* of the forecast: as far as most goods that spoil look ahead */
};

lw_position *lw_position_of(lw_morning *morning, lw_item_sales *sales, lw_stock stock)
{
    lw_forecast_extend(&morning->facts, KEPT_DAYS, &morning->forecast);
    lw_position *position = lw_allocate(1, sizeof *position);
    *position =
        (lw_position){morning->item, *sales, morning->facts, morning->forecast, .stock = stock};
    position->item.calendar = position->facts.calendar = &position->sales.calendar;
    lw_ledger_free(&position->sales.ledger);
    position->facts.record = &position->sales.record;
    lw_forecast_shrink(&position->forecast);
    morning->forecast = (lw_forecast){0};
    *sales = (lw_item_sales){0};
    return position;
}

static void free_position(lw_position *position)
{
    if (!position)
        return;
    lw_item_sales_free(&position->sales);
    lw_forecast_free(&position->forecast);
    lw_stock_free(&position->stock);
    if (position->shared)
        position->release_shared(position->shared);
    free(position);
}

size_t lw_shown_lines(const lw_order *order)
{
    size_t count = order->count;
    while (count > 0 && order->lines[count - 1].is_hidden)
        count--;
    return count;
}

void lw_advice_free(lw_advice *line)
{
    free(line->name);
    free(line->supplier);
    free(line->code);
    free_position(line->position);
    lw_spec_free(&line->inputs);
    lw_joint_line_free(&line->joint);
}

void lw_forget_deliveries(lw_order *order)
{
    for (size_t i = 0; i < order->delivery_count; i++) {
        free(order->deliveries[i].lines);
        free(order->deliveries[i].basket.lines);
        free(order->deliveries[i].basket.picked);
    }
    free(order->deliveries);
    order->deliveries = NULL;
    order->delivery_count = 0;
}

void lw_order_free(lw_order *order)
{
    for (size_t i = 0; i < order->count; i++)
        lw_advice_free(&order->lines[i]);
    lw_forget_deliveries(order);
    free(order->lines);
    *order = (lw_order){0};
}
