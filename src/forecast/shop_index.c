/* The index is 100 times a weighted mean of each item's sales over its own long-run mean. The
 * weight is the inverse of that ratio's usual variance, so busy items count about equally. */
#include "forecast/shop_index.h"

#include "base/memory.h"
#include "base/span.h"
#include "forecast/sales_model.h"

#include <limits.h>
#include <stdlib.h>

enum {
    MEMORY_DAYS = 730,
    LARGEST_RATIO = 5 /* so that one item's spike is not the shop's */
};

static void add_item(const lw_sales_record *item, lw_sales_record *index, double *weights,
                     size_t *items)
{
    double mean = 0;
    double days = 0;
    for (size_t i = 0; i < item->count; i++) {
        const double sales = lw_max(0, item->units[i]);
        const bool is_empty =
            sales == 0 && lw_sell_out_on(item, item->first_day + (long)i).chance >= 0.5;
        if (isnan(item->units[i]) || item->kinds[i] >= LW_SPREAD || is_empty ||
            (days == 0 && sales == 0))
            continue;
        days = lw_min(days + 1, MEMORY_DAYS);
        mean += (sales - mean) / days;
        const size_t place = (size_t)(item->first_day - index->first_day) + i;
        const double weight =
            mean * mean / lw_usual_variance(mean) * lw_min(1, days / LW_DAYS_PER_WEEK);
        const double ratio = lw_min(sales, LARGEST_RATIO * (mean + 1)) / mean;
        index->units[place] = (weights[place] > 0 ? index->units[place] : 0) + weight * ratio;
        weights[place] += weight;
        items[place]++;
    }
}

lw_sales_record lw_shop_index(const lw_sales_record *items, size_t count)
{
    long first = LONG_MAX;
    long end = LONG_MIN;
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        if (items[i].count == 0)
            continue;
        first = items[i].first_day < first ? items[i].first_day : first;
        end = lw_record_end(&items[i]) > end ? lw_record_end(&items[i]) : end;
        used++;
    }
    if (used < 2)
        return (lw_sales_record){0};
    lw_sales_record index = lw_record_start(first, (size_t)(end - first));
    size_t *counts = lw_allocate(index.count, sizeof *counts);
    double *weights = lw_allocate(index.count, sizeof *weights);
    for (size_t i = 0; i < count; i++)
        add_item(&items[i], &index, weights, counts);
    for (size_t i = 0; i < index.count; i++)
        index.units[i] = counts[i] < 2 ? NAN : 100 * index.units[i] / weights[i];
    free(weights);
    free(counts);
    return index;
}
