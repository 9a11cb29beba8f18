/* The import of the calendar. */
#include "store/daily/calendar.h"
#include "app/import/dated.h"
#include "app/import/file_kinds.h"

static void merge_events(lw_dated_import *import)
{
    for (size_t i = 0; i < import->rows.count; i++) {
        const lw_dated_row *row = &import->rows.rows[i];
        const lw_named_event event = {lw_item_of_row(import, row), row->text, lw_or(row->tag, ""),
                                      row->day, row->last_day};
        lw_calendar_merge(import->store, import->import, &event, &import->counts);
    }
}

bool lw_import_calendar(lw_store *store, const lw_file_request *request,
                        const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    static const lw_dated_kind kind = {&lw_calendar_file, "calendar", "event", merge_events};
    return lw_import_dated(&kind, store, request, work_options, report, error);
}
