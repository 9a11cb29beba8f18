#include "app/import/item_days.h"

#include "base/memory.h"
#include "store/catalogue/items.h"

#include <stdlib.h>

/* By the lot's dates and units too, as qsort would leave equal rows in any order. */
static int by_item_and_day(const void *left, const void *right)
{
    const lw_dated_row *rows[] = {left, right};
    double keys[2][7];
    for (int i = 0; i < 2; i++)
        memcpy(keys[i],
               (double[]){(double)rows[i]->group, (double)rows[i]->day, rows[i]->minute,
                          (double)rows[i]->last_day, (double)rows[i]->first_day, rows[i]->units,
                          (double)rows[i]->item},
               sizeof keys[i]);
    for (size_t key = 0; key < LW_COUNT(keys[0]); key++)
        if (keys[0][key] != keys[1][key])
            return keys[0][key] < keys[1][key] ? -1 : 1;
    return 0;
}

void lw_sort_dated_rows(lw_store *store, const lw_record_items *items, lw_dated_row *rows,
                        size_t count)
{
    if (count == 0)
        return;
    const lw_strings *names = &items->index.names;
    int64_t *groups = lw_allocate(names->count, sizeof *groups);
    for (size_t i = 0; i < count; i++) {
        const size_t name = rows[i].item;
        if (groups[name] == 0)
            groups[name] = lw_item_meant(store, names->items[name]);
        if (groups[name] == 0)
            groups[name] = INT32_MIN + (int64_t)name;
        rows[i].group = groups[name];
    }
    free(groups);
    qsort(rows, count, sizeof *rows, by_item_and_day);
}
