/* The books of one cycle. Income is positive and costs are negative in every model. */
#ifndef LW_INVENTORY_LEDGER_H
#define LW_INVENTORY_LEDGER_H

#include "inventory/cycle.h"
#include "scenario/figures.h"
#include "scenario/inputs.h"

/* The supplier's terms for the order in hand. */
typedef struct {
    double unit_cost; /* the mean, after breaks and any cash discount */
    double credit_period;
    double freight;
} lw_order_terms;

enum {
    LW_MAX_CONDITIONS = 2
};

typedef struct {
    double line[LW_LINE_COUNT];
    double span;     /* the lines over this are yearly */
    double pay_time; /* when the bill is settled */
    /* The case holds where these are not negative. They are smooth, and of a size near 1. */
    double condition[LW_MAX_CONDITIONS];
} lw_books;

/* Starts the books with what all models share: Base = K + h H(0) + Cb Wait + Cl Lost, over T. */
void lw_books_open(lw_books *books, const lw_inputs *inputs, const lw_cycle *cycle,
                   const lw_order_terms *terms);

#endif
