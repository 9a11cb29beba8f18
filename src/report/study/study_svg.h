/* A study as a whole SVG document, which the caller frees. */
#ifndef LW_REPORT_STUDY_STUDY_SVG_H
#define LW_REPORT_STUDY_STUDY_SVG_H

#include "analysis/study.h"
#include "output/chart.h"
#include "store/plan/runs.h"

/* A tornado, a curve or a heat map, as the study's request calls for. */
char *lw_study_svg(const lw_run *base, const lw_study *study);

#endif
