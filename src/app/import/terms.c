#include "app/import/file_kinds.h"
#include "app/import/stage_terms.h"
#include "base/memory.h"
#include "importers/read/layout.h"
#include "importers/terms_file.h"
#include "report/import/imports.h"
#include "report/import/price_moves.h"
#include "store/catalogue/currencies.h"
#include "store/import/imports.h"
#include "store/import/mappings.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    lw_store *store;
    const lw_file_request *request;
    lw_reading reading; /* the request's, or with a saved mapping */
    lw_strings saved_maps;
    lw_sheet sheet;
    lw_currency_marks marks;
    lw_change_counts counts;
    lw_strings changes; /* the first few, in words */
    lw_large_moves moves;
    lw_some_names unlisted;
    int64_t id;
    lw_quote_findings findings;
    long good_rows;
} terms_import;

static char *headings_of(const lw_sheet *sheet)
{
    lw_text headings = {0};
    for (size_t i = 0; i < sheet->columns.count; i++)
        lw_text_printf(&headings, "%s,", sheet->columns.items[i].heading.key);
    return lw_text_take(&headings);
}

/* The supplier as far as the file tells it without any mapping. */
static const char *apparent_supplier(const lw_sheet *sheet)
{
    const lw_file_column *column = lw_sheet_column(sheet, LW_TERMS_SUPPLIER);
    return lw_or(sheet->columns.preset[LW_TERMS_SUPPLIER], column ? column->profile.sample : "");
}

static void find_saved_maps(terms_import *import)
{
    const lw_sheet *sheet = &import->sheet;
    char *headings = headings_of(sheet);
    lw_strings maps = lw_mapping_find(import->store, apparent_supplier(sheet), headings);
    for (size_t i = 0; i < maps.count; i++)
        for (size_t column = 0; column < sheet->columns.count; column++)
            if (lw_is_map_for(maps.items[i], sheet->columns.items[column].title))
                lw_strings_add_once(&import->saved_maps, maps.items[i]);
    lw_strings_free(&maps);
    free(headings);
}

static bool open_file(terms_import *import, const lw_work_options *work_options, lw_error *error)
{
    lw_sheet *sheet = &import->sheet;
    const bool is_open =
        lw_sheet_open(sheet, lw_terms_schema(), &import->reading, work_options, error);
    if (import->reading.maps.count > 0 || sheet->columns.count == 0 ||
        (!is_open && error->kind != LW_BAD_INPUT))
        return is_open;
    if (!lw_store_read(import->store, error))
        return false;
    find_saved_maps(import);
    if (!lw_store_finish(import->store, true, error))
        return false;
    if (import->saved_maps.count == 0)
        return is_open;
    import->reading.maps = import->saved_maps;
    const bool ok = lw_sheet_remap(sheet, error);
    lw_sheet_note(sheet, "A saved mapping was used.");
    return ok;
}

/* Staging touches only temporary tables, so its long transaction locks no one out. */
static bool stage(terms_import *import, lw_error *error)
{
    lw_store *store = import->store;
    if (!lw_store_read(store, error))
        return false;
    memcpy(import->marks.home, lw_home_currency(store).text, sizeof import->marks.home);
    lw_staging_start(store);
    return lw_store_finish(store, true, error) && lw_store_read(store, error) &&
           lw_store_finish(
               store,
               lw_stage_terms(store, &import->sheet, &import->marks, &import->good_rows, error),
               error);
}

static void save_mapping(const terms_import *import)
{
    lw_strings supplier = lw_staged_supplier(import->store);
    char *headings = headings_of(&import->sheet);
    lw_mapping_save(import->store, supplier.count ? supplier.items[0] : "", headings,
                    &import->reading.maps);
    free(headings);
    lw_strings_free(&supplier);
}

static void note_change(void *context, const lw_quotes *before, const lw_quotes *after)
{
    terms_import *import = context;
    const lw_quote *quote = after->items;
    if (before->count > 0) {
        char whose[2 * LW_NAME_SIZE + 8];
        lw_format(whose, sizeof whose, "%s from %s", quote->item, quote->supplier);
        lw_note_move(&import->moves, "price", whose,
                     lw_largest_move(before->items, before->count, after->items, after->count));
    }
    if (import->changes.count == LW_FINDINGS_LISTED)
        return;
    char *terms = before->count ? lw_describe_new_terms(before->items, before->count, after->items,
                                                        after->count)
                                : NULL;
    *LW_APPEND(import->changes.items, import->changes.count) = lw_printf(
        "%s: %s, %s%s%s%s%s", terms ? "changed" : "added", quote->supplier,
        lw_or(quote->item, "defaults"), *quote->valid_from.text ? ", from " : "",
        quote->valid_from.text, terms ? ": " : "", terms ? lw_or(terms, "only the date") : "");
    free(terms);
}

static void write_quotes(terms_import *import)
{
    const lw_change_counts *counts = &import->counts;
    const char *source = lw_sheet_base_name(&import->sheet);
    import->id = lw_import_add(import->store, "terms", source);
    lw_build_on_staged_quotes(import->store, import->id, import->request->is_whole_list);
    if (import->unlisted.count > 0)
        lw_withdraw_unlisted_quotes(import->store, import->id);
    lw_merge_staged_quotes(import->store, import->id);
    lw_import_close(import->store, import->id, "import",
                    "terms from %s: %ld added, %ld changed, %ld withdrawn", source, counts->added,
                    counts->changed, import->unlisted.count);
}

/* A row that was skipped would pass for one that the list lacks. */
static bool check_wholeness(const terms_import *import, lw_error *error)
{
    return !import->request->is_whole_list || import->sheet.bad_row_count == 0 ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "%s has bad rows, which --full would withdraw, so nothing was imported. Mend "
                   "them, or leave --full out",
                   lw_sheet_name(&import->sheet));
}

static bool merge(terms_import *import, const lw_work_options *work_options, lw_error *error)
{
    lw_store *store = import->store;
    const bool writes = !import->request->is_dry_run;
    if (!lw_store_read(store, error))
        return false;
    lw_review_staged_quotes(store, &import->findings);
    if (lw_sheet_has(&import->sheet, LW_TERM_FIELD(LW_Q_TRUCK_COST)))
        import->findings.unsized_trucks = lw_unsized_trucks(store);
    if (!lw_store_finish(store, true, error) ||
        !(writes ? lw_store_write : lw_store_read)(store, error))
        return false;
    import->counts = lw_compare_staged_quotes(store);
    lw_visit_staged_ladders(store, LW_FINDINGS_LISTED, note_change, import);
    if (!lw_check_moves(&import->moves, lw_sheet_name(&import->sheet), error))
        return lw_store_finish(store, false, error);
    if (import->request->is_whole_list)
        import->unlisted = lw_unlisted_quotes(store);
    if (writes && import->counts.added + import->counts.changed + import->unlisted.count > 0)
        write_quotes(import);
    if (writes && import->request->saves_map)
        save_mapping(import);
    return lw_store_finish(store, lw_proceed(work_options, "Saving", 1, error), error);
}

bool lw_import_terms(lw_store *store, const lw_file_request *request,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    terms_import *import = lw_allocate(1, sizeof *import);
    *import = (terms_import){.store = store,
                             .request = request,
                             .reading = request->reading,
                             .moves.limit = request->max_change};
    const bool ok =
        open_file(import, work_options, error) &&
        (request->is_dry_run || lw_store_make(store, error)) && stage(import, error) &&
        lw_check_rows(&import->sheet, import->good_rows, request->skips_bad, "imported", error) &&
        check_wholeness(import, error) && merge(import, work_options, error);

    lw_report_import(report, &(lw_import_view){&import->sheet, "quote", import->good_rows,
                                               ok ? &import->counts : NULL, &import->changes,
                                               request->is_dry_run, import->id});
    if (ok)
        lw_report_names(report, request->is_dry_run ? "To be withdrawn" : "Withdrawn",
                        &import->unlisted);
    lw_report_moves(report, &import->moves);
    lw_report_quote_findings(report, &import->findings);
    lw_sheet_close(&import->sheet);
    lw_strings_free(&import->changes);
    lw_strings_free(&import->unlisted.first);
    lw_strings_free(&import->saved_maps);
    lw_strings_free(&import->findings.new_suppliers.first);
    lw_strings_free(&import->findings.unknown_items.first);
    lw_strings_free(&import->findings.unsized_trucks.first);
    free(import);
    return ok;
}
