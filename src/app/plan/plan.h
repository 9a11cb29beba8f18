/* The purchase plan: every scenario solved on one day's terms, and recorded together. */
#ifndef LW_APP_PLAN_PLAN_H
#define LW_APP_PLAN_PLAN_H

#include "app/catalogue/browse.h"
#include "report/plan/plans.h"
#include "solver/goal.h"

typedef struct {
    const char *tag; /* may be NULL */
    lw_date day;
    double budget; /* may be infinite */
    lw_proof_effort proof_effort;
    lw_plan_view *view; /* may be NULL; filled in for lw_report_plan, which saves reading it back */
} lw_plan_request;

/* Solving holds no lock, and the runs are saved by one write at the end. */
bool lw_make_plan(lw_store *store, const lw_plan_request *request,
                  const lw_work_options *work_options, lw_plan *plan, lw_error *error);

bool lw_last_plan(lw_store *store, lw_plan *plan, lw_error *error);

/* The plan for people: by supplier, with totals and changes. `view` is as lw_make_plan left it, or
 * empty, and is empty afterwards. */
bool lw_report_plan(lw_store *store, const lw_plan *plan, lw_plan_view *view, lw_report *report,
                    lw_error *error);

/* Adds one of the plan's runs, within a transaction. */
void lw_view_planned_run(lw_store *store, const lw_plan *plan, const lw_run *run,
                         lw_plan_view *view);

/* The plan as CSV or JSON rows, in constant memory. */
bool lw_write_plan(lw_store *store, const lw_plan *plan, lw_writer *writer, lw_error *error);

/* How many of its items have no policy. */
bool lw_count_unplanned(lw_store *store, const lw_plan *plan, long *count, lw_error *error);

/* Start it as {0}, which chooses nothing. */
typedef struct {
    lw_name_index names;
    size_t *offers; /* for each of those scenarios, its offer's number */
} lw_chosen_offers;

/* The suppliers that a plan would choose, where fees have a say in that. It writes nothing. */
bool lw_choose_offers(lw_store *store, long day, const lw_work_options *work_options,
                      lw_chosen_offers *chosen, lw_error *error);
/* Drops the offers of other suppliers. */
void lw_keep_chosen_offers(const lw_chosen_offers *chosen, const char *name, lw_offers *offers);
void lw_chosen_offers_free(lw_chosen_offers *chosen);

#endif
