/* Use cases for the home currency and exchange rates. */
#ifndef LW_APP_CATALOGUE_CURRENCIES_H
#define LW_APP_CATALOGUE_CURRENCIES_H

#include "output/report.h"
#include "store/store.h"

/* Each word is CODE, which names the home currency, or CODE=RATE. All apply, or none. */
bool lw_set_currencies(lw_store *store, const lw_strings *words, lw_error *error);
bool lw_report_currencies(lw_store *store, lw_report *report, lw_error *error);

#endif
