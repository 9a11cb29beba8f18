#include "app/import/dated.h"

#include "app/import/known_items.h"
#include "importers/read/layout.h"
#include "report/import/imports.h"
#include "store/import/imports.h"

#include <stdlib.h>

const char *lw_item_of_row(const lw_dated_import *import, const lw_dated_row *row)
{
    return import->rows.items.index.names.items[row->item];
}

/* A file with names and codes is stored under whichever the scenarios go by. */
static void prefer_known_names(lw_dated_import *import)
{
    lw_record_items *items = &import->rows.items;
    for (size_t i = 0; i < items->index.names.count; i++) {
        const char *listed = lw_listed_name(import->store, items, i);
        if (listed)
            lw_replace(&items->index.names.items[i], listed);
    }
}

static bool merge(lw_dated_import *import, const lw_dated_kind *kind, const char *source,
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

bool lw_import_dated(const lw_dated_kind *kind, lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    lw_sheet sheet = {0};
    lw_dated_import import = {store, request, &sheet, .import = 0};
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
