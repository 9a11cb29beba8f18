/* Answers side by side. Unlike objectives are never subtracted or ranked. */
#ifndef LW_REPORT_STUDY_COMPARISON_H
#define LW_REPORT_STUDY_COMPARISON_H

#include "analysis/comparison.h"
#include "output/report.h"

void lw_report_comparison(lw_report *report, const lw_comparison *comparison);

/* For two entries: only what differs, with the change. */
void lw_report_difference(lw_report *report, const lw_comparison *comparison);

#endif
