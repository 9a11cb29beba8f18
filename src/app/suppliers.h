/* Use cases for browsing terms and setting currencies. */
#ifndef LW_APP_SUPPLIERS_H
#define LW_APP_SUPPLIERS_H

#include "app/browse.h"
#include "store/quotes.h"

bool lw_select_terms(lw_store *store, const lw_terms_filter *filter, lw_ids *ids, lw_error *error);

/* The data columns are those that `import terms` reads; `with_state` adds where each row stands. */
void lw_add_terms_columns(lw_table *table, bool with_state);
lw_row_reader lw_read_terms_row;

bool lw_list_terms(lw_store *store, const lw_terms_filter *filter, bool with_state,
                   lw_writer *writer, lw_error *error);

/* Each word is CODE, which names the home currency, or CODE=RATE. All apply, or none. */
bool lw_set_currencies(lw_store *store, const lw_strings *words, lw_error *error);
bool lw_report_currencies(lw_store *store, lw_report *report, lw_error *error);

#endif
