/* The import of counts. */
#include "app/daily/stocktake.h"
#include "app/import/dated.h"
#include "app/import/file_kinds.h"
#include "app/import/item_days.h"
#include "base/memory.h"
#include "store/daily/hours.h"
#include "store/daily/ledger.h"

#include <stdlib.h>

enum {
    ONE_COUNT_MINUTES = 180
};

/* A count is a morning's. One made after closing is the next morning's, before its deliveries. */
static lw_movement time_count(const lw_dated_import *import, const lw_dated_row *row)
{
    const long day = row->day;
    const int minute = row->minute;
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

/* A file that comes again must not undo what was typed after it. */
static bool is_on_record(lw_dated_import *import, const lw_dated_row *rows, const lw_movement *lots,
                         size_t count)
{
    lw_store *store = import->store;
    const int64_t file = lw_last_count_file(store, rows->group, lots->day);
    if (file == 0 || lots->units < 0)
        return file != 0 && lw_awaits_recount(store, rows->group, lots->day, file);
    const bool is_in_file = lw_is_count_in_import(store, rows->group, file, lots, count);
    if (is_in_file && import->import == 0 && lw_is_typed_since(store, rows->group, lots->day, file))
        lw_sheet_warn(import->sheet,
                      "%s: this count is on record already, so what was entered since still holds; "
                      "'lotwise count' sets the stock anew",
                      lw_item_of_row(import, rows));
    return is_in_file;
}

static void merge_count(lw_dated_import *import, const lw_dated_row *rows, size_t count,
                        lw_movement timed)
{
    lw_movement *lots = lw_allocate(count, sizeof *lots);
    bool is_unknown = false;
    for (size_t i = 0; i < count; i++)
        is_unknown |= rows[i].units < 0;
    for (size_t i = 0; i < count; i++) {
        lots[i] = timed;
        lots[i].units = is_unknown && rows[i].units >= 0 ? -1 : rows[i].units;
        lots[i].expires = rows[i].last_day;
        lots[i].received = rows[i].first_day;
    }
    const bool is_first = !lw_has_movements_on(import->store, rows->group, lots->day);
    const bool is_repeat = !is_first && is_on_record(import, rows, lots, count);
    *(is_repeat ? &import->counts.unchanged : &import->counts.added) += (long)count;
    for (size_t i = 0; i < count && import->import != 0 && !is_repeat; i++)
        lw_movement_add(import->store, lw_item_of_row(import, &rows[i]), &lots[i], NULL);
    char *doubt = import->import == 0 && !is_first && !is_unknown
                      ? lw_doubt_count(import->store, lw_item_of_row(import, rows), lots, count)
                      : NULL;
    if (doubt)
        lw_sheet_warn(import->sheet, "%s", doubt);
    free(doubt);
    free(lots);
}

static bool is_counted_again(const lw_dated_row *first, const lw_dated_row *row)
{
    bool is_same_lot = false;
    for (const lw_dated_row *earlier = first;
         earlier < row && first->minute >= 0 && row->minute - first->minute > ONE_COUNT_MINUTES;
         earlier++)
        is_same_lot |= earlier->last_day == row->last_day && earlier->first_day == row->first_day;
    return is_same_lot;
}

/* Rows of an item and day are the lots of one count, until one of those comes again hours later. */
static size_t end_of_count(const lw_dated_import *import, size_t first)
{
    const lw_dated_row *rows = import->rows.rows;
    size_t end = first + 1;
    while (end < import->rows.count && lw_is_same_item_day(&rows[first], &rows[end]) &&
           !is_counted_again(&rows[first], &rows[end]))
        end++;
    return end;
}

static void merge_counts(lw_dated_import *import)
{
    lw_dated_row *rows = import->rows.rows;
    lw_sort_dated_rows(import->store, &import->rows.items, rows, import->rows.count);
    for (size_t first = 0, end = 0; first < import->rows.count; first = end) {
        end = end_of_count(import, first);
        const lw_movement timed = time_count(import, &rows[end - 1]);
        const bool is_superseded =
            end < import->rows.count && rows[end].group == rows[first].group &&
            time_count(import, &rows[end_of_count(import, end) - 1]).day == timed.day;
        if (!is_superseded)
            merge_count(import, rows + first, end - first, timed);
        else if (import->import == 0)
            lw_sheet_warn(import->sheet, "%s is counted twice for %s; the later count is taken",
                          lw_item_of_row(import, &rows[first]), lw_date_of_day(timed.day).text);
    }
}

bool lw_import_stock(lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const lw_dated_kind kind = {&lw_stock_file, "stock", "lot", merge_counts};
    return lw_import_dated(&kind, store, request, work_options, report, error);
}
