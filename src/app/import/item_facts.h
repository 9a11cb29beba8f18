/* Tells the reader of a short list what the catalogue knows of a row's item. */
#ifndef LW_APP_IMPORT_ITEM_FACTS_H
#define LW_APP_IMPORT_ITEM_FACTS_H

#include "importers/dated_rows.h"
#include "store/store.h"

/* Start it with the store and the day, and give it to the rows with lw_look_up_item. */
typedef struct {
    lw_store *store;
    long day;
    lw_name_index asked; /* by item and supplier */
    lw_item_facts *answers;
    size_t count;
} lw_item_look_up;

/* Takes a short read of its own. The pack is that of the row's supplier, if it names one that
 * quotes, and is unknown where the quotes differ. */
lw_item_facts lw_look_up_item(void *context, const lw_dated_row *row);
void lw_item_look_up_free(lw_item_look_up *look_up);

/* Whichever of the item's names the scenarios go by: the file's name, its code, or a half of
 * "[CODE] Name". NULL if there is none. The caller frees it. */
char *lw_name_in_catalogue(lw_store *store, const lw_record_items *items, size_t item);

#endif
