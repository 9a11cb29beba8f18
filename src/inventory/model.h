/* What a model supplies: its parameters, its ledger and its cases. The rest is shared. */
#ifndef LW_INVENTORY_MODEL_H
#define LW_INVENTORY_MODEL_H

#include "base/span.h"
#include "inventory/ledger.h"
#include "scenario/result.h"

typedef enum {
    LW_PROFIT,
    LW_COST,
    LW_PROFIT_IF_PRICED
} lw_objective;

/* A case is a region in which the ledger is one smooth formula. */
typedef struct {
    const char *name;
    const char *meaning;
    bool pays_early; /* takes the cash discount */
} lw_case;

struct lw_model {
    const char *name;
    const char *summary;
    const char *source;
    lw_objective objective;

    lw_parameters parameters;
    lw_parameters may_be_auto;
    lw_parameters auto_by_default;
    bool has_undiscounted_interest; /* measure H(M) with w = 1 */
    bool is_concave_when_steady;    /* see peaks.c */
    bool checks_curvature;          /* report the second-order test of the optimum */

    const lw_case *cases;
    size_t case_count;

    /* Fills the books, which lw_books_open has started. The search steps slightly outside a case,
     * so the formula must carry on smoothly there. */
    void (*account)(const lw_inputs *inputs, const lw_cycle *cycle, const lw_order_terms *terms,
                    size_t case_index, lw_books *books);

    /* The rest may be NULL. */

    /* False for a case that these inputs rule out for every policy. */
    bool (*has_case)(const lw_inputs *inputs, size_t case_index);
    /* The stockout times that fall in a case; the span may be empty. */
    lw_span (*stockout_span)(const lw_inputs *inputs, double credit_period, size_t case_index);
    /* Rules beyond the parameters' own ranges. */
    bool (*check)(const lw_inputs *inputs, lw_error *error);
    /* Adds the model's own warnings to a solved result. */
    void (*warn)(const lw_inputs *inputs, lw_result *result);
    /* What it means when no policy meets the conditions in the books. */
    const char *unmet_condition;
};

/* Every model takes these. */
#define LW_COMMON_PARAMETERS                                                                       \
    (LW_BIT(LW_MODEL) | LW_BIT(LW_ITEM) | LW_BIT(LW_SUPPLIER) | LW_BIT(LW_DEMAND) |                \
     LW_BIT(LW_ORDER_COST) | LW_BIT(LW_UNIT_COST) | LW_BIT(LW_PRICE) | LW_BIT(LW_MARKUP) |         \
     LW_BIT(LW_REFERENCE_PRICE) | LW_BIT(LW_HOLDING_COST) | LW_BIT(LW_DECAY) | LW_BIT(LW_ADS) |    \
     LW_BIT(LW_AD_ELASTICITY) | LW_BIT(LW_LEAD_TIME) | LW_BIT(LW_MAX_CYCLE) | LW_SEEN_PRICES |     \
     LW_PINS)
#define LW_BACKLOG_PARAMETERS (LW_BIT(LW_BACKORDER_COST) | LW_BIT(LW_IMPATIENCE))
#define LW_CREDIT_PARAMETERS                                                                       \
    (LW_BIT(LW_CREDIT_PERIOD) | LW_BIT(LW_EARN_RATE) | LW_BIT(LW_CHARGE_RATE))

static inline bool lw_seeks_profit(const lw_inputs *inputs)
{
    const lw_objective objective = inputs->model->objective;
    return objective == LW_PROFIT || (objective == LW_PROFIT_IF_PRICED && lw_has_price(inputs));
}

static inline bool lw_has_case(const lw_inputs *inputs, size_t case_index)
{
    return !inputs->model->has_case || inputs->model->has_case(inputs, case_index);
}

#endif
