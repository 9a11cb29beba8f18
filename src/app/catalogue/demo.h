/* Loads the examples. */
#ifndef LW_APP_CATALOGUE_DEMO_H
#define LW_APP_CATALOGUE_DEMO_H

#include "output/report.h"
#include "store/store.h"

/* Leaves alone any scenario that already has an example's name. */
bool lw_load_demo(lw_store *store, lw_report *report, lw_error *error);

/* The grocer's records, as CSV that the caller frees. */
char *lw_demo_sales(long today);
char *lw_demo_counts(long today);

#endif
