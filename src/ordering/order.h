/* This morning's order: a line for each item. It is made in steps, and keeps what each one found:
 *
 *   1. the caller reads each item, and gives its line a position;
 *   2. lw_list_options decides the lines that stand alone, and lists what the others could order;
 *   3. lw_choose_order_together picks from those;
 *   4. the caller places it. */
#ifndef LW_ORDERING_ORDER_H
#define LW_ORDERING_ORDER_H

#include "daily/joint_line.h"
#include "daily/morning.h"
#include "joint/basket.h"
#include "scenario/spec.h"

#include <stdint.h>

/* Those before LW_NEEDS_COUNT have been decided. */
typedef enum {
    LW_TO_ORDER,
    LW_PLACED, /* by this command */
    LW_ALREADY_PLACED,
    LW_ENOUGH,
    LW_UNPROFITABLE,
    LW_DELIVERY_SKIPPED,
    LW_OVER_BUDGET,
    LW_NOT_TODAY,

    LW_NEEDS_COUNT,
    LW_DUPLICATE,
    LW_INACTIVE,
    LW_NOT_ORDERABLE
} lw_advice_status;

/* All that is known of an item this morning, so that its line can be decided again with no
 * database. */
typedef struct {
    lw_daily_item item;
    lw_item_sales sales;
    lw_demand_facts facts;
    lw_forecast forecast;
    lw_stock stock;
    void *shared; /* holds the shop's model, which the facts point to */
    void (*release_shared)(void *shared);
} lw_position;

/* Takes over the morning's forecast, the sales and the stock. */
lw_position *lw_position_of(lw_morning *morning, lw_item_sales *sales, lw_stock stock);

typedef struct {
    char *name, *supplier, *code;
    int64_t scenario_id, item;
    lw_spec inputs;
    lw_position *position; /* NULL for a line that cannot be ordered */
    lw_advice_status status;
    double units, advised_units;       /* the first is 0 if nothing is to be ordered */
    double usual_units;                /* for steady demand; NaN if there is none */
    double placed_units, placed_goods; /* the first is NaN if none were placed that day */
    int64_t number;                    /* once this command has placed it */
    long last_active_day;              /* of an inactive item */

    double pack, unit_cost;
    double on_hand, on_order; /* the first is NaN if it was never counted */
    double count_value;       /* what a count would save */
    bool is_worth_counting;
    lw_decision decision;
    lw_remarks warnings;

    bool is_joint;  /* it is chosen together with others, and has the rest */
    bool is_typed;  /* its units are the buyer's own, and stay */
    bool is_hidden; /* it was not asked for, but shares a delivery with one that was */
    lw_delivery_terms terms;
    lw_fee_share share;
    lw_joint_line joint;
    double joint_units; /* as advised with the others */
    double fee;         /* its part of today's */
} lw_advice;

/* A delivery as it was chosen, with the lines that had a choice to make. */
typedef struct {
    lw_basket basket;
    lw_advice **lines;
} lw_chosen_delivery;

typedef struct {
    long day;
    lw_advice *lines; /* by name, and then the hidden ones */
    size_t count;
    lw_chosen_delivery *deliveries;
    size_t delivery_count;
    double budget; /* infinite for none */
    double spent;  /* of it, on orders that were placed earlier that day */
    double budget_cost;
} lw_order;

/* Those that were asked for. */
size_t lw_shown_lines(const lw_order *order);

void lw_advice_free(lw_advice *line);
void lw_forget_deliveries(lw_order *order);
void lw_order_free(lw_order *order);

#endif
