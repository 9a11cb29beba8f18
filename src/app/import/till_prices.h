/* Scenarios that are made and priced from a till's sales. Call these within the merge's
 * transaction. */
#ifndef LW_APP_IMPORT_TILL_PRICES_H
#define LW_APP_IMPORT_TILL_PRICES_H

#include "importers/read/sheet.h"
#include "store/import/sales_staging.h"

/* Makes the item's scenario, or warns of why it cannot. */
bool lw_add_till_scenario(lw_store *store, lw_sales_merge *merge, const char *name,
                          lw_sheet *sheet);

/* Moves a price that came from the till to the till's usual one, and with `fills_in` gives one to a
 * scenario that has none. `changes` gets "NAME 3 -> 6" if it does. */
void lw_follow_till_price(lw_store *store, lw_sales_merge *merge, const char *name, bool fills_in,
                          lw_some_names *changes);

#endif
