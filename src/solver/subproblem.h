/* A subproblem of the domain on which the objective is smooth: one tier and one case, over a range
 * of order sizes and advertising levels.
 *
 * Within a subproblem, packs and advertisements may be fractional and freight is its floor. So a
 * subproblem's peak bounds every real policy near it, and is one itself if it happens to be whole.
 */
#ifndef LW_SOLVER_SUBPROBLEM_H
#define LW_SOLVER_SUBPROBLEM_H

#include "inventory/ledger.h"
#include "inventory/tariff.h"
#include "solver/derivatives.h"
#include "solver/domain.h"

/* The axes of a subproblem's terrain, as in lw_policy. */
enum {
    LW_AXIS_STOCKOUT,
    LW_AXIS_SHORTAGE,
    LW_AXIS_PRICE,
    LW_AXIS_ADS
};

/* What all subproblems of one scenario share. */
typedef struct {
    const lw_inputs *inputs;
    lw_domain domain;
    lw_cycle_cache cache;
    double decay_time; /* by when most of a delivery would have spoiled */
    lw_tier tiers[LW_MAX_TIERS];
    size_t tier_count;
} lw_solver_context;

typedef struct {
    size_t tier, case_index;
    lw_span quantity, ads, stockout;
    lw_trial_point optimum; /* where to start, and after a climb where it ended */
} lw_subproblem;

void lw_solver_context_start(lw_solver_context *solver, const lw_inputs *inputs);

/* The whole of one tier and case. False if the limits leave nothing of it. */
bool lw_subproblem_start(const lw_solver_context *solver, size_t tier, size_t case_index,
                         lw_subproblem *subproblem);

/* True only if the subproblem's times surely cannot give its order sizes. It is much cheaper than a
 * climb. */
bool lw_subproblem_is_infeasible(lw_solver_context *solver, const lw_subproblem *subproblem);

/* Climbs from subproblem->peak. False if that finds no policy within the subproblem. */
bool lw_subproblem_optimise(lw_solver_context *solver, lw_subproblem *subproblem);

/* The cycle at the subproblem's peak. */
lw_cycle lw_subproblem_cycle(lw_solver_context *solver, const lw_subproblem *subproblem);

/* The books for that cycle, with the given freight. */
lw_order_terms lw_subproblem_account(const lw_solver_context *solver,
                                     const lw_subproblem *subproblem, const lw_cycle *cycle,
                                     lw_charge freight, lw_books *books);

#endif
