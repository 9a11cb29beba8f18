/* Saved --map options. Call these within a transaction; see store.h. */
#ifndef LW_STORE_IMPORT_MAPPINGS_H
#define LW_STORE_IMPORT_MAPPINGS_H

#include "base/text.h"
#include "store/store.h"

/* `maps` are "HEADER=field"; `headings` stands for the file that they were made for. */
void lw_mapping_save(lw_store *store, const char *supplier, const char *headings,
                     const lw_strings *maps);
/* The newest for this supplier, or else for these headings; none if there is none. */
lw_strings lw_mapping_find(lw_store *store, const char *supplier, const char *headings);

#endif
