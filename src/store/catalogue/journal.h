/* Defaults, and the history's entries for the daily job. Call these within a transaction.
 */
#ifndef LW_STORE_CATALOGUE_JOURNAL_H
#define LW_STORE_CATALOGUE_JOURNAL_H

#include "scenario/spec.h"
#include "store/store.h"

/* Scenario 0 is none. */
int64_t lw_journal_add(lw_store *store, int64_t scenario_id, const char *action, const char *format,
                       ...) LW_PRINTF(4, 5);

lw_spec lw_defaults_read(lw_store *store);
void lw_defaults_write(lw_store *store, const lw_spec *defaults);

/* Changes with every import or movement, and every change to a scenario or the defaults. */
int64_t lw_records_stamp(lw_store *store);
/* Changes whenever quotes, rates or defaults do. */
int64_t lw_terms_stamp(lw_store *store);

#endif
