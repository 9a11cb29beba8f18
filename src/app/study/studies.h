/* Sensitivity analyses and sweeps: found in the store if they were done before, else done and kept.
 */
#ifndef LW_APP_STUDY_STUDIES_H
#define LW_APP_STUDY_STUDIES_H

#include "analysis/study.h"
#include "app/plan/target.h"
#include "output/report.h"

typedef struct {
    lw_run base;
    lw_study study;
    bool was_stored; /* so nothing was solved */
} lw_study_result;

/* With `takes_any`, a run's newest study of the same kind will do, whatever its request.
 * Free the result even after a failure. */
bool lw_get_study(lw_store *store, const char *reference, const lw_study_request *request,
                  bool takes_any, const lw_work_options *work_options, lw_study_result *found,
                  lw_error *error);
void lw_study_result_free(lw_study_result *found);

/* For any analysis of a run. */
bool lw_require_policy(const lw_run *base, lw_error *error);
/* Says with which run it is kept, or that it could not be. */
void lw_report_saving(const lw_store *store, const lw_run *base, bool was_stored,
                      lw_report *report);

#endif
