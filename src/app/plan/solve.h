/* Solves scenarios and records their runs. */
#ifndef LW_APP_PLAN_SOLVE_H
#define LW_APP_PLAN_SOLVE_H

#include "app/plan/target.h"
#include "output/report.h"

typedef struct {
    const char
        *reference; /* NAME, NAME@REV or run:ID; with `is_draft`, the name to find quotes by */
    const lw_spec *changes; /* for this run alone; may be NULL */
    bool is_draft;          /* the changes are all the inputs, and nothing is recorded */
    /* A stored run that still holds will do, and only a scenario as it stands gets a new one. */
    bool is_browsing;
    lw_proof_effort proof_effort;
} lw_solve_request;

typedef struct {
    lw_target target;
    lw_run run; /* its result is invalid, with the reason, if the target could not be read */
    bool is_loaded;
} lw_solution;

/* An infeasible or invalid scenario is no failure. `store` may be NULL for a draft. If only the
 * recording fails, the solution is still there. Free it even after a failure. */
bool lw_solve_scenario(lw_store *store, const lw_solve_request *request, lw_solution *solution,
                       lw_error *error);
void lw_solution_free(lw_solution *solution);

/* The best policy of every supplier, tier and case, and all of them as the report's data. */
void lw_report_cases(lw_report *report, const lw_solution *solution);

typedef enum {
    LW_STOCK_CHART,
    LW_ORDER_SIZE_CHART
} lw_run_chart_kind;

/* The run must be solved. */
bool lw_chart_run(const lw_run *run, lw_run_chart_kind kind, lw_chart *chart, lw_error *error);

/* The run that an analysis of the target belongs to: the stored one if this release made it from
 * the same inputs, or else a fresh one with id 0. */
void lw_base_run(const lw_target *target, lw_run *run);
/* Within a write: stores a fresh one. It does not take the place of a joint plan's answer. */
void lw_record_base_run(lw_store *store, const lw_target *target, lw_run *run);

/* Counts in `done` the runs recorded, which stay even if the rest are cancelled. */
bool lw_solve_each(lw_store *store, const lw_strings *names, const lw_work_options *work_options,
                   size_t *done, lw_error *error);

#endif
