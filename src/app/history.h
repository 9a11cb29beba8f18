/* Who changed what and when, and what was recommended then. */
#ifndef LW_APP_HISTORY_H
#define LW_APP_HISTORY_H

#include "app/browse.h"

/* Newest first. A NULL name means every scenario, and a limit of -1 all entries. */
bool lw_select_history(lw_store *store, const char *name, int limit, lw_ids *ids, lw_error *error);

void lw_add_history_columns(lw_table *table, bool shows_names);
lw_row_reader lw_read_history_row;

bool lw_history(lw_store *store, const char *name, int limit, lw_writer *writer, lw_error *error);

#endif
