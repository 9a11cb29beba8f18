/* What every ledger is written with. Include an arithmetic first; see plain_arithmetic.h. */
#ifndef LW_MODELS_BOOKKEEPING_H
#define LW_MODELS_BOOKKEEPING_H

#include "inventory/cycle_formulas.h"

/* Adds rate times amount to a line. */
static inline void post(real_books *books, lw_line line, double rate, real amount)
{
    real *sum = &books->line[line % LW_COUNT(books->line)];
    if (rate != 0)
        *sum = plus(*sum, scaled(rate, amount));
}

/* The same for a product, which is not worked out if its rate is 0. */
static inline void post_product(real_books *books, lw_line line, double rate, real first,
                                real second)
{
    if (rate != 0)
        post(books, line, rate, times(first, second));
}

/* Units that bring in `income` each and were bought at `cost`. In a single line the rates are
 * netted first, which makes an enclosure much narrower. */
static inline void post_trade(real_books *books, lw_line line, real income, real cost, real units)
{
    if (LW_COUNT(books->line) > 1) {
        post_product(books, line, 1, income, units);
        post_product(books, LW_LINE_PURCHASES, -1, cost, units);
    } else {
        post_product(books, line, 1, minus(income, cost), units);
    }
}

/* Names a part of one line as another. In a single line that would only widen an enclosure. */
static inline void itemise(real_books *books, lw_line from, lw_line to, real amount)
{
    if (LW_COUNT(books->line) > 1) {
        post(books, from, -1, amount);
        post(books, to, 1, amount);
    }
}

/* Starts with what all models share: freight, and h H(0) + Cb Wait + Cl Lost, over T. */
static inline void open_books(const lw_ledger *ledger, const real_cycle *cycle, real_books *books)
{
    const lw_inputs *inputs = ledger->inputs;
    const double *value = inputs->value;
    const lw_charge goods = ledger->tier->goods;
    for (size_t line = 0; line < LW_COUNT(books->line); line++)
        books->line[line] = constant(0);
    books->span = cycle->length;
    books->pay_time = constant(ledger->credit_period);
    books->condition[0] = books->condition[1] = books->turnover = constant(1);

    books->unit_cost = constant(goods.per_unit);
    if (goods.fixed != 0) /* the order is held off 0, which only happens far outside the tier */
        books->unit_cost =
            plus(books->unit_cost,
                 over(constant(goods.fixed),
                      most(cycle->order_qty, constant(ledger->tier->quantity.low / 16))));
    if (inputs->model->cases[ledger->case_index].pays_early)
        books->unit_cost = scaled(1 - value[LW_CASH_DISCOUNT], books->unit_cost);

    post(books, LW_LINE_FREIGHT, -ledger->freight.fixed, constant(1));
    post(books, LW_LINE_FREIGHT, -ledger->freight.per_unit, cycle->order_qty);
    post(books, LW_LINE_HOLDING, -value[LW_HOLDING_COST], cycle->held);
    post(books, LW_LINE_BACKORDERS, -value[LW_BACKORDER_COST], cycle->waiting);
    post(books, LW_LINE_LOST_SALES, -value[LW_LOST_SALE_COST], cycle->lost);
}

#endif
