/* The best policy of every supplier, tier and case, beside the winner. */
#ifndef LW_REPORT_PLAN_CASES_H
#define LW_REPORT_PLAN_CASES_H

#include "analysis/alternatives.h"
#include "output/report.h"

void lw_report_alternatives(lw_report *report, const lw_result *best,
                            const lw_alternatives *alternatives);

#endif
