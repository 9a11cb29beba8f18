/* Which of a file's items a scenario has. Call these within a transaction. */
#ifndef LW_APP_IMPORT_KNOWN_ITEMS_H
#define LW_APP_IMPORT_KNOWN_ITEMS_H

#include "importers/records.h"
#include "store/import/terms_staging.h"

/* The numbers of the items that no scenario has, by its name or its `item`. The caller frees them.
 */
lw_ids lw_unknown_items(lw_store *store, const lw_record_items *items);
/* A few of their names, to be listed. The caller frees `first`. */
lw_some_names lw_some_items(const lw_record_items *items, const lw_ids *numbers);

#endif
