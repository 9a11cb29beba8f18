/* The books of one cycle. Income is positive and costs are negative in every model. */
#ifndef LW_INVENTORY_LEDGER_H
#define LW_INVENTORY_LEDGER_H

#include "inventory/cycle.h"

typedef enum {
    LW_LINE_SALES,
    LW_LINE_SALVAGE,
    LW_LINE_INTEREST_EARNED,
    LW_LINE_PURCHASES,
    LW_LINE_ORDERING,
    LW_LINE_FREIGHT,
    LW_LINE_HOLDING,
    LW_LINE_SPOILAGE, /* only where a model leaves purchases out */
    LW_LINE_BACKORDERS,
    LW_LINE_LOST_SALES,
    LW_LINE_INTEREST_CHARGED,
    LW_LINE_ADVERTISING,
    LW_LINE_COUNT
} lw_line;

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
