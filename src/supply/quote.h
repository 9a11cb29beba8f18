/* A quote: one supplier's terms for an item, from a quantity on. */
#ifndef LW_SUPPLY_QUOTE_H
#define LW_SUPPLY_QUOTE_H

#include "base/date.h"
#include "scenario/result.h"

/* Each numeric term: its enum, its name in files and the database, the parameter that it sets, its
 * unit, and how a list of terms words it. In the order of the exported columns. */
#define LW_TERMS(X)                                                                                \
    X(MIN_QTY, min_qty, MIN_ORDER, UNITS, NULL)                                                    \
    X(UNIT_COST, unit_cost, UNIT_COST, MONEY_A_UNIT, NULL)                                         \
    X(CREDIT_DAYS, credit_days, CREDIT_PERIOD, DAYS, NULL)                                         \
    X(CASH_DISCOUNT, cash_discount, CASH_DISCOUNT, SHARE, NULL)                                    \
    X(DISCOUNT_DAYS, discount_days, DISCOUNT_PERIOD, DAYS, NULL)                                   \
    X(LEAD_DAYS, lead_days, LEAD_TIME, DAYS, "lead")                                               \
    X(PACK_SIZE, pack_size, PACK_SIZE, UNITS, "pack")                                              \
    X(MAX_ORDER, max_order, MAX_ORDER, UNITS, "max")                                               \
    X(CHARGE_RATE, charge_rate, CHARGE_RATE, SHARE_A_YEAR, "interest")                             \
    X(ORDER_COST, order_cost, ORDER_COST, MONEY, "fee")                                            \
    X(TRUCK_CAPACITY, truck_capacity, TRUCK_CAPACITY, UNITS, "truck of")                           \
    X(TRUCK_COST, truck_cost, TRUCK_COST, MONEY, "truck cost")                                     \
    X(UNIT_FREIGHT, unit_freight, UNIT_FREIGHT, MONEY_A_UNIT, "freight")                           \
    X(DELIVERY_DAYS, delivery_days, DELIVERY_DAYS, WEEKDAYS, "delivers")                           \
    X(DELIVERY_FEE, delivery_fee, DELIVERY_FEE, MONEY, "delivery")                                 \
    X(FREE_DELIVERY_FROM, free_delivery_from, FREE_DELIVERY_FROM, MONEY, "free from")              \
    X(MIN_ORDER_VALUE, min_order_value, MIN_ORDER_VALUE, MONEY, "min value")

#define LW_TERM_ENUM(id, ...) LW_Q_##id,
typedef enum {
    LW_TERMS(LW_TERM_ENUM) LW_TERM_COUNT
} lw_term;

typedef struct {
    char supplier[LW_NAME_SIZE];
    char item[LW_NAME_SIZE]; /* "" for the supplier's defaults */
    char supplier_sku[LW_NAME_SIZE];
    lw_date valid_from, valid_to;
    char currency[4]; /* "" for the home currency */
    char discount_kind[16];
    double term[LW_TERM_COUNT]; /* NaN where the quote is silent */
} lw_quote;

typedef enum {
    LW_IN_UNITS,
    LW_IN_DAYS,
    LW_IN_WEEKDAYS, /* the number is an lw_weekdays */

    LW_IN_SHARE,
    LW_IN_SHARE_A_YEAR,
    LW_IN_MONEY,
    LW_IN_MONEY_A_UNIT
} lw_term_unit;

typedef struct {
    const char *name;
    lw_parameter_id parameter;
    lw_term_unit unit;
    const char *label; /* NULL for a term that lists show in a column of its own */
} lw_term_kind;

const lw_term_kind *lw_term_of(lw_term term);

static inline bool lw_is_money_term(lw_term term)
{
    return lw_term_of(term)->unit >= LW_IN_MONEY;
}

/* Splits Odoo's "[CODE] Name". For any other item both halves are empty. */
void lw_split_item(const char *item, char code[LW_NAME_SIZE], char label[LW_NAME_SIZE]);

/* "2/10 Net 30"; "" if the quote has no credit period. */
lw_word lw_payment_text(const lw_quote *quote);

/* For two quotes that are in force on one day. */
bool lw_is_same_ladder(const lw_quote *left, const lw_quote *right);

#endif
