/* The import of orders under way. */
#include "app/import/dated.h"
#include "app/import/file_kinds.h"
#include "store/catalogue/items.h"
#include "store/daily/order_lines.h"

#include <stdlib.h>
#include <string.h>

static int by_line(const void *left, const void *right)
{
    const lw_dated_row *first = left;
    const lw_dated_row *second = right;
    if (first->item != second->item)
        return first->item < second->item ? -1 : 1;
    return first->day != second->day ? (first->day < second->day ? -1 : 1)
                                     : strcmp(first->text, second->text);
}

static void merge_line(lw_dated_import *import, const lw_dated_row *row, double units)
{
    lw_store *store = import->store;
    const char *item = lw_item_of_row(import, row);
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
static void merge_orders(lw_dated_import *import)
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

bool lw_import_orders(lw_store *store, const lw_file_request *request,
                      const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const lw_dated_kind kind = {&lw_orders_file, "orders", "line", merge_orders};
    return lw_import_dated(&kind, store, request, work_options, report, error);
}
