/* Items, and the names and codes that reach them. Call these within a transaction; see store.h. */
#ifndef LW_STORE_CATALOGUE_ITEMS_H
#define LW_STORE_CATALOGUE_ITEMS_H

#include "base/text.h"
#include "store/store.h"

typedef struct {
    int64_t id, item; /* 0 if the name reaches none */
    bool is_exact;    /* it has the name's spelling, and does not only look like it */
    bool is_former;
} lw_item_alias;

lw_item_alias lw_alias_named(lw_store *store, const char *name);
/* Item 0 makes a new item of that name. A former alias with that spelling gives way. */
lw_item_alias lw_alias_add(lw_store *store, const char *name, int64_t item);

/* The item that files mean by this name, be it only that of a live scenario; 0 if there is none. */
int64_t lw_item_meant(lw_store *store, const char *name);
/* The alias to keep records under. A new name gets a new item. */
lw_item_alias lw_alias_for(lw_store *store, const char *name);

/* 0 if the item has none. */
int64_t lw_live_scenario(lw_store *store, int64_t item);
int64_t lw_item_of_scenario(lw_store *store, int64_t scenario_id);
/* Whether it has a scenario, removed or not. One whose making was undone is none. */
bool lw_is_listed(lw_store *store, int64_t item);
bool lw_has_records(lw_store *store, int64_t item);
bool lw_has_sales(lw_store *store, int64_t item);
/* Whether all its sales came under this name. */
bool lw_has_sales_as(lw_store *store, int64_t item, const char *name);
/* The scenarios that are not their item's live one, by number. */
lw_ids lw_what_ifs(lw_store *store);

/* Gives the aliases of one item to another, until the import is undone. */
void lw_move_aliases(lw_store *store, int64_t import, int64_t from, int64_t to);
/* Has them find the quotes under `terms_key`, and with `are_former` lets new items take them. */
void lw_redirect_aliases(lw_store *store, int64_t import, const char *terms_key, bool are_former);

/* The key that the quotes for this name are filed under. The caller frees it. */
char *lw_terms_key(lw_store *store, const char *name);
/* Whether that is anything but lw_name_key for some name. */
bool lw_has_terms_keys(lw_store *store);

#endif
