/* Estimates with their standard errors, the quality of each form, and what the data cannot tell. */
#ifndef LW_REPORT_IMPORT_FITS_H
#define LW_REPORT_IMPORT_FITS_H

#include "forecast/fit.h"
#include "output/report.h"

void lw_report_fits(lw_report *report, const lw_fit *fits, size_t count);

/* The chosen form in one line, after `origin`. The caller frees it. */
char *lw_summarise_fit(const char *origin, const lw_fit *fit);

#endif
