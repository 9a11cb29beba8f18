/* Scenarios as a list, and one in full. */
#ifndef LW_REPORT_CATALOGUE_SCENARIOS_H
#define LW_REPORT_CATALOGUE_SCENARIOS_H

#include "output/report.h"
#include "store/catalogue/scenarios.h"
#include "store/plan/runs.h"

void lw_add_list_columns(lw_table *table);
void lw_put_list_entry(lw_table *table, const lw_scenario *scenario, const lw_run *latest,
                       bool is_outdated);

/* "outdated", "unsolved", or the run's status. */
const char *lw_run_state(const lw_run *latest, bool is_outdated);

typedef struct {
    const lw_scenario *scenario;
    bool is_run; /* the subject is `answer` itself */
    const lw_spec *inputs;
    lw_parameters quoted, overridden;
    const lw_run *answer; /* id 0 if there is none */
    bool is_outdated;
    const lw_run *runs; /* the newest few */
    size_t run_count;
} lw_scenario_view;

void lw_report_scenario(lw_report *report, const lw_scenario_view *view);

/* A table of inputs and where each came from. */
lw_table *lw_report_inputs(lw_report *report, const lw_scenario_view *view);

/* What a what-if run changed: "order_qty=500". The caller frees it. */
char *lw_describe_overrides(const lw_run *run);

#endif
