#include "app/import.h"

#include "importers/terms_file.h"
#include "report/imports.h"
#include "store/currencies.h"
#include "store/intake.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    lw_store *store;
    const lw_import_request *request;
    lw_reading reading; /* the request's, or with a saved mapping */
    lw_strings saved_maps;
    lw_strings unfamiliar; /* sentences about names that may be misspelt */
    lw_terms_file file;
    lw_changes changes;
    long good_rows;
} terms_import;

static char *headings_of(const lw_sheet *sheet)
{
    lw_text headings = {0};
    for (size_t i = 0; i < sheet->column_count; i++)
        lw_text_printf(&headings, "%s,", sheet->columns[i].heading.key);
    return lw_text_take(&headings);
}

/* The supplier as far as the file tells it without any mapping. */
static const char *apparent_supplier(const lw_sheet *sheet)
{
    enum {
        SUPPLIER_FIELD
    };
    const lw_sheet_column *column = lw_sheet_column_of(sheet, SUPPLIER_FIELD);
    return lw_or(sheet->preset[SUPPLIER_FIELD], column ? column->sample : "");
}

static bool apply_saved_mapping(terms_import *import, lw_error *error)
{
    lw_sheet *sheet = &import->file.sheet;
    if (import->reading.maps.count > 0 || !lw_store_read(import->store, error))
        return import->reading.maps.count > 0;
    char *headings = headings_of(sheet);
    lw_strings found = lw_mapping_find(import->store, apparent_supplier(sheet), headings);
    lw_strings maps = lw_split(found.count ? found.items[0] : "", "\n");
    for (size_t i = 0; i < maps.count; i++)
        if (lw_sheet_can_map(sheet, maps.items[i]))
            lw_strings_add(&import->saved_maps, maps.items[i]);
    lw_strings_free(&maps);
    lw_strings_free(&found);
    free(headings);
    import->reading.maps = import->saved_maps;
    return lw_store_finish(import->store, true, error) &&
           (import->saved_maps.count == 0 || lw_sheet_remap(sheet, error));
}

static bool stage_rows(terms_import *import, lw_error *error)
{
    lw_sheet *sheet = &import->file.sheet;
    lw_row_status status = LW_ROW_READ;
    while ((status = lw_sheet_next(sheet, "Checking", error)) == LW_ROW_READ) {
        lw_quote quote;
        lw_terms_file_row(&import->file, &quote);
        const long other_line =
            sheet->is_row_bad ? 0 : lw_stage_quote(import->store, &quote, sheet->rows.line);
        if (other_line)
            lw_sheet_reject(sheet, LW_IGNORED,
                            "it contradicts line %ld, which has the same supplier, item, date and "
                            "quantity; keep one",
                            other_line);
        import->good_rows += !sheet->is_row_bad;
    }
    return status == LW_ROW_END;
}

/* Staging touches only temporary tables, so its long transaction locks no one out. */
static bool stage(terms_import *import, lw_error *error)
{
    lw_store *store = import->store;
    if (!lw_store_read(store, error))
        return false;
    memcpy(import->file.home_currency, lw_home_currency(store).text,
           sizeof import->file.home_currency);
    lw_intake_start(store);
    return lw_store_finish(store, true, error) && lw_store_read(store, error) &&
           lw_store_finish(store, stage_rows(import, error), error);
}

static void save_mapping(const terms_import *import)
{
    lw_strings supplier = lw_staged_supplier(import->store);
    char *headings = headings_of(&import->file.sheet);
    lw_text maps = {0};
    for (size_t i = 0; i < import->reading.maps.count; i++)
        lw_text_join(&maps, "\n", import->reading.maps.items[i]);
    lw_mapping_save(import->store, supplier.count ? supplier.items[0] : "", headings,
                    lw_text_string(&maps));
    lw_text_free(&maps);
    free(headings);
    lw_strings_free(&supplier);
}

static bool merge(terms_import *import, const lw_effort *effort, lw_report *report, lw_error *error)
{
    lw_store *store = import->store;
    const bool writes = !import->request->is_dry_run;
    if (!lw_store_read(store, error))
        return false;
    lw_strings rising = lw_rising_prices(store);
    for (size_t i = 0; i < rising.count; i++)
        lw_report_warn(report, rising.items[i]);
    lw_strings_free(&rising);
    import->unfamiliar = lw_unfamiliar_names(store);
    if (!lw_store_finish(store, true, error) ||
        !(writes ? lw_store_write : lw_store_read)(store, error))
        return false;
    lw_judge_staged_quotes(store, &import->changes);
    if (writes && import->changes.added + import->changes.changed > 0)
        lw_merge_staged_quotes(store, lw_source_name(&import->file.sheet));
    if (writes && import->request->saves_map)
        save_mapping(import);
    return lw_store_finish(store, lw_proceed(effort, "Saving", 1, error), error);
}

static void caution_units_of_measure(lw_report *report, const lw_sheet *sheet)
{
    for (size_t i = 0; i < sheet->column_count; i++) {
        const lw_sheet_column *column = &sheet->columns[i];
        const char *key = column->heading.key;
        if (column->field == LW_IGNORED && !column->is_mapped && column->sample &&
            (lw_equal(key, "uom") || lw_starts_with(key, "unitofmeasure")))
            lw_report_caution(report,
                              "'%s' is not read: prices and quantities are taken to be in the "
                              "units that you sell. For a price by the case, give price_per",
                              column->title);
    }
}

bool lw_import_terms(lw_store *store, const lw_import_request *request, const lw_effort *effort,
                     lw_report *report, lw_error *error)
{
    terms_import import = {.store = store, .request = request, .reading = request->reading};
    const lw_sheet *sheet = &import.file.sheet;
    const bool ok = lw_terms_file_open(&import.file, &import.reading, effort, error) &&
                    apply_saved_mapping(&import, error) &&
                    lw_terms_file_check(&import.file, error) &&
                    (request->is_dry_run || lw_store_make(store, error)) && stage(&import, error) &&
                    lw_check_bad_rows(sheet, request, import.good_rows, error) &&
                    merge(&import, effort, report, error);
    if (sheet->column_count > 0)
        lw_report_import(report,
                         &(lw_import_view){sheet, "ladder", import.good_rows,
                                           ok ? &import.changes : NULL, request->is_dry_run});
    for (size_t i = 0; i < import.unfamiliar.count; i++)
        lw_report_say(report, LW_PARAGRAPH, "%s", import.unfamiliar.items[i]);
    if (import.saved_maps.count > 0)
        lw_report_say(report, LW_PARAGRAPH, "A saved mapping was used.");
    for (size_t i = 0; i < import.file.remarks.count; i++)
        lw_report_warn(report, import.file.remarks.items[i]);
    caution_units_of_measure(report, sheet);
    lw_terms_file_close(&import.file);
    lw_strings_free(&import.saved_maps);
    lw_strings_free(&import.unfamiliar);
    lw_strings_free(&import.changes.samples);
    return ok;
}
