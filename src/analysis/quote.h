/* A quote: one supplier's terms for an item, from a quantity on. */
#ifndef LW_ANALYSIS_QUOTE_H
#define LW_ANALYSIS_QUOTE_H

#include "base/date.h"
#include "core/result.h"

/* In the order of the database's columns. */
typedef enum {
    LW_Q_MIN_QTY,
    LW_Q_UNIT_COST,
    LW_Q_CREDIT_DAYS,
    LW_Q_CASH_DISCOUNT,
    LW_Q_DISCOUNT_DAYS,
    LW_Q_LEAD_DAYS,
    LW_Q_PACK_SIZE,
    LW_Q_MAX_ORDER,
    LW_Q_CHARGE_RATE,
    LW_Q_ORDER_COST,
    LW_Q_TRUCK_CAPACITY,
    LW_Q_TRUCK_COST,
    LW_Q_UNIT_FREIGHT,
    LW_TERM_COUNT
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

typedef struct {
    const char *name;
    lw_parameter_id parameter; /* the one that it sets */
    enum {
        LW_IN_UNITS,
        LW_IN_DAYS,
        LW_IN_MONEY
    } unit;
} lw_term_kind;

const lw_term_kind *lw_term_of(lw_term term);

/* Splits Odoo's "[CODE] Name". For any other item both halves are empty. */
void lw_split_item(const char *item, char code[LW_NAME_SIZE], char label[LW_NAME_SIZE]);

/* "2/10 Net 30"; "" if the quote has no credit period. */
lw_word lw_payment_text(const lw_quote *quote);

#endif
