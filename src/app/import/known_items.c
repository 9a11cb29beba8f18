#include "app/import/known_items.h"

#include "base/memory.h"
#include "store/catalogue/scenarios.h"

enum {
    NAMES_LISTED = 8
};

lw_ids lw_unknown_items(lw_store *store, const lw_record_items *items)
{
    lw_strings names = lw_names_and_items(store);
    lw_name_index known = {0};
    for (size_t i = 0; i < names.count; i++)
        lw_name_number(&known, names.items[i]);
    lw_ids unknown = {0};
    for (size_t i = 0, number = 0; i < items->index.names.count; i++) {
        const char *name = items->index.names.items[i];
        if (*name && !lw_name_find(&known, name, &number) &&
            !lw_name_find(&known, lw_other_name(items, i), &number))
            *LW_APPEND(unknown.items, unknown.count) = (int64_t)i;
    }
    lw_name_index_free(&known);
    lw_strings_free(&names);
    return unknown;
}

lw_some_names lw_some_items(const lw_record_items *items, const lw_ids *numbers)
{
    lw_some_names names = {.count = (long)numbers->count};
    for (size_t i = 0; i < numbers->count && i < NAMES_LISTED; i++)
        lw_strings_add(&names.first, items->index.names.items[numbers->items[i]]);
    return names;
}
