/* Draws a chart in text: in Braille dots, or in ASCII. */
#ifndef LW_REPORT_PLOT_H
#define LW_REPORT_PLOT_H

#include "report/page.h"

void lw_plot(lw_page *page, const lw_chart *chart);

#endif
