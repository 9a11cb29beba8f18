/* Use cases that read scenarios: the list, and one in full. */
#ifndef LW_APP_CATALOGUE_BROWSE_H
#define LW_APP_CATALOGUE_BROWSE_H

#include "app/plan/target.h"
#include "output/writer.h"

bool lw_select(lw_store *store, const lw_filter *filter, lw_ids *ids, lw_error *error);

bool lw_names_for(lw_store *store, const lw_ids *ids, lw_strings *names, lw_error *error);

/* A scenario as lists show it. */
typedef struct {
    lw_scenario scenario;
    lw_run latest; /* without its inputs */
    bool is_outdated;
} lw_list_entry;

/* Call it within a transaction, and free the scenario after. */
bool lw_list_entry_read(lw_store *store, int64_t id, lw_list_entry *listed);

/* Adds the row for one id. Runs within a read transaction. */
typedef void lw_row_reader(lw_store *store, int64_t id, lw_table *table, void *context);

/* Writes a table with a row for each id. No lock is held while writing, so a slow reader of the
 * output cannot hold up other users. */
bool lw_stream_rows(lw_store *store, const lw_ids *ids, lw_row_reader *read, void *context,
                    lw_table *table, lw_writer *writer, lw_error *error);

bool lw_list(lw_store *store, const lw_filter *filter, bool only_outdated, lw_writer *writer,
             lw_error *error);

bool lw_show(lw_store *store, const char *reference, lw_report *report, lw_error *error);

#endif
