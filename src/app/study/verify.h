/* Recomputes every paper's examples. */
#ifndef LW_APP_STUDY_VERIFY_H
#define LW_APP_STUDY_VERIFY_H

#include "base/error.h"
#include "output/report.h"
#include "solver/goal.h"

/* `name` is an example or a model; NULL for all. */
bool lw_verify_papers(const char *name, lw_proof_effort effort, lw_report *report, lw_error *error);

#endif
