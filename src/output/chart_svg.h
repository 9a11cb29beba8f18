/* A chart as SVG. */
#ifndef LW_OUTPUT_CHART_SVG_H
#define LW_OUTPUT_CHART_SVG_H

#include "output/chart.h"

/* A whole document, which the caller frees. */
char *lw_chart_svg(const lw_chart *chart);

#endif
