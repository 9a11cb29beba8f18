#include "app/import/known_items.h"

#include "base/memory.h"
#include "store/catalogue/items.h"

enum {
    NAMES_LISTED = 8
};

const char *lw_listed_name(lw_store *store, const lw_record_items *items, size_t item)
{
    const char *const names[] = {items->index.names.items[item], lw_other_name(items, item)};
    for (size_t i = 0; i < LW_COUNT(names); i++)
        if (*names[i] && lw_is_listed(store, lw_item_meant(store, names[i])))
            return names[i];
    return NULL;
}

lw_ids lw_unknown_items(lw_store *store, const lw_record_items *items)
{
    lw_ids unknown = {0};
    for (size_t i = 0; i < items->index.names.count; i++)
        if (*items->index.names.items[i] && !lw_listed_name(store, items, i))
            *LW_APPEND(unknown.items, unknown.count) = (int64_t)i;
    return unknown;
}

lw_some_names lw_some_items(const lw_record_items *items, const lw_ids *numbers)
{
    lw_some_names names = {.count = (long)numbers->count};
    for (size_t i = 0; i < numbers->count && i < NAMES_LISTED; i++)
        lw_strings_add(&names.first, items->index.names.items[numbers->items[i]]);
    return names;
}
