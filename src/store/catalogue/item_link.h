/* Keeps each scenario linked to its item, which is the one that its `item`
 * names, or else its own name. */
#ifndef LW_STORE_CATALOGUE_ITEM_LINK_H
#define LW_STORE_CATALOGUE_ITEM_LINK_H

#include "store/store.h"

/* After a change to its inputs, or its return from being removed. Returns whether it has taken
 * another item's former name. */
bool lw_link_scenario(lw_store *store, int64_t id);

/* Before the scenario's name changes. If it is live, both names will reach its item. */
void lw_rename_item(lw_store *store, int64_t id, const char *old_name, const char *new_name);
/* For a scenario that is removed: if it took another item's former name, and has no records
 * under it, that name reaches the other item again. */
void lw_give_name_back(lw_store *store, int64_t id);

#endif
