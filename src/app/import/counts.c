/* The import of counts. */
#include "app/import/dated.h"
#include "app/import/file_kinds.h"
#include "store/daily/ledger.h"

static void merge_counts(lw_dated_import *import)
{
    for (size_t i = 0; i < import->rows.count; i++) {
        const lw_dated_row *row = &import->rows.rows[i];
        if (import->import != 0)
            lw_counted_lot_add(import->store, import->import, lw_item_of_row(import, row), row->day,
                               &(lw_counted_lot){row->units, row->last_day, row->first_day});
        import->counts.added++;
    }
}

bool lw_import_stock(lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const lw_dated_kind kind = {&lw_stock_file, "stock", "lot", merge_counts};
    return lw_import_dated(&kind, store, request, work_options, report, error);
}
