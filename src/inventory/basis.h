/* The functions, each of one decision, that every cycle is made of. Formulas over them are written
 * once, and run on numbers, on derivatives and on enclosures; see plain_arithmetic.h. */
#ifndef LW_INVENTORY_BASIS_H
#define LW_INVENTORY_BASIS_H

#include "base/span.h"
#include "inventory/shelf.h"

/* The decisions, as in lw_policy. */
enum {
    LW_AXIS_STOCKOUT,
    LW_AXIS_SHORTAGE,
    LW_AXIS_PRICE,
    LW_AXIS_ADS,
    LW_MAX_AXES
};

/* Each integral is for a demand of 1, and the entry after it for the trend; see lw_moment. */
typedef enum {
    LW_B_STOCKOUT,
    LW_B_SHELF_DISCOUNT,
    LW_B_SPOILED,
    LW_B_HELD = LW_B_SPOILED + 2,
    LW_B_FINANCED = LW_B_HELD + 2,
    LW_B_SOLD = LW_B_FINANCED + 2,
    LW_B_FLOAT = LW_B_SOLD + 2,

    LW_B_SHORTAGE = LW_B_FLOAT + 2,
    LW_B_SHORTAGE_DISCOUNT,
    LW_B_SHORTAGE_SPAN,
    LW_B_BACKLOG,
    LW_B_WAITING = LW_B_BACKLOG + 2,
    LW_B_LOST = LW_B_WAITING + 2,

    LW_B_PRICE = LW_B_LOST + 2,
    LW_B_DEMAND, /* f(p) */

    LW_B_ADS,
    LW_B_LIFT, /* A^nu */
    LW_BASIS_SIZE
} lw_basis_id;

static inline int lw_axis_of(int id)
{
    return (id >= LW_B_SHORTAGE) + (id >= LW_B_PRICE) + (id >= LW_B_ADS);
}

/* At one policy. */
typedef struct {
    double value[LW_BASIS_SIZE];
    double carried, carried_past_due; /* as in lw_shelf; the second from the due date on */
} lw_basis;

typedef struct {
    const lw_inputs *inputs;
    const lw_decay *decay;
    double credit_period;
} lw_basis_context;

typedef struct {
    lw_basis at;
    double slope[LW_BASIS_SIZE], curvature[LW_BASIS_SIZE];
} lw_basis_derivatives;

/* Fills in the first and second derivatives from derivatives->at. */
void lw_differentiate_basis(const lw_basis_context *context, lw_basis_derivatives *derivatives);

typedef struct {
    lw_span value[LW_BASIS_SIZE], slope[LW_BASIS_SIZE];
} lw_basis_enclosure;

/* Holds every value and slope between two policies, of which `low` is lower in each decision. */
void lw_enclose_basis(const lw_basis_context *context, const lw_basis *low, const lw_basis *high,
                      lw_basis_enclosure *enclosure);

#endif
