/* Matches a file's items to those of the database. Call these within a transaction. */
#ifndef LW_APP_IMPORT_KNOWN_ITEMS_H
#define LW_APP_IMPORT_KNOWN_ITEMS_H

#include "importers/records.h"
#include "store/import/terms_staging.h"

/* The name under which a scenario has the file's item: its own, else its code. NULL for neither. */
const char *lw_listed_name(lw_store *store, const lw_record_items *items, size_t item);

/* The numbers of the items that no scenario has. The caller frees them. */
lw_ids lw_unknown_items(lw_store *store, const lw_record_items *items);
/* A few of their names, to be listed. The caller frees `first`. */
lw_some_names lw_some_items(const lw_record_items *items, const lw_ids *numbers);

#endif
