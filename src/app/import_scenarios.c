/* The file is read twice: once to find every bad cell without a lock, and once to write. */
#include "app/import.h"

#include "app/curate.h"
#include "importers/scenario_file.h"
#include "models/registry.h"
#include "report/imports.h"
#include "store/intake.h"

#include <stdlib.h>

enum {
    ROWS_AT_ONCE = 1000
};

typedef struct {
    lw_store *store;
    const lw_import_request *request;
    lw_sheet sheet;
    bool writes;
    lw_changes changes;
    long good_rows;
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
    row->tags = lw_tidy_tags(
        lw_sheet_has(sheet, LW_FIELD_TAGS) ? lw_sheet_text(sheet, LW_FIELD_TAGS) : row->old.tags);
    row->note =
        lw_sheet_has(sheet, LW_FIELD_NOTE) ? lw_sheet_text(sheet, LW_FIELD_NOTE) : row->old.note;
}

/* False for a row that repeats an earlier one, or contradicts it. */
static bool is_first_mention(scenario_import *import, const char *name, const lw_spec *changes)
{
    lw_sheet *sheet = &import->sheet;
    lw_text content = {0};
    lw_text_printf(&content, "%s\n%s", lw_sheet_text(sheet, LW_FIELD_TAGS),
                   lw_sheet_text(sheet, LW_FIELD_NOTE));
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        lw_text_add_char(&content, '\n');
        lw_text_add(&content, lw_or(changes->text[id], ""));
    }
    const long other_line = lw_stage_name(import->store, name, content.bytes, sheet->rows.line);
    if (other_line > 0)
        lw_sheet_reject(sheet, LW_FIELD_NAME,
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
                                 lw_source_name(&import->sheet));
        lw_revision_add(store, id, &row->spec, "import", detail);
        free(detail);
    }
    if (!lw_equal(row->tags, row->old.tags))
        lw_scenario_relabel(store, id, LW_LABEL_TAGS, row->tags);
    if (!lw_equal(row->note, row->old.note))
        lw_scenario_relabel(store, id, LW_LABEL_NOTE, row->note);
}

static void accept_row(scenario_import *import, const merged_row *row)
{
    lw_changes *changes = &import->changes;
    const bool is_new = row->old.id == 0 || row->old.is_removed;
    char *difference = is_new ? lw_copy("") : lw_describe_changes(&row->old.spec, &row->spec);
    const bool differs = is_new || *difference || !lw_equal(row->tags, row->old.tags) ||
                         !lw_equal(row->note, row->old.note);
    const bool applies = differs && !(import->request->keeps_existing && row->old.id != 0);
    *(!applies ? &changes->unchanged : is_new ? &changes->added : &changes->changed) += 1;
    if (applies && changes->samples.count < LW_CHANGES_SHOWN) {
        char *sample =
            is_new ? lw_printf("added: %s", row->name)
                   : lw_printf("changed: %s, %s", row->name, lw_or(difference, "its tags or note"));
        lw_strings_add(&changes->samples, sample);
        free(sample);
    }
    if (applies && import->writes)
        write_row(import, row, difference);
    free(difference);
}

static void take_row(scenario_import *import)
{
    lw_sheet *sheet = &import->sheet;
    if (sheet->is_row_bad)
        return;
    merged_row row = {.name = lw_sheet_text(sheet, LW_FIELD_NAME)};
    lw_spec changes = lw_scenario_file_row(sheet);
    lw_error error;
    if (!lw_check_name(row.name, &error))
        lw_sheet_reject(sheet, LW_FIELD_NAME, "%s", error.message);
    if (!sheet->is_row_bad && is_first_mention(import, row.name, &changes)) {
        merge_row(import, &changes, &row);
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
}

static bool read_rows(scenario_import *import, lw_error *error)
{
    lw_strings_free(&import->changes.samples);
    import->changes = (lw_changes){0};
    import->good_rows = 0;
    lw_sheet_rewind(&import->sheet);
    lw_row_status status = LW_ROW_READ;
    for (bool is_first = true; status == LW_ROW_READ; is_first = false) {
        if (!lw_store_read(import->store, error))
            return false;
        if (is_first)
            lw_intake_start(import->store);
        for (int i = 0;
             i < ROWS_AT_ONCE &&
             (status = lw_sheet_next(&import->sheet, import->writes ? "Saving" : "Checking",
                                     error)) == LW_ROW_READ;
             i++)
            take_row(import);
        if (!lw_store_finish(import->store, status != LW_ROW_FAILED, error))
            return false;
    }
    return lw_check_bad_rows(&import->sheet, import->request, import->good_rows, error);
}

static bool check_columns(const lw_sheet *sheet, lw_error *error)
{
    return lw_sheet_has(sheet, LW_FIELD_NAME) ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "%s: no column gives the name; name one with --map 'HEADER=name'",
                   lw_sheet_name(sheet));
}

bool lw_import_scenarios(lw_store *store, const lw_import_request *request, const lw_effort *effort,
                         lw_report *report, lw_error *error)
{
    scenario_import import = {.store = store, .request = request};
    bool ok = lw_scenario_file_open(&import.sheet, &request->reading, effort, error) &&
              check_columns(&import.sheet, error) && read_rows(&import, error);
    import.writes = !request->is_dry_run && import.changes.added + import.changes.changed > 0;
    if (ok && import.writes)
        ok = lw_store_write(store, error) &&
             lw_store_finish(store, read_rows(&import, error), error);
    if (import.sheet.column_count > 0)
        lw_report_import(report,
                         &(lw_import_view){&import.sheet, "scenario", import.good_rows,
                                           ok ? &import.changes : NULL, request->is_dry_run});
    lw_sheet_close(&import.sheet);
    lw_strings_free(&import.changes.samples);
    return ok;
}
