#include "inventory/ledger.h"

void lw_books_open(lw_books *books, const lw_inputs *inputs, const lw_cycle *cycle,
                   const lw_order_terms *terms)
{
    const double *value = inputs->value;
    *books = (lw_books){
        .line[LW_LINE_ORDERING] = -value[LW_ORDER_COST],
        .line[LW_LINE_FREIGHT] = -terms->freight,
        .line[LW_LINE_HOLDING] = -value[LW_HOLDING_COST] * cycle->held,
        .line[LW_LINE_BACKORDERS] = -value[LW_BACKORDER_COST] * cycle->waiting,
        .line[LW_LINE_LOST_SALES] = -value[LW_LOST_SALE_COST] * cycle->lost,
        .span = cycle->length,
        .pay_time = terms->credit_period,
    };
}
