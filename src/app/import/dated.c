/* Imports of counts, orders under way and the calendar. */
#include "app/import/file_kinds.h"
#include "app/import/known_items.h"
#include "importers/dated_rows.h"
#include "importers/read/layout.h"
#include "report/import/imports.h"
#include "store/catalogue/items.h"
#include "store/daily/calendar.h"
#include "store/daily/ledger.h"
#include "store/import/imports.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    lw_store *store;
    lw_dated_rows rows;
    int64_t import; /* 0 only counts */
    lw_change_counts counts;
} dated_import;

typedef struct {
    const lw_dated_file *file;
    const char *name, *noun;
    void (*merge)(dated_import *import);
} dated_kind;

static const char *item_of(const dated_import *import, const lw_dated_row *row)
{
    return import->rows.items.index.names.items[row->item];
}

static void merge_counts(dated_import *import)
{
    for (size_t i = 0; i < import->rows.count; i++) {
        const lw_dated_row *row = &import->rows.rows[i];
        if (import->import != 0)
            lw_counted_lot_add(import->store, import->import, item_of(import, row), row->day,
                               &(lw_counted_lot){row->units, row->last_day, row->first_day});
        import->counts.added++;
    }
}

static int by_line(const void *left, const void *right)
{
    const lw_dated_row *first = left;
    const lw_dated_row *second = right;
    if (first->item != second->item)
        return first->item < second->item ? -1 : 1;
    return first->day != second->day ? (first->day < second->day ? -1 : 1)
                                     : strcmp(first->text, second->text);
}

static void merge_line(dated_import *import, const lw_dated_row *row, double units)
{
    lw_store *store = import->store;
    const char *item = item_of(import, row);
    const int64_t id = lw_item_meant(store, item);
    lw_order_line line;
    if (lw_order_line_was_changed(store, id, row->day, units)) {
        import->counts.unchanged++;
        return;
    }
    if (!lw_order_line_find(store, id, row->text, row->day, &line)) {
        line =
            (lw_order_line){.units = units, .unit_cost = NAN, .due = row->day, .placed = LW_NO_DAY};
        lw_copy_into(line.supplier, sizeof line.supplier, row->text);
        if (import->import != 0 && units > 0)
            lw_order_line_add(store, item, &line, NULL, import->import);
        *(units > 0 ? &import->counts.added : &import->counts.unchanged) += 1;
        return;
    }
    /* What someone has seen arrive is not undone by a list of what was expected. */
    const bool is_same =
        line.state == LW_LINE_RECEIVED || (line.state == LW_LINE_OPEN ? line.units : 0) == units;
    *(is_same ? &import->counts.unchanged : &import->counts.changed) += 1;
    line.units = units > 0 ? units : line.units;
    line.state = units > 0 ? LW_LINE_OPEN : LW_LINE_CANCELLED;
    if (!is_same && import->import != 0)
        lw_order_line_change(store, &line, import->import);
}

/* Rows of one item, day and supplier are one line. */
static void merge_orders(dated_import *import)
{
    lw_dated_row *rows = import->rows.rows;
    double units = 0;
    qsort(rows, import->rows.count, sizeof *rows, by_line);
    for (size_t i = 0; i < import->rows.count; i++) {
        units += rows[i].units;
        if (i + 1 == import->rows.count || by_line(&rows[i], &rows[i + 1]) != 0) {
            merge_line(import, &rows[i], units);
            units = 0;
        }
    }
}

static void merge_events(dated_import *import)
{
    for (size_t i = 0; i < import->rows.count; i++) {
        const lw_dated_row *row = &import->rows.rows[i];
        lw_calendar_merge(import->store, import->import, item_of(import, row), row->text, row->day,
                          row->last_day, &import->counts);
    }
}

/* A file with names and codes is stored under whichever the scenarios go by. */
static void prefer_known_names(dated_import *import)
{
    lw_record_items *items = &import->rows.items;
    for (size_t i = 0; i < items->index.names.count; i++) {
        const char *listed = lw_listed_name(import->store, items, i);
        if (listed)
            lw_replace(&items->index.names.items[i], listed);
    }
}

static bool merge(dated_import *import, const dated_kind *kind, const char *source,
                  lw_some_names *unknown)
{
    prefer_known_names(import);
    lw_ids numbers = lw_unknown_items(import->store, &import->rows.items);
    *unknown = lw_some_items(&import->rows.items, &numbers);
    free(numbers.items);
    kind->merge(import);
    if (!source || import->counts.added + import->counts.changed == 0)
        return true;
    import->import = lw_import_add(import->store, kind->name, source);
    import->counts = (lw_change_counts){0};
    kind->merge(import);
    lw_import_close(import->store, import->import, "import",
                    "%s from %s: %ld %s%s added, %ld changed", kind->name, source,
                    import->counts.added, kind->noun, lw_plural((double)import->counts.added),
                    import->counts.changed);
    return true;
}

static bool import_file(const dated_kind *kind, lw_store *store, const lw_file_request *request,
                        const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    dated_import import = {.store = store};
    lw_sheet sheet = {0};
    lw_some_names unknown = {0};
    const long today = *request->on.text ? lw_day_number(&request->on) : lw_today_number();
    const bool ok =
        lw_sheet_open(&sheet, &kind->file->schema, &request->reading, work_options, error) &&
        lw_read_dated_rows(&sheet, kind->file, today, &import.rows, error) &&
        lw_check_rows(&sheet, (long)import.rows.count, request->skips_bad, "imported", error) &&
        (request->is_dry_run ? lw_store_read : lw_store_write)(store, error) &&
        lw_store_finish(
            store,
            merge(&import, kind, request->is_dry_run ? NULL : lw_sheet_base_name(&sheet), &unknown),
            error);
    lw_report_import(report, &(lw_import_view){&sheet, kind->noun, (long)import.rows.count,
                                               ok ? &import.counts : NULL, NULL,
                                               request->is_dry_run, import.import});
    lw_report_names(report, "Items that no scenario has", &unknown);
    lw_strings_free(&unknown.first);
    lw_dated_rows_free(&import.rows);
    lw_sheet_close(&sheet);
    return ok;
}

bool lw_import_stock(lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const dated_kind kind = {&lw_stock_file, "stock", "lot", merge_counts};
    return import_file(&kind, store, request, work_options, report, error);
}

bool lw_import_orders(lw_store *store, const lw_file_request *request,
                      const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const dated_kind kind = {&lw_orders_file, "orders", "line", merge_orders};
    return import_file(&kind, store, request, work_options, report, error);
}

bool lw_import_calendar(lw_store *store, const lw_file_request *request,
                        const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const dated_kind kind = {&lw_calendar_file, "calendar", "event", merge_events};
    return import_file(&kind, store, request, work_options, report, error);
}
