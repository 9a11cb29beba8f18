/* The history as rows. */
#ifndef LW_REPORT_CATALOGUE_HISTORY_H
#define LW_REPORT_CATALOGUE_HISTORY_H

#include "output/table.h"
#include "store/catalogue/history.h"
#include "store/plan/runs.h"

void lw_add_history_columns(lw_table *table, bool shows_names);
/* `run` has id 0 unless the entry is a solve. */
void lw_put_history_entry(lw_table *table, const lw_entry *entry, const lw_run *run);

#endif
