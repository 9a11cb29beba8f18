/* Suppliers' terms as rows. */
#ifndef LW_REPORT_CATALOGUE_TERMS_H
#define LW_REPORT_CATALOGUE_TERMS_H

#include "output/table.h"
#include "store/catalogue/quotes.h"

/* The data columns are those that `import terms` reads; `with_state` adds where each row stands. */
void lw_add_terms_columns(lw_table *table, bool with_state);
void lw_put_quote(lw_table *table, const lw_quote_record *record);

#endif
