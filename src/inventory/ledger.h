/* The books of one cycle. Income is positive and costs are negative in every model. */
#ifndef LW_INVENTORY_LEDGER_H
#define LW_INVENTORY_LEDGER_H

#include "inventory/basis.h"
#include "inventory/tariff.h"
#include "scenario/figures.h"

/* Where a ledger is one smooth formula: one tier and case, and freight on one line. */
typedef struct {
    const lw_inputs *inputs;
    const lw_tier *tier;
    size_t case_index;
    double credit_period;
    lw_charge freight;
} lw_ledger;

enum {
    LW_MAX_CONDITIONS = 2
};

/* With a single line, all amounts are added up in that. */
#define LW_BOOKS_OF(real, lines)                                                                   \
    struct {                                                                                       \
        real line[lines];                                                                          \
        real unit_cost;                    /* the mean, after breaks and any cash discount */      \
        real span;                         /* the lines over this are yearly */                    \
        real pay_time;                     /* when the bill is settled */                          \
        real condition[LW_MAX_CONDITIONS]; /* the case holds where none is negative */             \
        real turnover;                     /* the size of their terms */                           \
    }

typedef LW_BOOKS_OF(double, LW_LINE_COUNT) lw_books;

/* What a search needs of a cycle and its books. */
typedef enum {
    LW_NET,
    LW_SPAN,
    LW_QUANTITY,
    LW_SHELVED,
    LW_CONDITION,
    LW_TURNOVER = LW_CONDITION + LW_MAX_CONDITIONS,
    LW_TOTAL_COUNT
} lw_total;

/* Derivatives are by the free decisions, in their order. */
typedef struct {
    double value;
    double gradient[LW_MAX_AXES];
    double hessian[LW_MAX_AXES][LW_MAX_AXES];
} lw_jet;

/* Of a function and its gradient, over a box. */
typedef struct {
    lw_span value, slope[LW_MAX_AXES];
} lw_enclosure;

#endif
