/* Imports on their way in. Rows are staged in temporary tables, which take no lock and little
 * memory, and then moved in by one short write. Call these within a transaction; see store.h. */
#ifndef LW_STORE_INTAKE_H
#define LW_STORE_INTAKE_H

#include "analysis/quote.h"
#include "base/text.h"
#include "store/store.h"

typedef struct {
    long added, changed, unchanged;
    lw_strings samples; /* the first few changes, in words */
} lw_changes;

enum {
    LW_CHANGES_SHOWN = 20
};

void lw_intake_start(lw_store *store);

/* Each returns the line of an earlier row that this one contradicts, or 0. A row that only repeats
 * an earlier one is dropped; lw_stage_name then gives -1. */
long lw_stage_quote(lw_store *store, const lw_quote *quote, long line);
long lw_stage_name(lw_store *store, const char *name, const char *content, long line);

/* Compares the staged ladders with the stored ones. */
void lw_judge_staged_quotes(lw_store *store, lw_changes *changes);
/* After that, in the same write: stores those that differ, and keeps what they replace. */
void lw_merge_staged_quotes(lw_store *store, const char *source);
/* The first few staged ladders whose price rises with quantity, in words. */
lw_strings lw_rising_prices(lw_store *store);
/* Sentences on the staged suppliers that are new and the items that no scenario has, as either may
 * be misspelt. Nothing is said while there are no others to mistake them for. */
lw_strings lw_unfamiliar_names(lw_store *store);
/* The supplier of every staged quote; none if there are several. */
lw_strings lw_staged_supplier(lw_store *store);

/* Saved column mappings: `maps` has one "HEADER=field" a line. */
void lw_mapping_save(lw_store *store, const char *supplier, const char *headings, const char *maps);
/* The newest that is for this supplier or these headings; none if there is none. */
lw_strings lw_mapping_find(lw_store *store, const char *supplier, const char *headings);

#endif
