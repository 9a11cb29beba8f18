#include "solver/subproblem.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "models/accounts.h"

#include <math.h>

void lw_solver_context_start(lw_solver_context *solver, const lw_inputs *inputs)
{
    solver->inputs = inputs;
    solver->unsold = 0;
    solver->has_cut_climb = false;
    solver->domain = lw_domain_of(inputs);
    solver->tier_count = lw_tiers_alone(inputs, solver->tiers);
    lw_cycle_cache_start(&solver->cache, inputs);
    solver->decay_time = lw_decay_time(&solver->cache.decay, 1);
    solver->spoilt_time = lw_decay_time(&solver->cache.decay, LW_SPOILT_EXPONENT);
}

bool lw_subproblem_start(const lw_solver_context *solver, size_t tier, size_t case_index,
                         lw_subproblem *subproblem)
{
    const lw_inputs *inputs = solver->inputs;
    lw_domain domain = solver->domain;
    *subproblem = (lw_subproblem){
        .tier = tier,
        .case_index = case_index,
        .quantity = lw_overlap(domain.quantity, solver->tiers[tier].quantity),
        .ads = domain.ads,
        .stockout = domain.stockout,
        .bound = INFINITY,
    };
    /* A tier ends a little short of its break; a pin in that gap still belongs to it. */
    if (tier + 1 < solver->tier_count && subproblem->quantity.high < domain.quantity.low &&
        !lw_reaches(domain.quantity.low, solver->tiers[tier + 1].quantity.low))
        subproblem->quantity.high = lw_min(domain.quantity.low, domain.quantity.high);
    if (inputs->model->stockout_span)
        subproblem->stockout = lw_overlap(
            subproblem->stockout,
            inputs->model->stockout_span(inputs, solver->tiers[tier].credit_period, case_index));
    return lw_has_case(inputs, case_index) && lw_settle(&domain.cycle) &&
           lw_settle(&subproblem->stockout) && lw_fit_to_packs(inputs, &subproblem->quantity);
}

lw_ledger lw_subproblem_ledger(const lw_solver_context *solver, const lw_subproblem *subproblem,
                               lw_charge freight)
{
    const lw_inputs *inputs = solver->inputs;
    const lw_tier *tier = &solver->tiers[subproblem->tier];
    const bool pays_early = inputs->model->cases[subproblem->case_index].pays_early;
    return (lw_ledger){inputs, tier, subproblem->case_index,
                       pays_early ? inputs->value[LW_DISCOUNT_PERIOD] : tier->credit_period,
                       freight};
}

static lw_policy policy_at(const double at[LW_MAX_AXES])
{
    return (lw_policy){at[LW_AXIS_STOCKOUT], at[LW_AXIS_SHORTAGE], at[LW_AXIS_PRICE],
                       at[LW_AXIS_ADS]};
}

void lw_ledger_cycle(lw_solver_context *solver, const lw_ledger *ledger,
                     const double at[LW_MAX_AXES], lw_cycle *cycle)
{
    const lw_policy policy = policy_at(at);
    lw_measure_cycle(&solver->cache, &policy, ledger->credit_period, cycle);
    if (solver->unsold > 0)
        lw_add_unsold(&solver->cache, ledger->credit_period, solver->unsold, cycle);
}

void lw_ledger_jets(lw_solver_context *solver, const lw_ledger *ledger,
                    const double at[LW_MAX_AXES], const int place[LW_MAX_AXES],
                    lw_basis_derivatives *basis, lw_jet totals[LW_TOTAL_COUNT])
{
    const lw_policy policy = policy_at(at);
    int last = 0;
    for (int axis = 0; axis < LW_MAX_AXES; axis++)
        last = place[axis] > last ? place[axis] : last;
    lw_measure_basis(&solver->cache, &policy, ledger->credit_period, &basis->at);
    lw_differentiate_basis(
        &(lw_basis_context){solver->inputs, &solver->cache.decay, ledger->credit_period}, basis);
    (last < 2    ? lw_account_jets_2
     : last == 2 ? lw_account_jets_3
                 : lw_account_jets_4)(ledger, basis, place, totals);
}

double lw_net_of(const lw_books *books, double *gross)
{
    double net = 0;
    *gross = 0;
    for (int line = 0; line < LW_LINE_COUNT; line++) {
        net += books->line[line];
        *gross += fabs(books->line[line]);
    }
    return net;
}

double lw_relaxed_gain(lw_solver_context *solver, const lw_subproblem *subproblem)
{
    const lw_ledger ledger = lw_subproblem_ledger(
        solver, subproblem, lw_freight_floor(solver->inputs, subproblem->quantity));
    lw_cycle cycle;
    lw_books books;
    double gross = 0;
    lw_ledger_cycle(solver, &ledger, subproblem->optimum.at, &cycle);
    lw_account(&ledger, &cycle, &books);
    return lw_net_of(&books, &gross) / books.span;
}

bool lw_nears_end_of_demand(const lw_solver_context *solver, const lw_trial_point *point)
{
    return 2 * lw_length_at(point->at) >= lw_demand_end(solver->inputs, point->at[LW_AXIS_PRICE]);
}

lw_cycle lw_subproblem_cycle(lw_solver_context *solver, const lw_subproblem *subproblem)
{
    const lw_ledger ledger = lw_subproblem_ledger(solver, subproblem, (lw_charge){0, 0});
    lw_cycle cycle;
    lw_ledger_cycle(solver, &ledger, subproblem->optimum.at, &cycle);
    return cycle;
}

bool lw_subproblem_is_infeasible(lw_solver_context *solver, const lw_subproblem *subproblem)
{
    const lw_domain *domain = &solver->domain;
    const bool may_run_short = domain->shortage.high > 0;
    lw_cycle cycle;
    if (solver->inputs->value[LW_DEMAND_TREND] < 0) /* then a longer cycle need not take more */
        return false;
    if (isfinite(subproblem->quantity.high) && subproblem->stockout.low > LW_MIN_CYCLE) {
        lw_measure_cycle(
            &solver->cache,
            &(lw_policy){subproblem->stockout.low, 0, domain->price.high, subproblem->ads.low},
            INFINITY, &cycle);
        if (!lw_reaches(subproblem->quantity.high, cycle.order_qty))
            return true;
    }
    /* After ten decay times a shelf holds e^10 times its sales, so any order size is in reach. */
    if (may_run_short || subproblem->quantity.low == 0 ||
        subproblem->stockout.high >= lw_min(domain->cycle.high, 10 * solver->decay_time))
        return false;
    lw_measure_cycle(
        &solver->cache,
        &(lw_policy){subproblem->stockout.high, 0, domain->price.low, subproblem->ads.high},
        INFINITY, &cycle);
    return !lw_reaches(cycle.order_qty, subproblem->quantity.low);
}
