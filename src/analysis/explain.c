#include "analysis/explain.h"

#include "inventory/model.h"
#include "models/registry.h"
#include "solver/evaluate.h"
#include "solver/solver.h"

#include <math.h>

/* What `better` gains over `worse` a year; 0 if that is within rounding. */
static double advantage(const lw_result *better, const lw_result *worse)
{
    const double gain = lw_result_gain(better) - lw_result_gain(worse);
    const double size =
        fabs(better->figure[LW_R_VALUE]) + fabs(better->figure[LW_R_LEDGER + LW_LINE_PURCHASES]);
    return fabs(gain) > 1e-9 * size ? gain : 0;
}

static void explain_pins(const lw_offers *offers, const lw_inputs *inputs, lw_proof_effort effort,
                         lw_result *result)
{
    lw_result best;
    lw_prove_best_offer(offers, &lw_unpinned, effort, &best);
    if (!lw_is_solved(&best))
        return;
    if (!lw_is_solved(result)) {
        LW_REMARK(&result->notes, LW_SAY_UNPINNED_OPTIMUM);
    } else if (advantage(&best, result) > 0) {
        LW_REMARK(&result->notes, LW_SAY_OPTIMUM_GAINS,
                  {advantage(&best, result), best.figure[LW_R_VALUE]}, {lw_objective_name(&best)});
    } else if (advantage(&best, result) < 0) {
        LW_REMARK(&result->notes,
                  result->figure[LW_R_CYCLE] > inputs->value[LW_MAX_CYCLE]
                      ? LW_SAY_PINNED_BEYOND_SEARCH
                      : LW_SAY_PINNED_BEATS_SEARCH,
                  {-advantage(&best, result)});
    } else {
        LW_REMARK(&result->notes, LW_SAY_PINNED_IS_OPTIMAL);
        return;
    }
    LW_REMARK(&result->notes,
              lw_equal(best.supplier, result->supplier) ? LW_SAY_POLICY : LW_SAY_POLICY_FROM,
              {best.figure[LW_R_ORDER_QTY], best.figure[LW_R_CYCLE]}, {best.supplier});
}

static void explain_limit(const lw_inputs *inputs, lw_parameter_id id, lw_remark_code code,
                          lw_result *result)
{
    if (!lw_is_given(inputs, id))
        return;
    lw_inputs freed = *inputs;
    lw_inputs_clear(&freed, lw_only(id));
    lw_result without;
    lw_solve(&freed, &without);
    if (lw_is_solved(&without) && advantage(&without, result) > 0)
        LW_REMARK(&result->notes, code,
                  {inputs->value[id], advantage(&without, result), without.figure[LW_R_ORDER_QTY]});
}

/* What changes on entering a tier. */
static void note_break(const lw_tier *tier, lw_result *result)
{
    const bool is_cheaper = tier->goods.per_unit != tier[-1].goods.per_unit;
    const bool is_longer = tier->credit_period != tier[-1].credit_period;
    const bool is_freer = tier->fee[0] + tier->fee[1] < tier[-1].fee[0] + tier[-1].fee[1];
    LW_REMARK(&result->notes,
              !is_cheaper
                  ? (is_longer || !is_freer ? LW_SAY_CREDIT_BREAK : LW_SAY_FREE_DELIVERY_BREAK)
              : is_longer ? LW_SAY_PRICE_AND_CREDIT_BREAK
                          : LW_SAY_PRICE_BREAK,
              {tier->quantity.low, tier->goods.per_unit, tier->credit_period});
}

static void explain_breaks(const lw_inputs *inputs, lw_result *result)
{
    lw_tier tiers[LW_MAX_TIERS];
    const size_t count = lw_tiers_alone(inputs, tiers);
    const size_t chosen = (size_t)result->figure[LW_R_TIER] - 1;
    const double fee = tiers[chosen].fee[lw_case_of(result)->pays_early];
    if (fee > 0)
        LW_REMARK(&result->notes, LW_SAY_BEARS_DELIVERY_FEE, {fee});
    lw_result other;
    double lead = INFINITY;
    for (size_t tier = 0; tier < chosen; tier++) {
        lw_solve_within(inputs, (lw_scope){tier, LW_ANY}, &other);
        lead = lw_min(lead, advantage(result, &other));
    }
    if (isfinite(lead)) {
        LW_REMARK(&result->notes, LW_SAY_BREAK_GAINS, {lead});
        note_break(&tiers[chosen], result);
    }
    if (chosen + 1 == count)
        return;
    lw_solve_within(inputs, (lw_scope){chosen + 1, LW_ANY}, &other);
    if (lw_is_solved(&other))
        LW_REMARK(&result->notes, LW_SAY_NEXT_BREAK_LOSES, {advantage(result, &other)});
    else
        LW_REMARK(&result->notes, LW_SAY_NEXT_BREAK_INFEASIBLE);
    note_break(&tiers[chosen + 1], result);
    if (!lw_is_solved(&other))
        lw_remarks_add_all(&result->notes, &other.warnings);
}

static void explain_cash_discount(const lw_inputs *inputs, lw_result *result)
{
    const lw_model *model = inputs->model;
    for (size_t i = 0; inputs->value[LW_CASH_DISCOUNT] > 0 && i < model->case_count; i++) {
        if (!lw_has_case(inputs, i) || lw_equal(model->cases[i].name, result->case_name))
            continue;
        lw_result other;
        lw_solve_within(inputs, (lw_scope){LW_ANY, i}, &other);
        const bool skips = model->cases[i].pays_early;
        if (lw_is_solved(&other))
            LW_REMARK(&result->notes,
                      skips ? LW_SAY_SKIPPING_DISCOUNT_GAINS : LW_SAY_TAKING_DISCOUNT_GAINS,
                      {inputs->value[LW_CASH_DISCOUNT], advantage(result, &other)});
    }
}

static void explain_supplier(const lw_offers *offers, const lw_offer *chosen, lw_result *result)
{
    lw_result second = {.status = LW_INVALID};
    for (size_t i = 0; i < offers->count; i++) {
        lw_result other;
        if (lw_equal(offers->items[i].spec.text[LW_SUPPLIER], result->supplier))
            continue;
        lw_offer_solve(&offers->items[i], NULL, &other);
        if (other.status == LW_INFEASIBLE && offers->count <= 4)
            LW_REMARK(&result->notes, LW_SAY_SUPPLIER_INFEASIBLE, .texts = {other.supplier});
        if (lw_result_gain(&other) > lw_result_gain(&second))
            second = other;
    }
    if (lw_is_solved(&second))
        LW_REMARK(&result->notes, LW_SAY_SUPPLIER_WINS, {advantage(result, &second)},
                  {result->supplier, second.supplier});
    if (chosen->code)
        LW_REMARK(&result->notes, LW_SAY_SUPPLIER_CODE, .texts = {chosen->code});
}

static double cost_at(const lw_inputs *inputs, double stockout_time, double cycle)
{
    lw_result result;
    lw_evaluate_times(inputs, stockout_time, cycle, &result);
    return result.figure[LW_R_VALUE];
}

/* Central differences of the cost in t1 and T. */
static void explain_curvature(const lw_inputs *inputs, lw_result *result)
{
    const double t1 = result->figure[LW_R_STOCKOUT];
    const double cycle = result->figure[LW_R_CYCLE];
    const double step = 3e-4 * cycle;
    double cost[3][3];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            cost[i][j] = cost_at(inputs, t1 + (i - 1) * step, cycle + (j - 1) * step);
    const double in_t1 = (cost[2][1] - 2 * cost[1][1] + cost[0][1]) / (step * step);
    const double in_cycle = (cost[1][2] - 2 * cost[1][1] + cost[1][0]) / (step * step);
    const double mixed = (cost[2][2] - cost[2][0] - cost[0][2] + cost[0][0]) / (4 * step * step);
    const double determinant = in_t1 * in_cycle - mixed * mixed;
    if (result->status != LW_OPTIMAL || isnan(determinant)) {
        LW_REMARK(&result->notes, LW_SAY_HESSIAN_ON_BOUNDARY);
        return;
    }
    LW_REMARK(&result->notes, LW_SAY_HESSIAN, {in_t1, in_cycle, mixed, determinant});
    LW_REMARK(&result->notes,
              in_t1 > 0 && determinant > 0 ? LW_SAY_STRICT_MINIMUM : LW_SAY_NO_STRICT_MINIMUM);
}

void lw_explain(const lw_offers *offers, const lw_offer *offer, lw_proof_effort effort,
                lw_result *result)
{
    const lw_inputs *inputs = &offer->inputs;
    if (result->status == LW_INVALID)
        return;
    const bool is_pinned = lw_is_pinned(inputs);
    if (is_pinned)
        explain_pins(offers, inputs, effort, result);
    if (!lw_is_solved(result))
        return;
    explain_supplier(offers, offer, result);
    explain_cash_discount(inputs, result);
    if (is_pinned)
        return;
    explain_limit(inputs, LW_SHELF_LIFE, LW_SAY_SHELF_LIFE_BINDS, result);
    explain_limit(inputs, LW_MIN_ORDER, LW_SAY_MIN_ORDER_BINDS, result);
    explain_limit(inputs, LW_MAX_ORDER, LW_SAY_MAX_ORDER_BINDS, result);
    explain_limit(inputs, LW_PACK_SIZE, LW_SAY_PACK_SIZE_BINDS, result);
    explain_breaks(inputs, result);
    if (inputs->model->checks_curvature)
        explain_curvature(inputs, result);
}
