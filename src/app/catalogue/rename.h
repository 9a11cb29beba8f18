/* Gives an item another name, or makes one item of two. Each is one transaction. */
#ifndef LW_APP_CATALOGUE_RENAME_H
#define LW_APP_CATALOGUE_RENAME_H

#include "app/catalogue/edit.h"

/* Whether the scenario has no `item`, and records or quotes under its name. Under another name it
 * must then spell that out, so that an export of it still finds them. */
bool lw_is_linked_by_name(lw_store *store, const lw_scenario *scenario);

/* Records that came under the new name already, with no scenario, join the item as a merge. */
bool lw_rename(lw_store *store, const char *from, const char *to, lw_error *error);

/* The item `from` becomes part of `to`, whose scenario takes any values that it lacks. It counts as
 * an import, so it can be undone. */
bool lw_merge_items(lw_store *store, const char *from, const char *to, lw_report *report,
                    lw_error *error);

#endif
