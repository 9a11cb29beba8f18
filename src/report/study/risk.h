/* The spread of a policy's result, its causes, and the policy that does best on average. */
#ifndef LW_REPORT_STUDY_RISK_H
#define LW_REPORT_STUDY_RISK_H

#include "analysis/risk.h"
#include "output/report.h"
#include "store/plan/runs.h"

void lw_report_risk(lw_report *report, const lw_run *base, const char *request,
                    const lw_risk *risk);

#endif
