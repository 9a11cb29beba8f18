#include "analysis/explain.h"

#include "inventory/model.h"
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

static lw_word order_of(const lw_result *result)
{
    return lw_quantity(result->figure[LW_R_ORDER_QTY]);
}

static void explain_pins(const lw_offers *offers, lw_result *result)
{
    lw_result best;
    lw_solve_best_offer(offers, &lw_unpinned, &best);
    if (!lw_is_solved(&best))
        return;
    const bool switches = !lw_equal(best.supplier, result->supplier);
    char policy[LW_MESSAGE_SIZE];
    lw_format(policy, sizeof policy, "%s units%s%s every %s", order_of(&best).text,
              switches ? " from " : "", switches ? best.supplier : "",
              lw_duration(best.figure[LW_R_CYCLE]).text);
    if (!lw_is_solved(result))
        lw_result_note(result, "Unpinned, the optimum is %s.", policy);
    else if (advantage(&best, result) > 0)
        lw_result_note(result, "The optimum, %s, would gain %s a year over this policy (%s %s).",
                       policy, lw_money(advantage(&best, result)).text, lw_objective_name(&best),
                       lw_money(best.figure[LW_R_VALUE]).text);
    else
        lw_result_note(result, "The pinned policy is as good as the optimum.");
}

static void explain_limit(const lw_inputs *inputs, lw_parameter_id id, const char *name,
                          lw_result *result)
{
    if (!lw_is_given(inputs, id))
        return;
    lw_inputs freed = *inputs;
    lw_inputs_clear(&freed, LW_BIT(id));
    lw_result without;
    lw_solve(&freed, &without);
    if (lw_is_solved(&without) && advantage(&without, result) > 0)
        lw_result_note(
            result, "The %s of %s binds and costs %s a year; without it you would order %s.", name,
            id == LW_SHELF_LIFE ? lw_duration(inputs->value[id]).text
                                : lw_quantity(inputs->value[id]).text,
            lw_money(advantage(&without, result)).text, order_of(&without).text);
}

/* What changes on entering a tier: "480 units (unit cost 1.12, credit 45 days)". */
static lw_word describe_break(const lw_tier *tier)
{
    const bool cheaper = tier->goods.per_unit != tier[-1].goods.per_unit;
    const bool longer = tier->credit_period != tier[-1].credit_period || !cheaper;
    lw_word word;
    lw_format(word.text, sizeof word.text, "%s units (%s%s%s%s%s)",
              lw_quantity(tier->quantity.low).text, cheaper ? "unit cost " : "",
              cheaper ? lw_unit_price(tier->goods.per_unit).text : "",
              cheaper && longer ? ", " : "", longer ? "credit " : "",
              longer ? lw_duration(tier->credit_period).text : "");
    return word;
}

static void explain_breaks(const lw_inputs *inputs, lw_result *result)
{
    lw_tier tiers[LW_MAX_TIERS];
    const size_t count = lw_tiers(inputs, tiers);
    const size_t chosen = (size_t)result->figure[LW_R_TIER] - 1;
    lw_result other;
    double lead = INFINITY;
    for (size_t tier = 0; tier < chosen; tier++) {
        lw_solve_within(inputs, (lw_scope){tier, LW_ANY}, &other);
        lead = lw_min(lead, advantage(result, &other));
    }
    if (isfinite(lead))
        lw_result_note(result,
                       "Reaching the break at %s gains %s a year over the best smaller order.",
                       describe_break(&tiers[chosen]).text, lw_money(lead).text);
    if (chosen + 1 == count)
        return;
    lw_solve_within(inputs, (lw_scope){chosen + 1, LW_ANY}, &other);
    if (lw_is_solved(&other))
        lw_result_note(result, "The next break, at %s, would lose %s a year.",
                       describe_break(&tiers[chosen + 1]).text,
                       lw_money(advantage(result, &other)).text);
    else
        lw_result_note(result, "The next break, at %s, is out of reach: %s.",
                       describe_break(&tiers[chosen + 1]).text, other.warnings);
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
            lw_result_note(result, "%s the %s cash discount gains %s a year over %s it.",
                           skips ? "Skipping" : "Taking",
                           lw_percent(inputs->value[LW_CASH_DISCOUNT]).text,
                           lw_money(advantage(result, &other)).text, skips ? "taking" : "skipping");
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
            lw_result_note(result, "%s's terms allow no policy.", other.supplier);
        if (lw_result_gain(&other) > lw_result_gain(&second))
            second = other;
    }
    if (lw_is_solved(&second))
        lw_result_note(result, "%s beats the next best supplier, %s, by %s a year.",
                       result->supplier, second.supplier,
                       lw_money(advantage(result, &second)).text);
    if (chosen->code)
        lw_result_note(result, "The supplier's code for this quote is %s.", chosen->code);
}

static double cost_at(const lw_inputs *inputs, double stockout_time, double cycle)
{
    lw_inputs pinned = *inputs;
    lw_inputs_set(&pinned, LW_STOCKOUT, stockout_time);
    lw_inputs_set(&pinned, LW_CYCLE, cycle);
    lw_result result;
    lw_solve(&pinned, &result);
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
    if (result->status != LW_OPTIMAL || isnan(determinant))
        lw_result_note(
            result,
            "The second-order (Hessian) check does not apply: the optimum lies on a boundary.");
    else
        lw_result_note(result,
                       "Second-order (Hessian) check: the cost's second derivatives are %.5g in "
                       "t1, %.5g in T and %.5g mixed; "
                       "the determinant is %.5g, so this is %s.",
                       in_t1, in_cycle, mixed, determinant,
                       in_t1 > 0 && determinant > 0 ? "a strict minimum" : "not a strict minimum");
}

void lw_explain(const lw_offers *offers, const lw_offer *offer, lw_result *result)
{
    const lw_inputs *inputs = &offer->inputs;
    if (result->status == LW_INVALID)
        return;
    const bool is_pinned = (inputs->given & LW_PINS) != 0;
    if (is_pinned)
        explain_pins(offers, result);
    if (!lw_is_solved(result))
        return;
    explain_supplier(offers, offer, result);
    explain_cash_discount(inputs, result);
    if (is_pinned)
        return;
    explain_limit(inputs, LW_SHELF_LIFE, "shelf life", result);
    explain_limit(inputs, LW_MIN_ORDER, "minimum order", result);
    explain_limit(inputs, LW_MAX_ORDER, "maximum order", result);
    explain_limit(inputs, LW_PACK_SIZE, "pack size", result);
    explain_breaks(inputs, result);
    if (inputs->model->checks_curvature)
        explain_curvature(inputs, result);
}
