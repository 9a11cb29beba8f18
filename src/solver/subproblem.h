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
#include "solver/domain.h"
#include "solver/smooth_problem.h"

/* What all subproblems of one scenario share. */
typedef struct {
    const lw_inputs *inputs;
    lw_domain domain;
    lw_cycle_cache cache;
    double decay_time;  /* by when most of a delivery would have spoiled */
    double spoilt_time; /* and nearly all of it */
    double unsold;      /* units of a given order that outlast the shelf; 0 in a search */
    bool has_cut_climb; /* some local search ran out of steps */
    lw_tier tiers[LW_MAX_TIERS];
    size_t tier_count;
} lw_solver_context;

typedef struct {
    size_t tier, case_index;
    lw_span quantity, ads, stockout;
    lw_trial_point optimum; /* where a search starts, and then where it ended */
    bool is_unsettled;      /* that search ran out of steps, or overflowed */
    double bound;           /* on the gain of every policy in it; infinite unless proved */
} lw_subproblem;

void lw_solver_context_start(lw_solver_context *solver, const lw_inputs *inputs);

/* The whole of one tier and case. False if the limits leave nothing of it. */
bool lw_subproblem_start(const lw_solver_context *solver, size_t tier, size_t case_index,
                         lw_subproblem *subproblem);

/* True only if the subproblem's times cannot give its order sizes. Much cheaper than a search. */
bool lw_subproblem_is_infeasible(lw_solver_context *solver, const lw_subproblem *subproblem);

static inline double lw_length_at(const double at[LW_MAX_AXES])
{
    return at[LW_AXIS_STOCKOUT] + at[LW_AXIS_SHORTAGE];
}

/* Where falling demand is about to end, optima and saddles lie close together. */
bool lw_nears_end_of_demand(const lw_solver_context *solver, const lw_trial_point *point);

/* The gain at subproblem->optimum, with the least freight and whatever limits it breaks. */
double lw_relaxed_gain(lw_solver_context *solver, const lw_subproblem *subproblem);

/* The cycle at subproblem->optimum. */
lw_cycle lw_subproblem_cycle(lw_solver_context *solver, const lw_subproblem *subproblem);

/* Its formula, with the given freight. */
lw_ledger lw_subproblem_ledger(const lw_solver_context *solver, const lw_subproblem *subproblem,
                               lw_charge freight);
void lw_ledger_cycle(lw_solver_context *solver, const lw_ledger *ledger,
                     const double at[LW_MAX_AXES], lw_cycle *cycle);
/* `place` is as for lw_jet_account. Where the basis is wanted too, it is left in `basis`. */
void lw_ledger_jets(lw_solver_context *solver, const lw_ledger *ledger,
                    const double at[LW_MAX_AXES], const int place[LW_MAX_AXES],
                    lw_basis_derivatives *basis, lw_jet totals[LW_TOTAL_COUNT]);
/* The sum of the lines, and in *gross of their sizes. */
double lw_net_of(const lw_books *books, double *gross);

#endif
