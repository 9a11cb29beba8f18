#include "solver/local_search.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "models/accounts.h"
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
    lw_ledger ledger;
    const lw_subproblem *known;
    size_t known_count;
    double start_length;
    double choke_price; /* finite if the price axis is warped */
    int kind[LW_MAX_LIMITS];
    lw_smooth_problem problem;
} local_problem;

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
        return books->condition[kind - CONDITION] / books->turnover;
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

static bool evaluate_point(void *context, lw_trial_point *point)
{
    const local_problem *local = context;
    lw_cycle cycle;
    lw_books books;
    const double at[] = {point->at[LW_AXIS_STOCKOUT], point->at[LW_AXIS_SHORTAGE],
                         unwarp_price(local, point->at[LW_AXIS_PRICE]), point->at[LW_AXIS_ADS]};
    lw_ledger_cycle(local->solver, &local->ledger, at, &cycle);
    lw_account(&local->ledger, &cycle, &books);
    double gross = 0;
    const double net = lw_net_of(&books, &gross);
    point->value = cycle.order_qty > 0 ? net / books.span : NAN;
    point->gross = gross > 0 ? gross / books.span : 1;
    double sum = point->value;
    for (int k = 0; k < local->problem.limit_count; k++)
        sum += point->level[k] = limit_level(local->kind[k], &cycle, &books);
    return isfinite(sum);
}

/* Rough lengths, which only condition the search: each time is mostly its own scale, and borrows
 * from the other when it is near 0. Just past the fresh time, decay sets the scale. */
static void scale_axes(const local_problem *local, const lw_trial_point *point, double *scale)
{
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

static void add_logarithm(lw_jet *sum, double sign, const lw_jet *jet, int count)
{
    const double inverse = 1 / jet->value;
    for (int i = 0; i < count; i++) {
        sum->gradient[i] += sign * jet->gradient[i] * inverse;
        for (int j = 0; j < count; j++)
            sum->hessian[i][j] +=
                sign * (jet->hessian[i][j] - jet->gradient[i] * inverse * jet->gradient[j]) *
                inverse;
    }
}

static void divide(lw_jet *ratio, const lw_jet *top, const lw_jet *bottom, int count)
{
    const double inverse = 1 / bottom->value;
    ratio->value = top->value * inverse;
    for (int i = 0; i < count; i++)
        ratio->gradient[i] = (top->gradient[i] - ratio->value * bottom->gradient[i]) * inverse;
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++)
            ratio->hessian[i][j] = (top->hessian[i][j] - ratio->value * bottom->hessian[i][j] -
                                    ratio->gradient[i] * bottom->gradient[j] -
                                    ratio->gradient[j] * bottom->gradient[i]) *
                                   inverse;
}

static void differentiate_limit(int kind, const lw_jet *totals, const lw_basis_derivatives *basis,
                                const int *place, int count, lw_jet *level)
{
    *level = (lw_jet){0};
    if (kind >= CONDITION)
        divide(level, &totals[LW_CONDITION + kind - CONDITION], &totals[LW_TURNOVER], count);
    if (kind == LOG_QUANTITY)
        add_logarithm(level, 1, &totals[LW_QUANTITY], count);
    if (kind != LOG_CYCLE && kind != FINAL_DEMAND)
        return;

    lw_jet length = {.value = basis->at.value[LW_B_STOCKOUT] + basis->at.value[LW_B_SHORTAGE]};
    for (int axis = 0; axis <= LW_AXIS_SHORTAGE; axis++)
        if (place[axis] >= 0)
            length.gradient[place[axis]] = 1;
    add_logarithm(level, kind == LOG_CYCLE ? 1 : -1, &length, count);
    const int price = place[LW_AXIS_PRICE];
    if (kind == FINAL_DEMAND && price >= 0) {
        lw_jet demand = {.value = basis->at.value[LW_B_DEMAND]};
        demand.gradient[price] = basis->slope[LW_B_DEMAND];
        demand.hessian[price][price] = basis->curvature[LW_B_DEMAND];
        add_logarithm(level, 1, &demand, count);
    }
}

/* From the decisions to the search's axes. Returns the sum of all terms, to be checked. */
static double rescale(lw_jet *jet, const double *stretch, int warped, double scale, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++) {
        sum += jet->gradient[i] *= stretch[i];
        for (int j = 0; j < count; j++)
            sum += jet->hessian[i][j] *= stretch[i] * stretch[j];
    }
    if (warped >= 0) /* the warp's second derivative is minus its first */
        jet->hessian[warped][warped] -= scale * jet->gradient[warped];
    return sum;
}

static bool differentiate(void *context, const lw_trial_point *point, lw_derivatives *derivatives)
{
    const local_problem *local = context;
    double scale[LW_MAX_AXES];
    double stretch[LW_MAX_AXES] = {0};
    int place[LW_MAX_AXES];
    int count = 0;
    scale_axes(local, point, scale);
    for (int axis = 0; axis < LW_MAX_AXES; axis++) {
        const lw_span box = local->problem.box[axis];
        place[axis] = lw_reaches(box.low, box.high) ? -1 : count++;
        if (place[axis] >= 0) {
            derivatives->axis[place[axis]] = axis;
            stretch[place[axis]] = derivatives->scale[place[axis]] =
                lw_min(scale[axis], 1e3 * (box.high - box.low));
        }
    }
    derivatives->axis_count = count;
    if (count == 0)
        return true;

    const double at[] = {point->at[LW_AXIS_STOCKOUT], point->at[LW_AXIS_SHORTAGE],
                         unwarp_price(local, point->at[LW_AXIS_PRICE]), point->at[LW_AXIS_ADS]};
    const int warped = isinf(local->choke_price) ? -1 : place[LW_AXIS_PRICE];
    const double warped_scale = warped >= 0 ? stretch[warped] : 0;
    if (warped >= 0)
        stretch[warped] *= local->choke_price * exp(-point->at[LW_AXIS_PRICE]);
    lw_basis_derivatives basis;
    lw_jet totals[LW_TOTAL_COUNT];
    lw_ledger_jets(local->solver, &local->ledger, at, place, &basis, totals);
    divide(&derivatives->value, &totals[LW_NET], &totals[LW_SPAN], count);
    double sum = rescale(&derivatives->value, stretch, warped, warped_scale, count);
    for (int k = 0; k < local->problem.limit_count; k++) {
        differentiate_limit(local->kind[k], totals, &basis, place, count, &derivatives->level[k]);
        sum += rescale(&derivatives->level[k], stretch, warped, warped_scale, count);
    }
    return isfinite(sum);
}

/* A brief shelf or shortage is measured by itself: two optima can differ in that alone. */
static bool is_near(const double *at, const double *known)
{
    static const double near[LW_MAX_AXES] = {0.15, 0.15, 0.02, 0.2};
    const double least_time = 1e-3 * lw_length_at(known);
    for (int axis = 0; axis < LW_MAX_AXES; axis++)
        if (fabs(at[axis] - known[axis]) >
            near[axis] * (known[axis] + (axis <= LW_AXIS_SHORTAGE ? least_time : 0)))
            return false;
    return true;
}

/* With steady demand, the other optima of a subproblem lie near its longest cycle. So a climb that
 * has come far down from there, and is still below a known optimum, is on its way to that one. */
static bool is_returning(const local_problem *local, const double *at, const double *known)
{
    enum {
        FAR_DOWN = 20
    };
    return local->solver->inputs->value[LW_DEMAND_TREND] == 0 &&
           FAR_DOWN * lw_length_at(at) < local->start_length &&
           FAR_DOWN * lw_length_at(known) < local->start_length;
}

/* Beyond spoilt_time all is exponential, so a great loss there only shrinks on the way back. */
static bool is_ruined_by_decay(const local_problem *local, const lw_trial_point *point,
                               const lw_trial_point *known)
{
    return point->at[LW_AXIS_STOCKOUT] > lw_just_above(local->solver->spoilt_time) &&
           known->at[LW_AXIS_STOCKOUT] < local->solver->spoilt_time &&
           point->value < known->value - 10 * known->gross;
}

static bool is_explored(void *context, const lw_trial_point *point)
{
    const local_problem *local = context;
    if (local->known_count == 0)
        return false;
    const double at[] = {point->at[LW_AXIS_STOCKOUT], point->at[LW_AXIS_SHORTAGE],
                         unwarp_price(local, point->at[LW_AXIS_PRICE]), point->at[LW_AXIS_ADS]};
    for (size_t i = 0; i < local->known_count; i++) {
        const lw_trial_point *known = &local->known[i].optimum;
        if (point->value > known->value || local->known[i].is_unsettled)
            continue;
        if (is_ruined_by_decay(local, point, known) ||
            (!lw_nears_end_of_demand(local->solver, known) &&
             (is_near(at, known->at) || is_returning(local, at, known->at))))
            return true;
    }
    return false;
}

static void add_limit(local_problem *local, int kind, double low, double high)
{
    local->kind[local->problem.limit_count] = kind;
    local->problem.limit[local->problem.limit_count++] = (lw_span){low, high};
}

static void pose_locally(lw_solver_context *solver, const lw_subproblem *subproblem,
                         local_problem *local)
{
    const lw_inputs *inputs = solver->inputs;
    const lw_domain *domain = &solver->domain;
    *local = (local_problem){
        .solver = solver,
        .subproblem = subproblem,
        .ledger = lw_subproblem_ledger(solver, subproblem,
                                       lw_freight_floor(inputs, subproblem->quantity)),
        /* A rising trend keeps selling at the choke price, so nothing curves sharply there. */
        .choke_price = lw_is_auto(inputs, LW_PRICE) && inputs->value[LW_DEMAND_TREND] <= 0
                           ? lw_choke_price(inputs)
                           : INFINITY,

        .problem = {.box = {subproblem->stockout, domain->shortage, domain->price, subproblem->ads},
                    .evaluate = evaluate_point,
                    .differentiate = differentiate,
                    .is_explored = is_explored,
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
    for (int i = 0; i < inputs->model->cases[subproblem->case_index].condition_count; i++)
        add_limit(local, CONDITION + i, 0, INFINITY);
    local->problem.box[LW_AXIS_PRICE] =
        (lw_span){warp_price(local, domain->price.low), warp_price(local, domain->price.high)};
}

bool lw_subproblem_optimise(lw_solver_context *solver, lw_subproblem *subproblem,
                            const lw_subproblem *known, size_t known_count)
{
    local_problem local;
    pose_locally(solver, subproblem, &local);
    local.known = known;
    local.known_count = known_count;
    local.start_length = lw_length_at(subproblem->optimum.at);
    double *price = &subproblem->optimum.at[LW_AXIS_PRICE];
    *price = warp_price(&local, *price);
    const lw_sqp_result found = lw_sqp_maximise(&local.problem, &subproblem->optimum);
    *price = unwarp_price(&local, *price);
    subproblem->is_unsettled =
        found.stop == LW_SQP_ITERATION_LIMIT || found.stop == LW_SQP_NOT_FINITE;
    solver->has_cut_climb |= found.stop == LW_SQP_ITERATION_LIMIT;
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

    const double quantity = lw_subproblem_cycle(solver, subproblem).order_qty;
    if (quantity < 0.999 * subproblem->quantity.low || quantity > 1.001 * subproblem->quantity.high)
        return false; /* plainly in another tier; near an edge the limits below decide */
    local_problem local;
    pose_locally(solver, subproblem, &local);
    const double pack = solver->inputs->value[LW_PACK_SIZE];
    local.ledger.freight = lw_load_of(solver->inputs, quantity).charge;
    bool holds = evaluate_point(&local, point) &&
                 (pack == 0 || lw_is_on(quantity, pack * round(quantity / pack)));
    for (int k = 0; holds && k < local.problem.limit_count; k++)
        holds = fabs(lw_clamp(point->level[k], local.problem.limit[k]) - point->level[k]) <=
                LW_ON_BOUNDARY;
    return holds;
}
