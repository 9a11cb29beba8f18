#include "app/import/undo_import.h"

#include "app/catalogue/edit.h"
#include "base/date.h"
#include "store/catalogue/item_link.h"
#include "store/catalogue/quotes.h"
#include "store/catalogue/scenarios.h"
#include "store/import/basis.h"
#include "store/import/imports.h"

#include <stdlib.h>

static bool fail_as_changed(const lw_scenario *scenario, const char *what, lw_error *error)
{
    return LW_FAIL(error, LW_CONFLICT,
                   "%s: its %s changed again since, so nothing was undone; set it back first, "
                   "or restore a revision from its history instead",
                   scenario->name, what);
}

/* Values that the import left alone stay as they are now, whoever has set them since. */
static bool revert_inputs(lw_store *store, lw_scenario *now, const lw_imported_change *change,
                          lw_error *error)
{
    lw_scenario before = {0};
    lw_scenario after = {0};
    lw_scenario_read(store, now->id, change->revision, &after);
    if (!change->is_new)
        lw_scenario_read(store, now->id, change->revision - 1, &before);
    const lw_parameters imported =
        change->is_new ? lw_all_parameters() : lw_spec_differences(&before.spec, &after.spec);
    const lw_parameters edited = lw_spec_differences(&after.spec, &now->spec);

    lw_spec spec = lw_spec_copy(&now->spec);
    bool ok = true;
    for (lw_parameter_id id = 0; ok && id < LW_PARAMETER_COUNT; id++) {
        if (!imported.has[id])
            continue;
        ok = !edited.has[id] || now->is_removed ||
             (!change->is_new && lw_value_is_same(id, before.spec.text[id], now->spec.text[id])) ||
             fail_as_changed(now, lw_name_of(id), error);
        lw_spec_set(&spec, id, before.spec.text[id]);
    }
    char *changes = lw_describe_changes(&now->spec, &spec);
    if (change->is_new) {
        lw_scenario_set_removed(store, now->id, true);
        lw_give_name_back(store, now->id);
    } else if (*changes) {
        lw_revision_add(store, now->id, &spec, "undo", changes);
    }
    free(changes);
    lw_spec_free(&spec);
    lw_scenario_free(&before);
    lw_scenario_free(&after);
    return ok;
}

static bool revert_scenario(lw_store *store, int64_t import, int64_t id, lw_error *error)
{
    lw_scenario now;
    lw_imported_change change = lw_imported_change_of(store, import, id);
    static const char *const nouns[LW_LABEL_COUNT] = {"name", "note", "tags"};
    bool ok = true;
    const bool is_there = lw_scenario_read(store, id, 0, &now);
    const char *const labels[LW_LABEL_COUNT] = {now.name, now.note, now.tags};
    for (lw_label i = 0; i < LW_LABEL_COUNT; i++) {
        /* A new scenario goes anyway, but one that takes its name must not inherit its labels. */
        const bool is_reset =
            !change.is_new || (i != LW_LABEL_NAME && lw_equal(labels[i], change.changed_to[i]));
        if (ok && change.labels[i] && is_reset && !lw_equal(labels[i], change.labels[i])) {
            ok = (lw_equal(labels[i], change.changed_to[i]) &&
                  (i != LW_LABEL_NAME || lw_scenario_id(store, change.labels[i]) == 0)) ||
                 fail_as_changed(&now, nouns[i], error);
            if (ok)
                lw_scenario_relabel(store, id, i, change.labels[i]);
        }
        free(change.labels[i]);
        free(change.changed_to[i]);
    }
    ok = ok && (!is_there || change.revision == 0 || revert_inputs(store, &now, &change, error));
    if (change.was_removed)
        lw_scenario_set_removed(store, id, false);
    lw_scenario_free(&now);
    return ok;
}

static bool find_import(lw_store *store, int64_t id, lw_import *import, lw_error *error)
{
    if (!lw_import_read(store, id, import))
        return LW_FAIL(error, LW_NOT_FOUND,
                       "there is no %simport to undo; 'lotwise history' lists them",
                       id ? "such " : "");
    const long long number = import->id;
    if (import->undone_by != 0)
        return LW_FAIL(error, LW_BAD_INPUT, "import %lld is undone already", number);
    if (lw_equal(import->kind, LW_UNDO_KIND))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "import %lld is itself an undo; import the file again instead", number);

    const long long later = lw_import_built_on(store, import->id);
    const long long line = lw_import_changed_line(store, import->id);
    if (later != 0)
        return LW_FAIL(
            error, LW_CONFLICT,
            "import %lld builds on import %lld; undo that one first, or import a corrected file",
            later, number);
    return line == 0 || LW_FAIL(error, LW_CONFLICT,
                                "order line %lld has changed since import %lld, so nothing was "
                                "undone; amend or cancel its lines instead",
                                line, number);
}

/* Else the records that a merge gives back would have no name to reach them. */
static bool free_merged_names(lw_store *store, int64_t id, lw_error *error)
{
    lw_strings names = lw_names_taken_since(store, id);
    for (size_t i = 0; i < names.count; i++)
        lw_give_name_back(store, lw_scenario_id(store, names.items[i]));
    lw_strings_free(&names);
    names = lw_names_taken_since(store, id);
    const bool ok =
        names.count == 0 || LW_FAIL(error, LW_CONFLICT,
                                    "a new item has the name %s now, and records of its own, so "
                                    "nothing was undone; undo their imports first",
                                    names.items[0]);
    lw_strings_free(&names);
    return ok;
}

static bool undo(lw_store *store, const lw_import *import, lw_error *error)
{
    if (!free_merged_names(store, import->id, error))
        return false;
    const int64_t id = lw_import_add(store, LW_UNDO_KIND, import->source);
    lw_import_revert(store, import->id, id);
    lw_ids scenarios = lw_imported_scenarios(store, import->id);
    bool ok = true;
    for (size_t i = 0; ok && i < scenarios.count; i++)
        ok = revert_scenario(store, import->id, scenarios.items[i], error) &&
             lw_store_proceed(store, "Undoing", (double)i / (double)scenarios.count, error);
    free(scenarios.items);
    lw_import_close(store, id, "undo", "undoes import %lld, %s", (long long)import->id,
                    import->what);
    return ok;
}

bool lw_undo_import(lw_store *store, int64_t *id, bool is_dry_run, lw_report *report,
                    lw_error *error)
{
    static const lw_column columns[] = {{"import", NULL, LW_AS_WHOLE},
                                        {"kind", NULL, LW_AS_TEXT},
                                        {"file", NULL, LW_AS_TEXT},
                                        {"undone", NULL, LW_AS_FLAG}};
    lw_import import;
    if (!lw_store_read(store, error))
        return false;
    const bool is_found = find_import(store, *id, &import, error);
    const bool needs_counts =
        is_found && lw_equal(import.kind, "merge") && lw_is_counted_since_merge(store, import.id);
    if (!lw_store_finish(store, is_found, error))
        return false;
    /* It is looked up again under the lock, by number, so that two undos at once take back one
     * file. */
    if (!is_dry_run &&
        !(lw_store_write(store, error) &&
          lw_store_finish(
              store, find_import(store, import.id, &import, error) && undo(store, &import, error),
              error)))
        return false;

    *id = import.id;
    lw_report_say(report, LW_LEAD, "%s import %lld: %s, by %s on %s.",
                  is_dry_run ? "Would undo" : "Undid", (long long)import.id, import.what,
                  import.stamp.user, lw_local_time(import.stamp.time).text);
    if (needs_counts)
        lw_report_caution(report,
                          "the two were counted while they were one item; count each again");
    report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
    lw_put_id(report->data, import.id);
    lw_put_text(report->data, import.kind);
    lw_put_text(report->data, import.source);
    lw_put_number(report->data, !is_dry_run);
    return true;
}

bool lw_withdraw(lw_store *store, const char *supplier, const char *item, lw_report *report,
                 lw_error *error)
{
    static const lw_column columns[] = {{"import", NULL, LW_AS_WHOLE}, {"rows", NULL, LW_AS_WHOLE}};
    if (!lw_store_write(store, error))
        return false;
    const int64_t id = lw_import_add(store, "withdrawal", supplier);
    const long rows = lw_withdraw_quotes(store, id, supplier, item);
    char *what = lw_printf("%ld row%s of terms from %s%s%s", rows, lw_plural((double)rows),
                           supplier, item ? " for " : "", lw_or(item, ""));
    lw_import_close(store, id, "withdraw", "%s", what);
    const bool ok = lw_store_finish(
        store,
        rows > 0 || LW_FAIL(error, LW_NOT_FOUND,
                            "there are no terms from '%.150s'%s%.150s; 'lotwise terms' lists them",
                            supplier, item ? " for " : "", lw_or(item, "")),
        error);
    if (ok) {
        lw_report_say(report, LW_LEAD, "Withdrew %s.", what);
        lw_report_say(report, LW_PARAGRAPH, "'lotwise undo import %lld' brings them back.",
                      (long long)id);
        report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
        lw_put_id(report->data, id);
        lw_put_number(report->data, (double)rows);
    }
    free(what);
    return ok;
}
