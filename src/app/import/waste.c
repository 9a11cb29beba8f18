#include "app/import/waste.h"

#include "app/import/dated.h"
#include "app/import/file_kinds.h"
#include "app/import/item_days.h"
#include "base/span.h"
#include "store/daily/ledger.h"

static void check_against_books(lw_store *store, const lw_dated_row *row, const char *name,
                                double units, lw_sheet *sheet)
{
    const double most = lw_most_on_hand(store, row->group, row->day);
    if (units >= most + 1)
        lw_sheet_warn(sheet,
                      "%s: %s were thrown away on %s, but its last count and the deliveries since "
                      "come to %s; "
                      "count it, or correct the file",
                      name, lw_quantity(units).text, lw_date_of_day(row->day).text,
                      lw_quantity(most).text);
}

void lw_merge_waste(lw_store *store, int64_t import, lw_dated_row *rows, size_t count,
                    const lw_record_items *items, lw_change_counts *counts, lw_sheet *sheet)
{
    lw_sort_dated_rows(store, items, rows, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        double units = 0;
        for (; end < count && lw_is_same_item_day(&rows[first], &rows[end]); end++)
            units += rows[end].units;
        const double known = lw_waste_at_closing(store, rows[first].group, rows[first].day);
        const bool is_same = lw_is_on(fmax(known, 0), units);
        *(is_same     ? &counts->unchanged
          : known > 0 ? &counts->changed
                      : &counts->added) += (long)(end - first);
        if (import == 0 && !is_same)
            check_against_books(store, &rows[first], items->index.names.items[rows[first].item],
                                units, sheet);
        for (size_t i = first; i < end && import != 0 && !is_same; i++)
            lw_movement_add(store, items->index.names.items[rows[i].item],
                            &(lw_movement){LW_WASTE, rows[i].day, rows[i].units, .import = import,
                                           .day_share = 1},
                            rows[i].text);
    }
}

static void merge(lw_dated_import *import)
{
    lw_merge_waste(import->store, import->import, import->rows.rows, import->rows.count,
                   &import->rows.items, &import->counts, import->sheet);
}

bool lw_import_waste(lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const lw_dated_kind kind = {&lw_waste_file, "waste", "record", merge};
    return lw_import_dated(&kind, store, request, work_options, report, error);
}
