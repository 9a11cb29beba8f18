#include "app/import/dated.h"

#include "app/import/item_facts.h"
#include "app/import/known_items.h"
#include "base/memory.h"
#include "importers/read/layout.h"
#include "report/import/imports.h"
#include "store/catalogue/items.h"
#include "store/import/basis.h"
#include "store/import/imports.h"

#include <stdlib.h>

const char *lw_item_of_row(const lw_dated_import *import, const lw_dated_row *row)
{
    return import->rows.items.index.names.items[row->item];
}

/* A file with names and codes is stored under whichever the scenarios go by. A name that stands
 * beside several codes, as with the sizes of a product, is none of theirs. */
static void prefer_known_names(lw_dated_import *import)
{
    lw_record_items *items = &import->rows.items;
    char **names = items->index.names.items;
    const size_t count = items->index.names.count;
    lw_name_index listed = {.by_spelling = true};
    size_t *numbers = lw_allocate(count, sizeof *numbers);
    size_t *uses = lw_allocate(count, sizeof *uses);
    for (size_t i = 0; i < count; i++) {
        char *name = lw_name_in_catalogue(import->store, items, i);
        numbers[i] = lw_name_number(&listed, lw_or(name, names[i]));
        uses[numbers[i]]++;
        free(name);
    }
    for (size_t i = 0; i < count; i++) {
        const char *name = listed.names.items[numbers[i]];
        if (uses[numbers[i]] == 1) {
            lw_replace(&names[i], name);
        } else if (!lw_equal(names[i], name)) {
            lw_sheet_warn(
                import->sheet,
                "'%.60s' has several codes in this file, which are kept apart, so it "
                "gets none of their rows; to add them up, map the column of names to item",
                name);
            lw_replace(&items->other_names.items[i], "");
        }
    }
    lw_name_index_free(&listed);
    free(numbers);
    free(uses);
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
    for (size_t i = 0; import->counts.unchanged > 0 && i < import->rows.count; i++) {
        const lw_dated_row *row = &import->rows.rows[i];
        lw_build_on_repeated(import->store, import->import,
                             lw_item_meant(import->store, lw_item_of_row(import, row)), row->day);
    }
    lw_import_close(import->store, import->import, "import",
                    "%s from %s: %ld %s%s added, %ld changed", kind->name, source,
                    import->counts.added, kind->noun, lw_plural((double)import->counts.added),
                    import->counts.changed);
    return true;
}

static long rows_read(const lw_dated_import *import)
{
    return (long)(import->rows.count + import->rows.left_out);
}

bool lw_import_dated(const lw_dated_kind *kind, lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    lw_sheet sheet = {0};
    lw_dated_import import = {store, request, &sheet, .import = 0};
    lw_some_names unknown = {0};
    const long today = *request->on.text ? lw_day_number(&request->on) : lw_today_number();
    lw_item_look_up look_up = {store, today, .count = 0};
    import.rows = (lw_dated_rows){.look_up = lw_look_up_item, .context = &look_up};
    const bool ok =
        lw_sheet_open(&sheet, &kind->file->schema, &request->reading, work_options, error) &&
        lw_read_dated_rows(&sheet, kind->file, today, &import.rows, error) &&
        lw_check_rows(&sheet, rows_read(&import), request->skips_bad, "imported", error) &&
        (request->is_dry_run ? lw_store_read : lw_store_write)(store, error) &&
        lw_store_finish(
            store,
            merge(&import, kind, request->is_dry_run ? NULL : lw_sheet_base_name(&sheet), &unknown),
            error);
    lw_report_import(report, &(lw_import_view){&sheet, kind->noun, rows_read(&import),
                                               ok ? &import.counts : NULL, NULL,
                                               request->is_dry_run, import.import});
    lw_report_names(report, "Items that no scenario has", &unknown);
    lw_strings_free(&unknown.first);
    lw_item_look_up_free(&look_up);
    lw_dated_rows_free(&import.rows);
    lw_sheet_close(&sheet);
    return ok;
}
