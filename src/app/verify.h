/* Recomputes every paper's examples. */
#ifndef LW_APP_VERIFY_H
#define LW_APP_VERIFY_H

#include "base/error.h"
#include "output/report.h"

bool lw_verify_papers(lw_report *report, lw_error *error);

#endif
