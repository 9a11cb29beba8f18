/* One run as advice: the decision first, then the figures and the reasons. */
#ifndef LW_REPORT_PLAN_ADVICE_H
#define LW_REPORT_PLAN_ADVICE_H

#include "analysis/alternatives.h"
#include "output/report.h"
#include "store/plan/runs.h"

/* The decision in two or three sentences; for an unsolved run, the reason. */
void lw_report_decision(lw_report *report, const lw_run *run);
/* The decision, the reasons, the policy and the ledger, with the run's warnings. */
void lw_report_advice(lw_report *report, const lw_run *run);

/* The run as data, for CSV and JSON, with the alternatives if they are not NULL. */
void lw_report_run_data(lw_report *report, const lw_run *run, const lw_alternatives *alternatives);

#endif
