/* Draws a chart in text: in Braille dots, or in ASCII. */
#ifndef LW_OUTPUT_PLOT_H
#define LW_OUTPUT_PLOT_H

#include "output/chart.h"
#include "output/page.h"

void lw_plot(lw_page *page, const lw_chart *chart);

#endif
