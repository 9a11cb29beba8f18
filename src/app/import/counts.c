/* The import of counts. */
#include "app/daily/stocktake.h"
#include "app/import/dated.h"
#include "app/import/file_kinds.h"
#include "app/import/item_days.h"
#include "base/memory.h"
#include "store/catalogue/items.h"
#include "store/daily/hours.h"
#include "store/daily/ledger.h"

#include <stdlib.h>

/* A count is a morning's. One made after closing is the next morning's, before its deliveries. */
static lw_movement time_count(const lw_dated_import *import, long day, int minute)
{
    lw_movement count = {LW_COUNTED_LOT, day, .import = import->import,
                         .is_before_delivery = import->request->is_before_delivery};
    if (minute < 0)
        return count;
    const lw_hours hours = lw_usual_hours(import->store, day);
    if (minute >= hours.closes) {
        count.day++;
        count.is_before_delivery = true;
    } else if (minute > hours.opens) {
        count.day_share = (double)(minute - hours.opens) / (hours.closes - hours.opens);
    }
    return count;
}

static void merge_count(lw_dated_import *import, const lw_dated_row *rows, size_t count)
{
    const char *name = lw_item_of_row(import, rows);
    lw_movement *lots = lw_allocate(count, sizeof *lots);
    int minute = -1;
    for (size_t i = 0; i < count; i++)
        minute = rows[i].minute > minute ? rows[i].minute : minute;
    for (size_t i = 0; i < count; i++) {
        lots[i] = i > 0 ? lots[0] : time_count(import, rows->day, minute);
        lots[i].units = rows[i].units;
        lots[i].expires = rows[i].last_day;
        lots[i].received = rows[i].first_day;
    }
    const int64_t item = lw_item_meant(import->store, name);
    const bool is_first = !lw_has_movements_on(import->store, item, lots->day);
    const bool is_unknown = lots->units < 0;
    const bool is_repeat =
        !is_first && (is_unknown ? lw_awaits_recount(import->store, item, lots->day)
                                 : lw_is_count_repeated(import->store, item, lots, count));
    *(is_repeat ? &import->counts.unchanged : &import->counts.added) += (long)count;
    for (size_t i = 0; i < count && import->import != 0 && !is_repeat; i++)
        lw_movement_add(import->store, name, &lots[i], NULL);
    char *doubt = import->import == 0 && !is_first && !is_unknown
                      ? lw_doubt_count(import->store, name, lots, count)
                      : NULL;
    if (doubt)
        lw_sheet_warn(import->sheet, "%s", doubt);
    free(doubt);
    free(lots);
}

static void merge_counts(lw_dated_import *import)
{
    lw_dated_row *rows = import->rows.rows;
    lw_sort_dated_rows(rows, import->rows.count);
    for (size_t first = 0, end = 0; first < import->rows.count; first = end) {
        while (end < import->rows.count && lw_is_same_item_day(&rows[first], &rows[end]))
            end++;
        merge_count(import, rows + first, end - first);
    }
}

bool lw_import_stock(lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const lw_dated_kind kind = {&lw_stock_file, "stock", "lot", merge_counts};
    return lw_import_dated(&kind, store, request, work_options, report, error);
}
