/* The file is read twice: once to find every bad cell without a lock, and once to write. */
#include "app/import/file_kinds.h"

#include "app/catalogue/manage_scenarios.h"
#include "base/names.h"
#include "importers/read/layout.h"
#include "importers/scenario_file.h"
#include "models/registry.h"
#include "report/import/imports.h"
#include "report/import/price_moves.h"
#include "store/catalogue/currencies.h"
#include "store/catalogue/items.h"
#include "store/import/basis.h"
#include "store/import/imports.h"
#include "store/import/terms_staging.h"

#include <stdlib.h>
#include <string.h>

enum {
    ROWS_AT_ONCE = 1000
};

typedef struct {
    lw_store *store;
    const lw_file_request *request;
    lw_sheet sheet;
    bool writes;
    lw_exchange exchange;
    lw_change_counts counts;
    lw_strings changes; /* the first few, in words */
    long good_rows;
    lw_large_moves moves;
    int64_t id;
} scenario_import;

/* A row, and the scenario as it would stand after it. */
typedef struct {
    const char *name;
    lw_scenario old; /* id 0 if there is none */
    lw_spec spec;
    char *tags;
    const char *note;
} merged_row;

static void merge_row(scenario_import *import, const lw_spec *changes, merged_row *row)
{
    const lw_sheet *sheet = &import->sheet;
    if (!lw_scenario_read(import->store, lw_scenario_id(import->store, row->name), 0, &row->old))
        row->old.id = 0;
    if (!row->old.is_removed)
        row->spec = lw_spec_copy(&row->old.spec);
    lw_spec_apply(&row->spec, changes);
    lw_spec_set(&row->spec, LW_MODEL, lw_model_name(&row->spec));
    row->tags =
        lw_tidy_tags(lw_sheet_has(sheet, LW_SCENARIO_TAGS) ? lw_sheet_text(sheet, LW_SCENARIO_TAGS)
                                                           : row->old.tags);
    row->note = lw_sheet_has(sheet, LW_SCENARIO_NOTE) ? lw_sheet_text(sheet, LW_SCENARIO_NOTE)
                                                      : row->old.note;
}

/* An export always names the model, and may hold both milk and Milk. */
static bool is_export(const lw_sheet *sheet)
{
    return lw_sheet_column(sheet, LW_PARAMETER_FIELD(LW_MODEL)) != NULL;
}

/* An export may hold both milk and Milk; any other file, both Maße and Masse. */
static char *staging_key(const lw_sheet *sheet, const char *name)
{
    return is_export(sheet) ? lw_copy(name) : lw_spelling_key(name);
}

/* The scenario of that very name, or else the only one that looks like it, or the one that was
 * renamed from it; unless the file has that one too. The caller frees it. */
static char *name_meant(const scenario_import *import, const char *written)
{
    lw_store *store = import->store;
    lw_strings alike = lw_scenario_names_like(store, written);
    if (lw_strings_has(&alike, written) ||
        (lw_scenario_id(store, written) != 0 && !lw_alias_named(store, written).is_former)) {
        lw_strings_free(&alike);
        return lw_copy(written);
    }
    const lw_item_alias alias =
        alike.count != 1 ? lw_alias_named(store, written) : (lw_item_alias){0};
    int64_t live = alias.is_former || (alias.is_exact && alike.count > 1)
                       ? lw_live_scenario(store, alias.item)
                       : 0;
    if (live != 0) {
        lw_strings_free(&alike);
        alike = lw_scenario_names_of(store, &(lw_ids){&live, 1});
    }
    char *key = alike.count == 1 ? staging_key(&import->sheet, alike.items[0]) : NULL;
    char *own_key = staging_key(&import->sheet, written);
    const bool is_meant = key && (lw_equal(key, own_key) || !lw_is_name_staged(store, key));
    char *name = is_meant ? lw_copy(alike.items[0]) : lw_name_composed(written);
    lw_strings_free(&alike);
    free(key);
    free(own_key);
    return name;
}

/* False for a row that repeats an earlier one, or contradicts it. */
static bool is_first_mention(scenario_import *import, const char *name, const lw_spec *changes)
{
    lw_sheet *sheet = &import->sheet;
    lw_text content = {0};
    lw_text_printf(&content, "%s\n%s", lw_sheet_text(sheet, LW_SCENARIO_TAGS),
                   lw_sheet_text(sheet, LW_SCENARIO_NOTE));
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        lw_text_add_char(&content, '\n');
        lw_text_add(&content, lw_or(changes->text[id], ""));
    }
    char *key = staging_key(sheet, name);
    const long other_line = lw_stage_name(import->store, key, content.bytes, lw_sheet_line(sheet));
    free(key);
    if (other_line > 0)
        lw_sheet_reject(sheet, LW_SCENARIO_NAME,
                        "it contradicts line %ld, which has the same name; keep one", other_line);
    lw_text_free(&content);
    return other_line == 0;
}

static void write_row(const scenario_import *import, const merged_row *row, const char *difference)
{
    lw_store *store = import->store;
    const bool is_new = row->old.id == 0 || row->old.is_removed;
    const int64_t id = row->old.id ? row->old.id : lw_scenario_insert(store, row->name);
    if (row->old.is_removed)
        lw_scenario_set_removed(store, id, false);
    if (is_new || *difference) {
        char *detail = lw_printf(is_new ? "%.0sfrom %s" : "%s (from %s)", difference,
                                 lw_sheet_base_name(&import->sheet));
        lw_revision_add(store, id, &row->spec, "import", detail);
        free(detail);
    }
    if (!lw_equal(row->tags, row->old.tags))
        lw_scenario_relabel(store, id, LW_LABEL_TAGS, row->tags);
    if (!lw_equal(row->note, row->old.note))
        lw_scenario_relabel(store, id, LW_LABEL_NOTE, row->note);
}

static void note_moves(scenario_import *import, const merged_row *row)
{
    static const lw_parameter_id prices[] = {LW_UNIT_COST, LW_PRICE};
    for (size_t i = 0; i < LW_COUNT(prices); i++) {
        const char *before = row->old.spec.text[prices[i]];
        const char *after = row->spec.text[prices[i]];
        lw_price_move move;
        if (before && after && lw_parse_number(before, &move.from) &&
            lw_parse_number(after, &move.to))
            lw_note_move(&import->moves, lw_name_of(prices[i]), row->name, move);
    }
}

static void accept_row(scenario_import *import, const merged_row *row)
{
    lw_change_counts *counts = &import->counts;
    const bool is_new = row->old.id == 0 || row->old.is_removed;
    char *difference = is_new ? lw_copy("") : lw_describe_changes(&row->old.spec, &row->spec);
    const bool differs = is_new || *difference || !lw_equal(row->tags, row->old.tags) ||
                         !lw_equal(row->note, row->old.note);
    const bool applies = differs && !(import->request->keeps_existing && row->old.id != 0);
    *(!applies ? &counts->unchanged : is_new ? &counts->added : &counts->changed) += 1;
    if (applies && import->changes.count < LW_FINDINGS_LISTED) {
        char *sample =
            is_new ? lw_printf("added: %s", row->name)
                   : lw_printf("changed: %s, %s", row->name, lw_or(difference, "its tags or note"));
        lw_strings_add(&import->changes, sample);
        free(sample);
    }
    if (applies && !is_new)
        note_moves(import, row);
    if (applies && import->writes)
        write_row(import, row, difference);
    free(difference);
}

static void take_row(scenario_import *import)
{
    lw_sheet *sheet = &import->sheet;
    if (sheet->is_row_bad)
        return;
    char *name = name_meant(import, lw_sheet_text(sheet, LW_SCENARIO_NAME));
    merged_row row = {.name = name};
    lw_spec changes = lw_read_scenario(sheet, &import->exchange);
    lw_error error;
    if (!lw_check_name(row.name, &error))
        lw_sheet_reject(sheet, LW_SCENARIO_NAME, "%s", error.message);
    if (!sheet->is_row_bad && is_first_mention(import, row.name, &changes)) {
        merge_row(import, &changes, &row);
        if (import->writes && row.old.id != 0)
            lw_build_on_scenario(import->store, import->id, lw_sheet_text(sheet, LW_SCENARIO_NAME),
                                 row.old.id, &changes, lw_sheet_has(sheet, LW_SCENARIO_TAGS),
                                 lw_sheet_has(sheet, LW_SCENARIO_NOTE));
        if ((import->request->keeps_existing && row.old.id != 0) ||
            lw_check_draft(&row.spec, &error))
            accept_row(import, &row);
        else
            lw_sheet_reject(sheet, LW_IGNORED, "%s", error.message);
    }
    import->good_rows += !sheet->is_row_bad;
    lw_spec_free(&changes);
    lw_spec_free(&row.spec);
    lw_scenario_free(&row.old);
    free(row.tags);
    free(name);
}

static double rate_of(void *store, const char *code)
{
    return lw_currency_rate(store, code, NULL);
}

static void start_pass(scenario_import *import)
{
    lw_staging_start(import->store);
    lw_strings_free(&import->changes);
    import->counts = (lw_change_counts){0};
    import->good_rows = 0;
    lw_strings_free(&import->moves.lines);
    import->moves = (lw_large_moves){.limit = import->request->max_change};
    import->exchange = (lw_exchange){.rate_of = rate_of, .context = import->store};
    memcpy(import->exchange.marks.home, lw_home_currency(import->store).text,
           sizeof import->exchange.marks.home);
}

static bool read_rows(scenario_import *import, lw_error *error)
{
    lw_row_status status = LW_ROW_READ;
    for (bool is_first = true; status == LW_ROW_READ; is_first = false) {
        if (!lw_store_read(import->store, error))
            return false;
        if (is_first)
            start_pass(import);
        for (int i = 0;
             i < ROWS_AT_ONCE &&
             (status = lw_sheet_next(&import->sheet, import->writes ? "Saving" : "Checking",
                                     error)) == LW_ROW_READ;
             i++)
            take_row(import);
        if (!lw_store_finish(import->store, status != LW_ROW_FAILED, error))
            return false;
    }
    return lw_check_rows(&import->sheet, import->good_rows, import->request->skips_bad, "imported",
                         error) &&
           lw_check_moves(&import->moves, lw_sheet_name(&import->sheet), error);
}

static bool write_rows(scenario_import *import, lw_error *error)
{
    const char *source = lw_sheet_base_name(&import->sheet);
    import->id = lw_import_add(import->store, "scenarios", source);
    const bool ok = read_rows(import, error);
    lw_import_close(import->store, import->id, "import",
                    "scenarios from %s: %ld added, %ld changed", source, import->counts.added,
                    import->counts.changed);
    return ok;
}

bool lw_import_scenarios(lw_store *store, const lw_file_request *request,
                         const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    scenario_import import = {.store = store, .request = request};
    bool ok = lw_sheet_open(&import.sheet, lw_scenario_import_schema(), &request->reading,
                            work_options, error) &&
              read_rows(&import, error);
    import.writes = !request->is_dry_run && import.counts.added + import.counts.changed > 0;
    if (ok && import.writes)
        ok = lw_sheet_rewind(&import.sheet, error) && lw_store_write(store, error) &&
             lw_store_finish(store, write_rows(&import, error), error);
    lw_report_import(report, &(lw_import_view){&import.sheet, "scenario", import.good_rows,
                                               ok ? &import.counts : NULL, &import.changes,
                                               request->is_dry_run, import.id});
    lw_report_moves(report, &import.moves);
    lw_sheet_close(&import.sheet);
    lw_strings_free(&import.changes);
    return ok;
}
