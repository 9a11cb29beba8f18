/* The ledger of weibull-credit. Takings go into an interest-bearing account, and the cash in it on
 * the due date M picks the case. The symbols are those of docs/models.md. */
#ifndef LW_MODELS_WEIBULL_CREDIT_LEDGER_H
#define LW_MODELS_WEIBULL_CREDIT_LEDGER_H

#include "models/bookkeeping.h"
#include "models/weibull_credit.h"

typedef struct {
    real takings;      /* p D, a year */
    real backlog_cash; /* p R, taken at delivery */
    real bill;         /* P */
    real stockout, shortage, due;
    double earn_rate, charge_rate;
} account;

static inline real grown(const account *cash, real amount, real time)
{
    return times(amount, plus(constant(1), scaled(cash->earn_rate, time)));
}

/* E(x): takings over a stretch, with their interest. */
static inline real taken(const account *cash, real time)
{
    return times(cash->takings, grown(cash, time, scaled(0.5, time)));
}

/* Takings from `start` until the stockout, as they stand at the end of the cycle. */
static inline real taken_after(const account *cash, real start)
{
    return grown(cash, taken(cash, minus(cash->stockout, start)), cash->shortage);
}

/* U1 - P or U2 - P, from the takings as they stand on the due date. */
static inline real surplus_when_due(const account *cash, real takings)
{
    return minus(plus(takings, grown(cash, cash->backlog_cash, cash->due)), cash->bill);
}

/* These two return the cash at the end of the cycle, X + TC. */
static inline real pay_when_due(const account *cash, bool is_sold_out, real_books *books)
{
    const real early = minus(cash->due, cash->stockout);
    const real surplus =
        surplus_when_due(cash, is_sold_out ? grown(cash, taken(cash, cash->stockout), early)
                                           : taken(cash, cash->due));
    const real closing = grown(cash, surplus, minus(cash->shortage, early));
    books->condition[0] = surplus;
    return is_sold_out ? closing : plus(closing, taken_after(cash, cash->due));
}

/* The larger y with quadratic y^2 + linear y = shortfall, in a form that cancels for neither sign
 * of `linear`, and carries on smoothly to a slight surplus. */
static inline real larger_root(double quadratic, real linear, real shortfall)
{
    const real falling = most(scaled(-1, linear), constant(0));
    const real root = square_root(
        most(plus(times(linear, linear), scaled(4 * quadratic, shortfall)), constant(0)));
    const real sum = plus(plus(linear, scaled(2, falling)), root);
    return plus(over(scaled(2, shortfall), most(sum, constant(1e-30))),
                scaled(1 / lw_max(quadratic, 1e-30), falling));
}

/* The delay B - M is such a root, once all is divided by the takings. */
static inline real pay_late(const account *cash, bool in_part, real_books *books, real *charged)
{
    const real owed = scaled(-1, surplus_when_due(cash, taken(cash, cash->due)));
    const real shortfall = over(owed, cash->takings);
    const real debt = in_part ? shortfall : over(cash->bill, cash->takings);
    const double quadratic = cash->earn_rate / 2;
    real linear = plus(constant(1), scaled(-cash->charge_rate, debt));
    if (!in_part)
        linear = plus(linear, scaled(cash->earn_rate,
                                     plus(cash->due, over(cash->backlog_cash, cash->takings))));
    /* Far outside the case, any finite delay serves. */
    const real delay =
        most(least(larger_root(quadratic, linear, shortfall), scaled(4, cash->stockout)),
             scaled(-1, cash->stockout));

    const real time_left = minus(cash->stockout, cash->due);
    const real repaid =
        times(cash->takings, times(plus(scaled(quadratic, time_left), linear), time_left));
    books->condition[0] = owed;
    books->condition[1] = minus(repaid, owed);
    books->pay_time = plus(cash->due, delay);
    *charged = scaled(-cash->charge_rate, times(in_part ? owed : cash->bill, delay));
    return taken_after(cash, books->pay_time);
}

static inline void keep_weibull_credit_books(const lw_ledger *ledger, const real_cycle *cycle,
                                             real_books *books)
{
    const double *value = ledger->inputs->value;
    const size_t index = ledger->case_index;
    const account cash = {.takings = times(cycle->policy.price, cycle->rate.flat),
                          .backlog_cash = times(cycle->policy.price, cycle->backlog),
                          .bill = times(books->unit_cost, cycle->order_qty),
                          .stockout = cycle->policy.stockout_time,
                          .shortage = cycle->policy.shortage_length,
                          .due = constant(ledger->credit_period),
                          .earn_rate = value[LW_EARN_RATE],
                          .charge_rate = value[LW_CHARGE_RATE]};
    const real sales = plus(times(cash.takings, cash.stockout), cash.backlog_cash);
    books->turnover = plus(cash.bill, sales);
    real charged = constant(0);
    const real closing = index == LW_PAYS_ON_TIME || index == LW_SOLD_OUT_FIRST
                             ? pay_when_due(&cash, index == LW_SOLD_OUT_FIRST, books)
                             : pay_late(&cash, index == LW_PAYS_IN_PART, books, &charged);

    /* Whatever else is in the account at the end is interest. */
    const lw_line rest = cash.earn_rate > 0 ? LW_LINE_INTEREST_EARNED : LW_LINE_SALES;
    post(books, rest, 1, closing);
    itemise(books, rest, LW_LINE_SALES, sales);
    itemise(books, rest, LW_LINE_PURCHASES, scaled(-1, cash.bill));
    itemise(books, rest, LW_LINE_INTEREST_CHARGED, charged);
    post(books, LW_LINE_ADVERTISING, -value[LW_AD_COST], cycle->policy.ads);
}

#endif
