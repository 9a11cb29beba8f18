#include "app/import/item_days.h"

#include <stdlib.h>

/* By the lot's dates and units too, as qsort would leave equal rows in any order. */
static int by_item_and_day(const void *left, const void *right)
{
    const lw_dated_row *rows[] = {left, right};
    double keys[2][5];
    for (int i = 0; i < 2; i++)
        memcpy(keys[i],
               (double[]){(double)rows[i]->item, (double)rows[i]->day, (double)rows[i]->last_day,
                          (double)rows[i]->first_day, rows[i]->units},
               sizeof keys[i]);
    for (size_t key = 0; key < LW_COUNT(keys[0]); key++)
        if (keys[0][key] != keys[1][key])
            return keys[0][key] < keys[1][key] ? -1 : 1;
    return 0;
}

void lw_sort_dated_rows(lw_dated_row *rows, size_t count)
{
    if (count > 0)
        qsort(rows, count, sizeof *rows, by_item_and_day);
}
