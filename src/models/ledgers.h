/* Every model's ledger. Include an arithmetic first; see plain_arithmetic.h.
 *
 * A search steps slightly outside a case, so each formula must carry on smoothly there. */
#ifndef LW_MODELS_LEDGERS_H
#define LW_MODELS_LEDGERS_H

#include "models/bookkeeping.h"
#include "models/registry.h"
#include "models/weibull_credit_ledger.h"

/* Every unit bought is sold or decays, backorders are bought and billed when they are filled, and
 * all money is discounted alike. */
static inline void keep_general_books(const lw_ledger *ledger, const real_cycle *cycle,
                                      real_books *books)
{
    const double *value = ledger->inputs->value;
    const double discount_rate = value[LW_INFLATION];
    const real price = cycle->policy.price;
    const real cost = books->unit_cost;
    const real filled =
        discount_rate == 0 ? cycle->backlog : times(cycle->backlog, cycle->end_discount);
    const real banked = plus(cycle->credit_float, scaled(ledger->credit_period, filled));

    /* Discounted, what decays is the integral of the decay rate times I w: by parts, this less r H.
     */
    const real unsold = discount_rate == 0 ? cycle->spoiled : minus(cycle->shelved, cycle->sold);
    const bool can_spoil = value[LW_DECAY] > 0 || isfinite(value[LW_SHELF_LIFE]);
    const double salvage =
        can_spoil || discount_rate == 0 ? value[LW_SALVAGE_VALUE] - value[LW_DISPOSAL_COST] : 0;

    post_trade(books, LW_LINE_SALES, price, cost, plus(cycle->sold, filled));
    post_trade(books, LW_LINE_SALVAGE, constant(salvage), cost, unsold);
    post(books, LW_LINE_SALVAGE, -salvage * discount_rate, cycle->held);
    post_product(books, LW_LINE_INTEREST_EARNED, value[LW_EARN_RATE],
                 lw_has_price(ledger->inputs) ? price : cost, banked);
    post_product(books, LW_LINE_HOLDING, -value[LW_HOLDING_RATE], cost, cycle->held);
    post_product(books, LW_LINE_INTEREST_CHARGED, -value[LW_CHARGE_RATE], cost, cycle->financed);
    post_product(books, LW_LINE_ADVERTISING, -value[LW_AD_COST], cycle->policy.ads, cycle->span);
    post(books, LW_LINE_ORDERING,
         -ledger->tier->fee[ledger->inputs->model->cases[ledger->case_index].pays_early],
         constant(1));
    books->span = cycle->span;
}

/* Cost is (Base + c Q + Ca A^nu T) / T, the paper's equation 9. */
static inline void keep_trend_backlog_books(const lw_ledger *ledger, const real_cycle *cycle,
                                            real_books *books)
{
    post_product(books, LW_LINE_PURCHASES, -1, books->unit_cost, cycle->order_qty);
    post_product(books, LW_LINE_ADVERTISING, -ledger->inputs->value[LW_AD_COST], cycle->ad_lift,
                 cycle->length);
}

/* Profit is ((p - c) Q - Base + p Ie Float - c Ic H(M)) / T. */
static inline void keep_tiered_credit_books(const lw_ledger *ledger, const real_cycle *cycle,
                                            real_books *books)
{
    const double *value = ledger->inputs->value;
    post_trade(books, LW_LINE_SALES, cycle->policy.price, books->unit_cost, cycle->order_qty);
    post_product(books, LW_LINE_INTEREST_EARNED, value[LW_EARN_RATE], cycle->policy.price,
                 cycle->credit_float);
    post_product(books, LW_LINE_INTEREST_CHARGED, -value[LW_CHARGE_RATE], books->unit_cost,
                 cycle->financed);
}

/* Cost is (Base + (c - v) alpha H(0)) / T, the paper's equation 8. It leaves out purchases, and
 * charges for decay on all stock held, fresh stock included. */
static inline void keep_fresh_salvage_books(const lw_ledger *ledger, const real_cycle *cycle,
                                            real_books *books)
{
    const double *value = ledger->inputs->value;
    post_product(books, LW_LINE_SPOILAGE, -value[LW_DECAY], books->unit_cost, cycle->held);
    post(books, LW_LINE_SALVAGE, value[LW_SALVAGE_VALUE] * value[LW_DECAY], cycle->held);
}

/* Ordering, holding and shortage costs are discounted; decay and interest are not. Their sum is
 * divided by the plain cycle length. */
static inline void keep_inflation_credit_books(const lw_ledger *ledger, const real_cycle *cycle,
                                               real_books *books)
{
    const double *value = ledger->inputs->value;
    const real stockout = cycle->policy.stockout_time;
    /* Unit-years of takings: the integral of D(t) (t1 - t), and the backlog through the shortage.
     */
    const real mean_rate =
        plus(scaled(0.5, cycle->rate.flat), scaled(1.0 / 6, times(cycle->rate.trend, stockout)));
    const real banked = plus(times(times(stockout, stockout), mean_rate),
                             times(cycle->backlog, cycle->policy.shortage_length));

    post(books, LW_LINE_ORDERING, -value[LW_ORDER_COST], cycle->end_discount);
    post_product(books, LW_LINE_SPOILAGE, -1, books->unit_cost, cycle->spoiled);
    post_product(books, LW_LINE_INTEREST_CHARGED, -value[LW_CHARGE_RATE], books->unit_cost,
                 cycle->financed);
    post_product(books, LW_LINE_INTEREST_EARNED, value[LW_EARN_RATE], cycle->policy.price, banked);
}

static inline void keep_books(const lw_ledger *ledger, const real_cycle *cycle, real_books *books)
{
    const lw_model *model = ledger->inputs->model;
    open_books(ledger, cycle, books);
    if (model != &lw_inflation_credit)
        post(books, LW_LINE_ORDERING, -ledger->inputs->value[LW_ORDER_COST], constant(1));

    if (model == &lw_general)
        keep_general_books(ledger, cycle, books);
    else if (model == &lw_weibull_credit)
        keep_weibull_credit_books(ledger, cycle, books);
    else if (model == &lw_trend_backlog)
        keep_trend_backlog_books(ledger, cycle, books);
    else if (model == &lw_tiered_credit)
        keep_tiered_credit_books(ledger, cycle, books);
    else if (model == &lw_fresh_salvage)
        keep_fresh_salvage_books(ledger, cycle, books);
    else
        keep_inflation_credit_books(ledger, cycle, books);
}

/* For an arithmetic whose books have a single line. */
static inline void total_books(const lw_ledger *ledger, const real_basis *basis,
                               real totals[LW_TOTAL_COUNT])
{
    real_cycle cycle;
    real_books books;
    compose_cycle(ledger->inputs, basis, &cycle);
    keep_books(ledger, &cycle, &books);
    totals[LW_NET] = books.line[0];
    totals[LW_SPAN] = books.span;
    totals[LW_QUANTITY] = cycle.order_qty;
    totals[LW_SHELVED] = cycle.shelved;
    totals[LW_TURNOVER] = books.turnover;
    for (int i = 0; i < LW_MAX_CONDITIONS; i++)
        totals[LW_CONDITION + i] = books.condition[i];
}

#endif
