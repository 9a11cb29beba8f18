/* A purchase plan: by supplier, with totals and what changed since the last one. */
#ifndef LW_REPORT_PLAN_PLANS_H
#define LW_REPORT_PLAN_PLANS_H

#include "base/name_index.h"
#include "output/report.h"
#include "store/plan/plans.h"
#include "store/plan/runs.h"

/* How many changes and warnings are spelled out. */
enum {
    LW_PLAN_REMARKS = 200
};

void lw_add_plan_columns(lw_table *table);
/* `previous` is from the last plan that held the scenario, and has id 0 if none did. `interval` is
 * its supplier's, or NaN. */
void lw_put_plan_item(lw_table *table, const lw_plan *plan, const lw_run *run,
                      const lw_run *previous, double interval);

typedef struct {
    long items, unpriced;
    double spend, profit, waste;
} lw_plan_totals;

/* One supplier's part of the report. */
typedef struct {
    char *supplier, *key;
    char *rhythm; /* in words; the caller may fill it in, and the view frees it */
    lw_table table;
    lw_plan_totals totals;
} lw_plan_section;

/* Gathers the report from runs that come in order of name. Start it as {0}. */
typedef struct {
    lw_name_index suppliers; /* numbers the sections */
    lw_plan_section *sections;
    size_t section_count;
    lw_plan_totals of_all;
    lw_table papers; /* a paper's model with no supplier is an example, and no purchase */
    lw_table unsolved;
    lw_strings changes, warnings;
    long item_count, proved_count, change_count, compared_count, warning_count;
    long published_count; /* of items solved by a paper's model */
    bool has_orders_in_transit;
    lw_strings dropped; /* the caller may fill this in */
} lw_plan_view;

void lw_plan_view_add(lw_plan_view *view, const lw_run *run, const lw_run *previous);
/* Each leaves the view empty. */
void lw_plan_view_finish(lw_plan_view *view, const lw_plan *plan, lw_report *report);
void lw_plan_view_free(lw_plan_view *view);

#endif
