/* A bar chart, as a table of # for people and as SVG. */
#ifndef LW_OUTPUT_BARS_H
#define LW_OUTPUT_BARS_H

#include "output/report.h"

typedef struct {
    const char *title, *unit;
    lw_style style;
    lw_strings labels;
    const double *values; /* one for each label; NaN draws nothing */
} lw_bars;

/* The caller frees it. */
char *lw_bars_svg(const lw_bars *bars);
/* Adds both to a report. */
void lw_report_bars(lw_report *report, const lw_bars *bars);

#endif
