/* A file's rows, grouped by item and day. */
#ifndef LW_APP_IMPORT_ITEM_DAYS_H
#define LW_APP_IMPORT_ITEM_DAYS_H

#include "importers/dated_rows.h"
#include "store/store.h"

/* Within a transaction. A row's `group` becomes its item's id, or is below 0 for a new name. */
void lw_sort_dated_rows(lw_store *store, const lw_record_items *items, lw_dated_row *rows,
                        size_t count);

static inline bool lw_is_same_item_day(const lw_dated_row *left, const lw_dated_row *right)
{
    return left->group == right->group && left->day == right->day;
}

#endif
