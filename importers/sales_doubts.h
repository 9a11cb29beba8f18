/* What a file of sales may mean otherwise than it is read. */
#ifndef LW_IMPORTERS_SALES_DOUBTS_H
#define LW_IMPORTERS_SALES_DOUBTS_H

#include "importers/sales_columns.h"

/* A price is, unless it is called net; takings are only if they are called gross. */
bool lw_is_before_discount(const lw_sheet *sheet, int field);

/* Of units that may be something else, and of ignored columns that would change the answer. */
void lw_warn_of_sales_columns(lw_sheet *sheet);

/* For rows that are counted as units: fails if their "items" are whole baskets. */
bool lw_check_single_items(const lw_sheet *sheet, const lw_record_items *items, lw_error *error);

#endif
