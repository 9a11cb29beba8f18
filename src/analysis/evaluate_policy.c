#include "analysis/evaluate_policy.h"

#include "inventory/model.h"
#include "inventory/tariff.h"
#include "solver/evaluate.h"
#include "solver/solver.h"

#include <math.h>

typedef struct {
    const lw_input_change *first;
    const double *policy;
    double order_qty, backlog;
    bool rounds_order; /* move the order to the nearest that the supplier allows */
    bool charges_unsold;
} fixed_policy;

static double allowed_order(const lw_inputs *inputs, double order_qty)
{
    const double pack = inputs->value[LW_PACK_SIZE];
    lw_span allowed = {inputs->value[LW_MIN_ORDER], inputs->value[LW_MAX_ORDER]};
    if (!lw_fit_to_packs(inputs, &allowed))
        return order_qty;
    return lw_clamp(pack > 0 ? pack * round(order_qty / pack) : order_qty, allowed);
}

static void evaluate(const lw_inputs *given, const void *context, lw_result *result)
{
    const fixed_policy *kept = context;
    lw_inputs inputs = *given;
    if (lw_is_auto(&inputs, LW_PRICE) && kept->policy[LW_R_PRICE] > 0)
        lw_inputs_set(&inputs, LW_PRICE, kept->policy[LW_R_PRICE]);
    if (lw_is_auto(&inputs, LW_ADS))
        lw_inputs_set(&inputs, LW_ADS, kept->policy[LW_R_ADS]);
    const double order_qty =
        kept->rounds_order ? allowed_order(&inputs, kept->order_qty) : kept->order_qty;
    if (!lw_has_any(inputs.automatic)) {
        (kept->charges_unsold ? lw_evaluate_wasteful_order : lw_evaluate_order)(
            &inputs, order_qty, lw_min(kept->backlog, order_qty), result);
        return;
    }
    /* The policy has no price, so one is still to be chosen. */
    lw_inputs_clear(&inputs, LW_SET(LW_PINS));
    lw_inputs_set(&inputs, LW_ORDER_QTY, order_qty);
    if (kept->backlog == 0)
        lw_inputs_clear(&inputs, LW_SET(LW_BACKLOG_PARAMETERS));
    lw_solve(&inputs, result);
}

static void price_with_supplier(const lw_offers *offers, const char *supplier,
                                const fixed_policy *kept, lw_result *priced)
{
    const lw_method method = {evaluate, kept};
    bool is_found = false;
    for (size_t i = 0; *supplier && i < offers->count; i++) {
        if (!lw_equal(offers->items[i].spec.text[LW_SUPPLIER], supplier))
            continue;
        lw_result result;
        lw_offer_run(&offers->items[i], kept->first, &method, &result);
        if (!is_found || lw_result_gain(&result) > lw_result_gain(priced))
            *priced = result;
        is_found = true;
    }
    if (!is_found)
        lw_run_best_offer(offers, kept->first, &method, priced);
}

static void evaluate_under(const lw_offers *offers, const lw_input_change *change,
                           const lw_result *policy, bool charges_unsold, lw_result *priced)
{
    const double *figure = policy->figure;
    const fixed_policy kept = {
        change, figure, figure[LW_R_ORDER_QTY], figure[LW_R_MAX_BACKLOG], false, charges_unsold};
    price_with_supplier(offers, policy->supplier, &kept, priced);
    if (lw_is_solved(priced) && kept.backlog > 0 &&
        !lw_is_given(&offers->items[0].inputs, LW_BACKORDER_COST)) {
        lw_result_start(priced, offers->items[0].inputs.model->name);
        priced->status = LW_INFEASIBLE;
        LW_REMARK(&priced->warnings, LW_SAY_SHORTAGE_NOT_ALLOWED);
    }
}

void lw_evaluate_under(const lw_offers *offers, const lw_input_change *change,
                       const lw_result *policy, lw_result *priced)
{
    evaluate_under(offers, change, policy, false, priced);
}

void lw_evaluate_with_unsold(const lw_offers *offers, const lw_input_change *change,
                             const lw_result *policy, lw_result *priced)
{
    evaluate_under(offers, change, policy, true, priced);
}

/* Part of the way from one policy to another. Orders may differ by many orders of magnitude. */
static fixed_policy between(const double *from, const double *to, double share)
{
    const double order_qty =
        from[LW_R_ORDER_QTY] * pow(to[LW_R_ORDER_QTY] / from[LW_R_ORDER_QTY], share);
    const double short_share = (1 - share) * from[LW_R_MAX_BACKLOG] / from[LW_R_ORDER_QTY] +
                               share * to[LW_R_MAX_BACKLOG] / to[LW_R_ORDER_QTY];
    return (fixed_policy){.policy = from,
                          .order_qty = order_qty,
                          .backlog = short_share * order_qty,
                          .rounds_order = true};
}

void lw_evaluate_nearest(const lw_offers *offers, const lw_input_change *change,
                         const lw_result *policy, const lw_result *optimum, lw_result *priced)
{
    enum {
        HALVINGS = 36
    };
    *priced = *optimum;
    lw_span share = {0, 1}; /* of the way to the optimum: infeasible at low, feasible at high */
    for (int i = 0; lw_is_solved(optimum) && share.high > 0 && i <= HALVINGS; i++) {
        const double trial = i == 0 ? 0 : (share.low + share.high) / 2;
        fixed_policy kept = between(policy->figure, optimum->figure, trial);
        kept.first = change;
        lw_result result;
        price_with_supplier(offers, policy->supplier, &kept, &result);
        if (lw_is_solved(&result))
            *priced = result;
        *(lw_is_solved(&result) ? &share.high : &share.low) = trial;
    }
}
