#include "solver/subproblem.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "solver/sqp.h"

#include <math.h>

/* What the limits of a local search can measure. Logarithms make them free of scale. */
typedef enum {
    LOG_QUANTITY,
    LOG_CYCLE,
    FINAL_DEMAND,
    CONDITION
} limit_kind;

typedef struct {
    lw_solver_context *solver;
    const lw_subproblem *subproblem;
    lw_charge freight;
    double choke_price; /* finite if the price axis is warped */
    int kind[LW_MAX_LIMITS];
    lw_smooth_problem problem;
} local_problem;

void lw_solver_context_start(lw_solver_context *solver, const lw_inputs *inputs)
{
    solver->inputs = inputs;
    solver->unsold = 0;
    solver->domain = lw_domain_of(inputs);
    solver->tier_count = lw_tiers(inputs, solver->tiers);
    lw_cycle_cache_start(&solver->cache, inputs);
    solver->decay_time = lw_decay_time(&solver->cache.decay, 1);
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

static bool pays_early(const lw_solver_context *solver, const lw_subproblem *subproblem)
{
    return solver->inputs->model->cases[subproblem->case_index].pays_early;
}

static double credit_period(const lw_solver_context *solver, const lw_subproblem *subproblem)
{
    return pays_early(solver, subproblem) ? solver->inputs->value[LW_DISCOUNT_PERIOD]
                                          : solver->tiers[subproblem->tier].credit_period;
}

static void measure_cycle(lw_solver_context *solver, const lw_subproblem *subproblem,
                          const double *at, lw_cycle *cycle)
{
    const lw_policy policy = {at[LW_AXIS_STOCKOUT], at[LW_AXIS_SHORTAGE], at[LW_AXIS_PRICE],
                              at[LW_AXIS_ADS]};
    lw_measure_cycle(&solver->cache, &policy, credit_period(solver, subproblem), cycle);
    if (solver->unsold > 0)
        lw_add_unsold(&solver->cache, credit_period(solver, subproblem), solver->unsold, cycle);
}

lw_cycle lw_subproblem_cycle(lw_solver_context *solver, const lw_subproblem *subproblem)
{
    lw_cycle cycle;
    measure_cycle(solver, subproblem, subproblem->optimum.at, &cycle);
    return cycle;
}

lw_order_terms lw_subproblem_account(const lw_solver_context *solver,
                                     const lw_subproblem *subproblem, const lw_cycle *cycle,
                                     lw_charge freight, lw_books *books)
{
    const lw_inputs *inputs = solver->inputs;
    const lw_charge goods = solver->tiers[subproblem->tier].goods;
    lw_order_terms terms = {
        .unit_cost = goods.per_unit + (goods.fixed != 0 ? goods.fixed / cycle->order_qty : 0),
        .credit_period = credit_period(solver, subproblem),
        .freight = freight.fixed + freight.per_unit * cycle->order_qty,
    };
    if (pays_early(solver, subproblem))
        terms.unit_cost *= 1 - inputs->value[LW_CASH_DISCOUNT];
    lw_books_open(books, inputs, cycle, &terms);
    inputs->model->account(inputs, cycle, &terms, subproblem->case_index, books);
    return terms;
}

static double limit_level(int kind, const lw_cycle *cycle, const lw_books *books)
{
    switch (kind) {
    case LOG_QUANTITY:
        return log(cycle->order_qty);
    case LOG_CYCLE:
        return log(cycle->length);
    case FINAL_DEMAND:
        return log(cycle->rate.flat / (-cycle->rate.trend * cycle->length));
    default:
        return books->condition[kind - CONDITION];
    }
}

/* Near the price where linear demand ends, limits on the order curve sharply in the price but
 * are straight in the logarithm of demand. So the search uses that as its axis. */
static double warp_price(const local_problem *local, double price)
{
    return isinf(local->choke_price) ? price : -log1p(-price / local->choke_price);
}

static double unwarp_price(const local_problem *local, double at)
{
    const lw_span box = local->problem.box[LW_AXIS_PRICE];
    const lw_span prices = local->solver->domain.price;
    if (isinf(local->choke_price))
        return at;
    if (at == box.low || at == box.high)
        return at == box.low ? prices.low : prices.high;
    return lw_clamp(local->choke_price * -expm1(-at), prices);
}

static void evaluate_point(void *context, lw_trial_point *point)
{
    const local_problem *local = context;
    lw_cycle cycle;
    lw_books books;
    const double at[] = {point->at[LW_AXIS_STOCKOUT], point->at[LW_AXIS_SHORTAGE],
                         unwarp_price(local, point->at[LW_AXIS_PRICE]), point->at[LW_AXIS_ADS]};
    measure_cycle(local->solver, local->subproblem, at, &cycle);
    lw_subproblem_account(local->solver, local->subproblem, &cycle, local->freight, &books);
    double net = 0;
    double gross = 0;
    for (int line = 0; line < LW_LINE_COUNT; line++) {
        net += books.line[line];
        gross += fabs(books.line[line]);
    }
    point->value = cycle.order_qty > 0 ? net / books.span : NAN;
    point->gross = gross > 0 ? gross / books.span : 1;
    for (int k = 0; k < local->problem.limit_count; k++)
        point->level[k] = limit_level(local->kind[k], &cycle, &books);
}

/* Rough lengths, which only condition the search: each time is mostly its own scale, and borrows
 * from the other when it is near 0. Just past the fresh time, decay sets the scale. */
static void scale_axes(void *context, const lw_trial_point *point, double *scale)
{
    const local_problem *local = context;
    const double *value = local->solver->inputs->value;
    const double stockout = point->at[LW_AXIS_STOCKOUT];
    const double shortage = point->at[LW_AXIS_SHORTAGE];

    const double fresh_time = local->solver->cache.decay.fresh_time;
    const double decay_time = local->solver->decay_time;

    scale[LW_AXIS_STOCKOUT] = stockout + lw_min(shortage, decay_time) / 2;
    if (local->subproblem->stockout.low >= fresh_time)
        scale[LW_AXIS_STOCKOUT] =
            lw_min(scale[LW_AXIS_STOCKOUT],
                   stockout - fresh_time + lw_max(decay_time - fresh_time, 1e-6 * fresh_time));
    scale[LW_AXIS_SHORTAGE] = shortage + stockout / (2 + value[LW_IMPATIENCE] * stockout);
    scale[LW_AXIS_ADS] = point->at[LW_AXIS_ADS];
    scale[LW_AXIS_PRICE] =
        lw_min(point->at[LW_AXIS_PRICE], isinf(local->choke_price) ? INFINITY : 1);
}

static void add_limit(local_problem *local, int kind, double low, double high)
{
    local->kind[local->problem.limit_count] = kind;
    local->problem.limit[local->problem.limit_count++] = (lw_span){low, high};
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

static void pose_locally(lw_solver_context *solver, const lw_subproblem *subproblem,
                         local_problem *local)
{
    const lw_inputs *inputs = solver->inputs;
    const lw_domain *domain = &solver->domain;
    *local = (local_problem){
        .solver = solver,
        .subproblem = subproblem,
        .freight = lw_freight_floor(inputs, subproblem->quantity),
        /* A rising trend keeps selling at the choke price, so nothing curves sharply there. */
        .choke_price = lw_is_auto(inputs, LW_PRICE) && inputs->value[LW_DEMAND_TREND] <= 0
                           ? lw_choke_price(inputs)
                           : INFINITY,

        .problem = {.box = {subproblem->stockout, domain->shortage, domain->price, subproblem->ads},
                    .evaluate = evaluate_point,
                    .scale = scale_axes,
                    .context = local},
    };
    if (subproblem->quantity.low > 0 || isfinite(subproblem->quantity.high))
        add_limit(local, LOG_QUANTITY, log(subproblem->quantity.low),
                  log(subproblem->quantity.high));
    if (domain->shortage.high > 0)
        add_limit(local, LOG_CYCLE, log(lw_min(domain->cycle.low, domain->cycle.high)),
                  log(domain->cycle.high));
    if (inputs->value[LW_DEMAND_TREND] < 0 && lw_is_auto(inputs, LW_PRICE))
        add_limit(local, FINAL_DEMAND, 0, INFINITY);
    for (int i = 0; inputs->model->unmet_condition && i < LW_MAX_CONDITIONS; i++)
        add_limit(local, CONDITION + i, 0, INFINITY);
    local->problem.box[LW_AXIS_PRICE] =
        (lw_span){warp_price(local, domain->price.low), warp_price(local, domain->price.high)};
}

bool lw_subproblem_optimise(lw_solver_context *solver, lw_subproblem *subproblem)
{
    local_problem local;
    pose_locally(solver, subproblem, &local);
    double *price = &subproblem->optimum.at[LW_AXIS_PRICE];
    *price = warp_price(&local, *price);
    const lw_sqp_result found = lw_sqp_maximise(&local.problem, &subproblem->optimum);
    *price = unwarp_price(&local, *price);
    return found.is_feasible;
}

bool lw_subproblem_evaluate(lw_solver_context *solver, lw_subproblem *subproblem)
{
    lw_trial_point *point = &subproblem->optimum;
    double *stockout = &point->at[LW_AXIS_STOCKOUT];
    if (!lw_reaches(*stockout, subproblem->stockout.low) ||
        !lw_reaches(subproblem->stockout.high, *stockout))
        return false;
    *stockout = lw_clamp(*stockout, subproblem->stockout);

    local_problem local;
    pose_locally(solver, subproblem, &local);
    const double quantity = lw_subproblem_cycle(solver, subproblem).order_qty;
    const double pack = solver->inputs->value[LW_PACK_SIZE];
    local.freight = lw_load_of(solver->inputs, quantity).charge;
    bool holds = lw_evaluate_point(&local.problem, point) &&
                 (pack == 0 || lw_is_on(quantity, pack * round(quantity / pack)));
    for (int k = 0; holds && k < local.problem.limit_count; k++)
        holds = fabs(lw_clamp(point->level[k], local.problem.limit[k]) - point->level[k]) <=
                LW_ON_BOUNDARY;
    return holds;
}
