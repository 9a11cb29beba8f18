/* This morning's order: a line for each item. */
#ifndef LW_ORDERING_ORDER_H
#define LW_ORDERING_ORDER_H

#include "daily/joint_line.h"
#include "joint/basket.h"
#include "scenario/spec.h"

#include <stdint.h>

typedef enum {
    LW_TO_ORDER,
    LW_PLACED, /* by this command */
    LW_ALREADY_PLACED,
    LW_ENOUGH,
    LW_DELIVERY_SKIPPED,
    LW_OVER_BUDGET,
    LW_NOT_TODAY,

    LW_NEEDS_COUNT,
    LW_DUPLICATE,
    LW_NOT_ORDERABLE
} lw_advice_status;

typedef struct {
    char *name, *supplier, *code;
    int64_t scenario_id;
    lw_spec inputs;
    lw_advice_status status;
    double units, advised_units; /* the first is 0 if nothing is to be ordered */
    double usual_units;          /* for steady demand; NaN if there is none */
    double placed_units, placed_goods;
    int64_t number; /* once this command has placed it */

    double pack, unit_cost;
    double on_hand, on_order;
    lw_decision decision;
    char *warnings; /* one a line */

    bool is_joint;  /* it is chosen together with others, and has the rest */
    bool is_typed;  /* its units are the buyer's own, and stay */
    bool is_hidden; /* it was not asked for, but shares a delivery with one that was */
    lw_delivery_terms terms;
    lw_fee_share share;
    lw_joint_line joint;
    double joint_units; /* as advised with the others */
    double fee;         /* its part of today's */
} lw_advice;

typedef struct {
    char *supplier, *text;
    bool is_made;
} lw_delivery_note;

typedef struct {
    long day;
    lw_advice *lines; /* by name */
    size_t count;
    lw_delivery_note *deliveries;
    size_t delivery_count;
    double budget; /* infinite for none */
    double spent;  /* of it, on orders that were placed earlier that day */
    double budget_cost;
} lw_order;

void lw_advice_free(lw_advice *line);

void lw_order_free(lw_order *order);

#endif
