/* A part of the domain on which the objective is smooth: one tier and one case, over a range of
 * order sizes and advertising levels.
 *
 * It is a relaxation: packs and advertisements may be fractional, and freight is its floor. So its
 * optimum bounds the real policies near it, and is one of them if it happens to be whole. */
#ifndef LW_SOLVER_SUBPROBLEM_H
#define LW_SOLVER_SUBPROBLEM_H

#include "inventory/cycle_cache.h"
#include "inventory/ledger.h"
#include "inventory/tariff.h"
#include "solver/derivatives.h"
#include "solver/domain.h"

/* The variables of a local search, as in lw_policy. */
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
    double unsold;     /* units of a given order that outlast the shelf; 0 in a search */
    lw_tier tiers[LW_MAX_TIERS];
    size_t tier_count;
} lw_solver_context;

typedef struct {
    size_t tier, case_index;
    lw_span quantity, ads, stockout;
    lw_trial_point optimum; /* where a search starts, and then where it ended */
} lw_subproblem;

void lw_solver_context_start(lw_solver_context *solver, const lw_inputs *inputs);

/* The whole of one tier and case. False if the limits leave nothing of it. */
bool lw_subproblem_start(const lw_solver_context *solver, size_t tier, size_t case_index,
                         lw_subproblem *subproblem);

/* True only if the subproblem's times cannot give its order sizes. Much cheaper than a search. */
bool lw_subproblem_is_infeasible(lw_solver_context *solver, const lw_subproblem *subproblem);

/* Searches from subproblem->optimum. False if that finds no feasible point. */
bool lw_subproblem_optimise(lw_solver_context *solver, lw_subproblem *subproblem);

/* Values subproblem->optimum as it stands, with its true freight. False unless it is a real policy
 * within the subproblem. The price must be fixed. */
bool lw_subproblem_evaluate(lw_solver_context *solver, lw_subproblem *subproblem);

/* The cycle at subproblem->optimum. */
lw_cycle lw_subproblem_cycle(lw_solver_context *solver, const lw_subproblem *subproblem);

/* The books for that cycle, with the given freight. */
lw_order_terms lw_subproblem_account(const lw_solver_context *solver,
                                     const lw_subproblem *subproblem, const lw_cycle *cycle,
                                     lw_charge freight, lw_books *books);

#endif
