/* A risk analysis: found in the store if it was done before, else done and kept with its run. */
#ifndef LW_APP_STUDY_RISK_H
#define LW_APP_STUDY_RISK_H

#include "output/report.h"
#include "store/store.h"

/* `request` is ranges, then optionally samples=N and seed=S, with spaces between. */
bool lw_report_risk_of(lw_store *store, const char *reference, const char *text,
                       const lw_work_options *work_options, lw_report *report, lw_error *error);

#endif
