/* Takings go into an interest-bearing account, and the cash in it on the due date M picks the case.
 * The symbols are those of docs/models.md. */
#include "inventory/shelf.h"
#include "models/registry.h"

#include <math.h>

enum {
    PAYS_ON_TIME,
    PAYS_IN_PART,
    PAYS_LATE,
    SOLD_OUT_FIRST
};

static const lw_case cases[] = {
    {"1.1", "stock outlasts the credit, and takings cover the bill on the due date", false},
    {"1.2.1",
     "takings fall short on the due date, and the rest is paid with interest before stock runs out",
     false},
    {"1.2.2",
     "takings fall short on the due date, and all is paid with interest before stock runs out",
     false},
    {"2", "stock runs out before the due date, and takings cover the bill", false},
};

typedef struct {
    double takings;      /* p D, a year */
    double backlog_cash; /* p R, taken at delivery */
    double bill;         /* P */
    double earn_rate, charge_rate;
    double due, stockout, length; /* M, t1, T */
} account;

static double grown(const account *cash, double amount, double time)
{
    return amount * (1 + cash->earn_rate * time);
}

/* E(x): takings over a stretch, with their interest. */
static double taken(const account *cash, double time)
{
    return grown(cash, cash->takings * time, time / 2);
}

/* Takings from `start` until the stockout, as they stand at the end of the cycle. */
static double taken_after(const account *cash, double start)
{
    return grown(cash, taken(cash, cash->stockout - start), cash->length - cash->stockout);
}

/* U1 - P */
static double surplus_when_due(const account *cash)
{
    return taken(cash, cash->due) + grown(cash, cash->backlog_cash, cash->due) - cash->bill;
}

/* A surplus beside the sums that it is the difference of. */
static double relative(const account *cash, double surplus)
{
    return surplus / (cash->bill + cash->takings * cash->stockout + cash->backlog_cash);
}

/* Each of these returns the cash at the end of the cycle, X + TC. */

static double pay_on_time(const account *cash, lw_books *books)
{
    const double surplus = surplus_when_due(cash);
    books->condition[0] = relative(cash, surplus);
    return grown(cash, surplus, cash->length - cash->due) + taken_after(cash, cash->due);
}

static double pay_after_selling_out(const account *cash, lw_books *books)
{
    const double surplus = grown(cash, taken(cash, cash->stockout), cash->due - cash->stockout) +
                           grown(cash, cash->backlog_cash, cash->due) - cash->bill;
    books->condition[0] = relative(cash, surplus);
    return grown(cash, surplus, cash->length - cash->due);
}

/* The delay y = B - M solves quadratic y^2 + linear y = shortfall. */
static double pay_late(const account *cash, bool in_part, lw_books *books)
{
    const double shortfall = -surplus_when_due(cash);
    const double debt = in_part ? shortfall : cash->bill;
    const double banked = in_part ? 0 : cash->takings * cash->due + cash->backlog_cash;
    const double quadratic = cash->takings * cash->earn_rate / 2;
    const double linear = cash->takings + banked * cash->earn_rate - debt * cash->charge_rate;
    const double root = sqrt(lw_max(0, linear * linear + 4 * quadratic * shortfall));
    const double time_left = cash->stockout - cash->due;
    double delay = linear > 0 ? 2 * shortfall / (linear + root) : (root - linear) / (2 * quadratic);
    if (!(delay < 4 * cash->stockout)) /* never paid; any finite value serves outside the case */
        delay = 4 * cash->stockout;

    books->condition[0] = relative(cash, shortfall);
    books->condition[1] = relative(cash, (quadratic * time_left + linear) * time_left - shortfall);
    books->pay_time = cash->due + delay;
    books->line[LW_LINE_INTEREST_CHARGED] = -debt * cash->charge_rate * delay;
    return taken_after(cash, books->pay_time);
}

static void keep_books(const lw_inputs *inputs, const lw_cycle *cycle, const lw_order_terms *terms,
                       size_t case_index, lw_books *books)
{
    const account cash = {
        .takings = cycle->policy.price * cycle->rate.flat,
        .backlog_cash = cycle->policy.price * cycle->backlog,
        .bill = terms->unit_cost * cycle->order_qty,
        .earn_rate = inputs->value[LW_EARN_RATE],
        .charge_rate = inputs->value[LW_CHARGE_RATE],
        .due = terms->credit_period,
        .stockout = cycle->policy.stockout_time,
        .length = cycle->length,
    };
    double closing = 0;
    books->condition[1] = 1;
    if (case_index == PAYS_ON_TIME)
        closing = pay_on_time(&cash, books);
    else if (case_index == SOLD_OUT_FIRST)
        closing = pay_after_selling_out(&cash, books);
    else
        closing = pay_late(&cash, case_index == PAYS_IN_PART, books);

    double *line = books->line;
    line[LW_LINE_SALES] = cash.takings * cash.stockout + cash.backlog_cash;
    line[LW_LINE_PURCHASES] = -cash.bill;
    line[LW_LINE_ADVERTISING] = -inputs->value[LW_AD_COST] * cycle->policy.ads;
    /* Whatever else is in the account at the end is interest. */
    const double interest =
        closing - line[LW_LINE_SALES] - line[LW_LINE_PURCHASES] - line[LW_LINE_INTEREST_CHARGED];
    line[LW_LINE_INTEREST_EARNED] = cash.earn_rate > 0 ? interest : 0;
}

static bool has_case(const lw_inputs *inputs, size_t case_index)
{
    return case_index != (inputs->value[LW_PARTIAL_PAYMENT] == LW_YES ? PAYS_LATE : PAYS_IN_PART);
}

static lw_span stockout_span(const lw_inputs *inputs, double credit_period, size_t case_index)
{
    (void)inputs;
    if (case_index != SOLD_OUT_FIRST)
        return (lw_span){credit_period, INFINITY};
    return (lw_span){0, credit_period > 0 ? lw_just_below(credit_period) : -1};
}

static bool check(const lw_inputs *inputs, lw_error *error)
{
    if (inputs->periods[LW_AD_COST] != 1)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "ad_cost: weibull-credit charges it once an order; give a plain amount");
    return true;
}

static void warn(const lw_inputs *inputs, lw_result *result)
{
    const lw_decay decay = lw_decay_of(inputs);
    if (decay.is_literal && lw_decay_exponent(&decay, 0) > 0)
        LW_REMARK(&result->warnings, LW_SAY_STOCK_GROWS);
}

const lw_model lw_weibull_credit = {
    .name = "weibull-credit",
    .summary = "Weibull decay, advertising, trucks, and a bill paid out of takings",
    .source = "Shaikh, Cárdenas-Barrón, Bhunia and Tiwari",
    .objective = LW_PROFIT,
    .parameters = {{LW_COMMON_PARAMETERS, LW_BACKLOG_PARAMETERS, LW_CREDIT_PARAMETERS,
                    LW_WITH(PRICE_SLOPE), LW_WITH(DECAY_SHAPE), LW_WITH(FRESH_TIME),
                    LW_WITH(WEIBULL_FORM), LW_WITH(PARTIAL_PAYMENT), LW_WITH(AD_COST),
                    LW_WITH(MAX_ADS), LW_WITH(TRUCK_CAPACITY), LW_WITH(TRUCK_COST),
                    LW_WITH(UNIT_FREIGHT)}},
    .may_be_auto = {{LW_WITH(ADS)}},
    .auto_by_default = {{LW_WITH(ADS)}},
    .is_published = true,
    .cases = cases,
    .case_count = LW_COUNT(cases),
    .account = keep_books,
    .has_case = has_case,
    .stockout_span = stockout_span,
    .check = check,
    .warn = warn,
    .unmet_condition = LW_SAY_BILL_UNPAID,
};
