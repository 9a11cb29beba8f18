#include "support/objective.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "models/accounts.h"

#include <math.h>

static bool is_within(double number, lw_span span)
{
    return number >= span.low * (1 - 1e-11) && number <= span.high * (1 + 1e-11);
}

static bool meets_limits(const lw_solver_context *solver, const lw_cycle *cycle)
{
    const lw_domain *domain = &solver->domain;
    const double pack = solver->inputs->value[LW_PACK_SIZE];
    const double whole = pack > 0 ? pack * round(cycle->order_qty / pack) : cycle->order_qty;
    return cycle->order_qty > 0 && is_within(cycle->order_qty, (lw_span){whole, whole}) &&
           is_within(cycle->order_qty, domain->quantity) &&
           is_within(cycle->length, domain->cycle) &&
           is_within(cycle->policy.stockout_time, domain->stockout) &&
           cycle->policy.shortage_length >= 0 &&
           (cycle->policy.shortage_length == 0 || lw_is_given(solver->inputs, LW_BACKORDER_COST)) &&
           is_within(cycle->length,
                     (lw_span){0, lw_demand_end(solver->inputs, cycle->policy.price)});
}

static double case_gain(lw_solver_context *solver, const lw_subproblem *subproblem,
                        lw_charge freight)
{
    const lw_inputs *inputs = solver->inputs;
    if (!lw_has_case(inputs, subproblem->case_index))
        return -INFINITY;
    if (inputs->model->stockout_span) {
        const lw_span span = inputs->model->stockout_span(
            inputs, solver->tiers[subproblem->tier].credit_period, subproblem->case_index);
        if (!is_within(subproblem->optimum.at[LW_AXIS_STOCKOUT], span))
            return -INFINITY;
    }
    const lw_cycle cycle = lw_subproblem_cycle(solver, subproblem);
    lw_books books;
    const lw_ledger ledger = lw_subproblem_ledger(solver, subproblem, freight);
    lw_account(&ledger, &cycle, &books);
    double sum = 0;
    for (int line = 0; line < LW_LINE_COUNT; line++)
        sum += books.line[line];
    return books.condition[0] >= 0 && books.condition[1] >= 0 ? sum / books.span : -INFINITY;
}

double policy_gain(lw_solver_context *solver, const lw_policy *policy)
{
    lw_subproblem subproblem = {
        .optimum.at = {policy->stockout_time, policy->shortage_length, policy->price, policy->ads}};
    lw_cycle cycle;
    lw_measure_cycle(&solver->cache, policy, INFINITY, &cycle);
    if (!meets_limits(solver, &cycle))
        return -INFINITY;
    while (subproblem.tier + 1 < solver->tier_count &&
           lw_reaches(cycle.order_qty, solver->tiers[subproblem.tier + 1].quantity.low))
        subproblem.tier++;
    const lw_charge freight = lw_load_of(solver->inputs, cycle.order_qty).charge;
    double best = -INFINITY;
    for (; subproblem.case_index < solver->inputs->model->case_count; subproblem.case_index++)
        best = fmax(best, case_gain(solver, &subproblem, freight));
    return best;
}
