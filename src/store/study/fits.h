/* Fits, kept for the history. Call these within a transaction; see store.h. */
#ifndef LW_STORE_STUDY_FITS_H
#define LW_STORE_STUDY_FITS_H

#include "forecast/fit.h"
#include "store/store.h"

/* Scenario 0 is none. */
int64_t lw_fit_insert(lw_store *store, int64_t scenario_id, int revision, const char *kind,
                      const char *summary);
void lw_fit_insert_estimates(lw_store *store, int64_t id, const lw_fit *fit);

#endif
