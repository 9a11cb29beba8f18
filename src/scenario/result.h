/* The answer to a scenario. "Infeasible" and "invalid" are answers too. A plain value. */
#ifndef LW_SCENARIO_RESULT_H
#define LW_SCENARIO_RESULT_H

#include "scenario/figures.h"
#include "scenario/inputs.h"
#include "scenario/remarks.h"

typedef enum {
    LW_OPTIMAL,
    LW_EVALUATED, /* every decision was pinned */
    LW_AT_LIMIT,  /* a search bound binds */
    LW_INFEASIBLE,
    LW_INVALID,
    LW_STATUS_COUNT
} lw_status;

/* Why a search stopped. Of several, the last here is told. */
typedef enum {
    LW_NOT_SEARCHED,
    LW_PROVED,       /* its bound is as good as met, or there is no policy */
    LW_CONVERGED,    /* every climb ended, and no proof by boxes was asked for */
    LW_PROOF_LIMIT,  /* every climb ended, but the proof ran out of effort */
    LW_STEP_LIMIT,   /* a climb ran out of steps */
    LW_SEARCH_LIMIT, /* there were too many ways to make trucks, packs and advertisements whole */
    LW_TOGETHER,     /* a plan chose it with other items, by a heuristic */
    LW_STOP_COUNT
} lw_stop;

#define LW_NAME_SIZE (LW_LONGEST_NAME + 1)

typedef struct {
    lw_status status;
    bool is_profit;                 /* else LW_R_VALUE is a cost */
    double figure[LW_FIGURE_COUNT]; /* NaN where a figure does not apply */
    double bound; /* a value that no feasible policy betters; NaN if none is proved */
    lw_stop stop;
    char model[32];
    char case_name[32];
    char supplier[LW_NAME_SIZE];
    lw_remarks warnings; /* if unsolved, the first says why */
    lw_remarks notes;    /* why the answer is what it is */
    long evaluations;
} lw_result;

const char *lw_status_name(lw_status status);
lw_status lw_status_named(const char *name);
const char *lw_stop_name(lw_stop stop);
lw_stop lw_stop_named(const char *name);
/* The figure's column in CSV, JSON and the database. */
const char *lw_figure_name(lw_figure figure);

void lw_result_start(lw_result *result, const char *model);
/* Starts a result that holds no policy, only the reason. */
void lw_result_refuse(lw_result *result, const char *model, lw_status status, const char *reason);

static inline bool lw_is_solved(const lw_result *result)
{
    return result->status < LW_INFEASIBLE;
}

/* Profit, or negated cost: more is better. Minus infinity if unsolved. */
double lw_result_gain(const lw_result *result);
/* The bound in the same terms: infinite if there is none, and minus infinity if it is proved that
 * there is no policy. */
double lw_gain_bound(const lw_result *result);
void lw_set_gain_bound(lw_result *result, double bound);
/* "profit", "cost", or "" for invalid inputs. */
const char *lw_objective_name(const lw_result *result);

#endif
