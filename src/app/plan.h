/* The purchase plan: every scenario solved on one day's terms, and recorded together. */
#ifndef LW_APP_PLAN_H
#define LW_APP_PLAN_H

#include "app/browse.h"
#include "store/plans.h"

/* `tag` may be NULL, and `budget` infinite. Solving holds no lock, and the runs are saved by one
 * write at the end. */
bool lw_make_plan(lw_store *store, const char *tag, const lw_date *day, double budget,
                  const lw_work_options *work_options, lw_plan *plan, lw_error *error);

bool lw_last_plan(lw_store *store, lw_plan *plan, lw_error *error);

/* The plan for people: by supplier, with totals and changes. */
bool lw_report_plan(lw_store *store, const lw_plan *plan, lw_report *report, lw_error *error);

/* The plan as CSV or JSON rows, in constant memory. */
bool lw_write_plan(lw_store *store, const lw_plan *plan, lw_writer *writer, lw_error *error);

/* How many of its items have no policy. */
bool lw_count_unplanned(lw_store *store, const lw_plan *plan, long *count, lw_error *error);

#endif
