/* Scenarios as a long list shows them. Call these within a transaction; see store.h. */
#ifndef LW_STORE_CATALOGUE_SUMMARIES_H
#define LW_STORE_CATALOGUE_SUMMARIES_H

#include "store/catalogue/scenarios.h"
#include "store/plan/runs.h"

/* Of the inputs it reads only the model. Of the latest run: its revision, time, terms, status,
 * supplier, value, order and cycle. Free the scenario after. */
bool lw_summary_read(lw_store *store, int64_t id, lw_scenario *scenario, lw_run *latest);

#endif
