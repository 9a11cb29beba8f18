/* Use cases for browsing terms . */
#ifndef LW_APP_CATALOGUE_SUPPLIERS_H
#define LW_APP_CATALOGUE_SUPPLIERS_H

#include "app/catalogue/browse.h"
#include "report/catalogue/terms.h"
#include "store/catalogue/quotes.h"

bool lw_select_terms(lw_store *store, const lw_terms_filter *filter, lw_ids *ids, lw_error *error);

lw_row_reader lw_read_terms_row;

bool lw_list_terms(lw_store *store, const lw_terms_filter *filter, bool with_state,
                   lw_writer *writer, lw_error *error);

#endif
