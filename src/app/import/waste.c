#include "app/import/waste.h"

#include "app/import/dated.h"
#include "app/import/file_kinds.h"
#include "app/import/item_days.h"
#include "base/span.h"
#include "store/catalogue/items.h"
#include "store/daily/ledger.h"

void lw_merge_waste(lw_store *store, int64_t import, lw_dated_row *rows, size_t count,
                    const lw_record_items *items, lw_change_counts *counts)
{
    lw_sort_dated_rows(rows, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        const char *name = items->index.names.items[rows[first].item];
        double units = 0;
        for (; end < count && lw_is_same_item_day(&rows[first], &rows[end]); end++)
            units += rows[end].units;
        const double known =
            lw_waste_at_closing(store, lw_item_meant(store, name), rows[first].day);
        const bool is_same = lw_is_on(fmax(known, 0), units);
        *(is_same     ? &counts->unchanged
          : known > 0 ? &counts->changed
                      : &counts->added) += (long)(end - first);
        for (size_t i = first; i < end && import != 0 && !is_same; i++)
            lw_movement_add(store, name,
                            &(lw_movement){LW_WASTE, rows[i].day, rows[i].units, .import = import,
                                           .day_share = 1},
                            rows[i].text);
    }
}

static void merge(lw_dated_import *import)
{
    lw_merge_waste(import->store, import->import, import->rows.rows, import->rows.count,
                   &import->rows.items, &import->counts);
}

bool lw_import_waste(lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const lw_dated_kind kind = {&lw_waste_file, "waste", "record", merge};
    return lw_import_dated(&kind, store, request, work_options, report, error);
}
