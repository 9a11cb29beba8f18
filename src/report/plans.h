/* A purchase plan: by supplier, with totals and what changed since the last one. */
#ifndef LW_REPORT_PLANS_H
#define LW_REPORT_PLANS_H

#include "output/report.h"
#include "store/plans.h"
#include "store/runs.h"

/* How many changes and warnings are spelled out. */
enum {
    LW_PLAN_REMARKS = 200
};

typedef struct {
    lw_run run;
    lw_run previous;              /* in the last plan that held this scenario; id 0 if none did */
    double interval, budget_gain; /* of its supplier and its plan; NaN if they have none */
    char *rhythm;                 /* in words; may be NULL */
} lw_plan_item;

void lw_add_plan_columns(lw_table *table);
void lw_put_plan_item(lw_table *table, const lw_plan_item *item);

typedef struct {
    long items, unpriced;
    double spend, profit, waste;
} lw_plan_totals;

/* Builds the report from items that come sorted as lw_plan_runs gives them. */
typedef struct {
    lw_report *report;
    const lw_plan *plan;
    lw_table *table; /* the current supplier's */
    char supplier[LW_NAME_SIZE];
    lw_plan_totals of_supplier, of_all;
    lw_table papers; /* a paper's model with no supplier is an example, and no purchase */
    lw_table *unsolved;
    lw_strings changes;
    long item_count, proved_count, change_count, compared_count, warning_count;
    long published_count; /* of items solved by a paper's model */
    bool has_orders_in_transit;
    lw_strings dropped; /* the caller may fill this in */
} lw_plan_view;

lw_plan_view lw_plan_view_start(lw_report *report, const lw_plan *plan);
void lw_plan_view_add(lw_plan_view *view, const lw_plan_item *item);
void lw_plan_view_finish(lw_plan_view *view);

#endif
