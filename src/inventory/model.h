/* What a model supplies, besides its ledger in models/ledgers.h. The rest is shared. */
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

/* The name of a case that has no rival, and so goes without saying. */
#define LW_ONLY_CASE "standard"

/* A case is a region in which the ledger is one smooth formula. */
typedef struct {
    const char *name;
    const char *meaning;
    bool pays_early;     /* takes the cash discount */
    int condition_count; /* that its books set */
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

    bool has_numbered_tiers; /* its paper names the tier even if there is one */
    bool is_published;       /* a paper's, whose books may leave things out */
    bool checks_curvature;   /* report the second-order test of the optimum */

    const lw_case *cases;
    size_t case_count;

    /* The rest may be NULL. */

    /* False for a case that these inputs rule out for every policy. */
    bool (*has_case)(const lw_inputs *inputs, size_t case_index);
    /* The stockout times that fall in a case; the span may be empty. */
    lw_span (*stockout_span)(const lw_inputs *inputs, double credit_period, size_t case_index);
    /* With steady demand at this rate: whether a cycle's net, less `gain` times its span, is
     * concave in the units shelved and backlogged. docs/models.md has the argument. */
    bool (*is_concave)(const lw_inputs *inputs, double price, double rate, double ads, double gain);
    /* Rules beyond the parameters' own ranges. */
    bool (*check)(const lw_inputs *inputs, lw_error *error);
    /* Adds the model's own warnings to a solved result. */
    void (*warn)(const lw_inputs *inputs, lw_result *result);
    /* Why no policy meets the conditions in the books; 0 if the books set none. */
    lw_remark_code unmet_condition;
};

/* For a model's list of parameters. Every model takes the first group. */
#define LW_COMMON_PARAMETERS                                                                       \
    LW_WITH(MODEL), LW_WITH(ITEM), LW_WITH(SUPPLIER), LW_WITH(DEMAND), LW_WITH(ORDER_COST),        \
        LW_WITH(UNIT_COST), LW_WITH(PRICE), LW_WITH(MARKUP), LW_WITH(REFERENCE_PRICE),             \
        LW_WITH(HOLDING_COST), LW_WITH(DECAY), LW_WITH(ADS), LW_WITH(AD_ELASTICITY),               \
        LW_WITH(LEAD_TIME), LW_WITH(MAX_CYCLE), LW_SEEN_PRICES, LW_PINS
#define LW_BACKLOG_PARAMETERS LW_WITH(BACKORDER_COST), LW_WITH(IMPATIENCE)
#define LW_CREDIT_PARAMETERS LW_WITH(CREDIT_PERIOD), LW_WITH(EARN_RATE), LW_WITH(CHARGE_RATE)

/* Every parameter at its default. */
void lw_inputs_start(lw_inputs *inputs, const lw_model *model);
/* Reads one value on its own. Fails if it is malformed or the model does not use it. */
bool lw_inputs_read(lw_inputs *inputs, lw_parameter_id id, const char *text, lw_error *error);

static inline bool lw_seeks_profit(const lw_inputs *inputs)
{
    const lw_objective objective = inputs->model->objective;
    return objective == LW_PROFIT || (objective == LW_PROFIT_IF_PRICED && lw_has_price(inputs));
}

/* Whether is_concave applies at all. */
static inline bool lw_has_concave_books(const lw_inputs *inputs)
{
    return inputs->model->is_concave && inputs->value[LW_DEMAND_TREND] == 0 &&
           inputs->value[LW_INFLATION] >= 0;
}

/* The shortage's part of is_concave: a unit's share of `gain` is no worse than never ordering. */
static inline bool lw_is_shortage_concave(const lw_inputs *inputs, double unit_gain)
{
    const double *value = inputs->value;
    return !lw_is_given(inputs, LW_BACKORDER_COST) ||
           value[LW_BACKORDER_COST] +
                   value[LW_IMPATIENCE] * (value[LW_LOST_SALE_COST] + unit_gain) >=
               0;
}

static inline bool lw_has_case(const lw_inputs *inputs, size_t case_index)
{
    return !inputs->model->has_case || inputs->model->has_case(inputs, case_index);
}

#endif
