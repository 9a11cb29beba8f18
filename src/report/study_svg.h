/* Pictures for reports. Each function returns a whole document, which the caller frees. */
#ifndef LW_REPORT_STUDY_SVG_H
#define LW_REPORT_STUDY_SVG_H

#include "analysis/study.h"
#include "output/chart.h"
#include "store/runs.h"

char *lw_chart_svg(const lw_chart *chart);

/* A tornado, a curve or a heat map, as the study's design calls for. */
char *lw_study_svg(const lw_run *base, const lw_study *study);

#endif
