#include "support/objective.h"

#include "inventory/model.h"

#include <math.h>

static bool is_within(double number, lw_span span)
{
    return number >= span.low * (1 - 1e-11) && number <= span.high * (1 + 1e-11);
}

static bool meets_limits(const lw_setting *setting, const lw_cycle *cycle)
{
    const lw_domain *domain = &setting->domain;
    const double pack = setting->inputs->value[LW_PACK_SIZE];
    const double whole = pack > 0 ? pack * round(cycle->order_qty / pack) : cycle->order_qty;
    return cycle->order_qty > 0 && is_within(cycle->order_qty, (lw_span){whole, whole}) &&
           is_within(cycle->order_qty, domain->quantity) &&
           is_within(cycle->length, domain->cycle) &&
           is_within(cycle->policy.stockout_time, domain->stockout) &&
           cycle->policy.shortage_length >= 0 &&
           (cycle->policy.shortage_length == 0 ||
            lw_is_given(setting->inputs, LW_BACKORDER_COST)) &&
           is_within(cycle->length,
                     (lw_span){0, lw_demand_end(setting->inputs, cycle->policy.price)});
}

static double case_gain(lw_setting *setting, const lw_piece *piece, lw_charge freight)
{
    const lw_inputs *inputs = setting->inputs;
    if (!lw_has_case(inputs, piece->case_index))
        return -INFINITY;
    if (inputs->model->stockout_span) {
        const lw_span span = inputs->model->stockout_span(
            inputs, setting->tiers[piece->tier].credit_period, piece->case_index);
        if (!is_within(piece->peak.at[LW_AXIS_STOCKOUT], span))
            return -INFINITY;
    }
    const lw_cycle cycle = lw_piece_cycle(setting, piece);
    lw_books books;
    lw_piece_account(setting, piece, &cycle, freight, &books);
    double sum = 0;
    for (int line = 0; line < LW_LINE_COUNT; line++)
        sum += books.line[line];
    return books.condition[0] >= 0 && books.condition[1] >= 0 ? sum / books.span : -INFINITY;
}

double policy_gain(lw_setting *setting, const lw_policy *policy)
{
    lw_piece piece = {
        .peak.at = {policy->stockout_time, policy->shortage_length, policy->price, policy->ads}};
    lw_cycle cycle;
    lw_gauge_measure(&setting->gauge, policy, INFINITY, &cycle);
    if (!meets_limits(setting, &cycle))
        return -INFINITY;
    while (piece.tier + 1 < setting->tier_count &&
           lw_reaches(cycle.order_qty, setting->tiers[piece.tier + 1].quantity.low))
        piece.tier++;
    const lw_charge freight = lw_load_of(setting->inputs, cycle.order_qty).charge;
    double best = -INFINITY;
    for (; piece.case_index < setting->inputs->model->case_count; piece.case_index++)
        best = fmax(best, case_gain(setting, &piece, freight));
    return best;
}
