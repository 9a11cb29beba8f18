#include "app/catalogue/undo.h"

#include "app/catalogue/edit.h"
#include "base/memory.h"

#include <stdlib.h>

static void drop_entries(lw_undo_log *log, int action)
{
    for (; log->count > 0 && log->entries[log->count - 1].action >= action; log->count--) {
        lw_scenario_free(&log->entries[log->count - 1].before);
        lw_scenario_free(&log->entries[log->count - 1].after);
    }
}

bool lw_do(lw_store *store, lw_undo_log *log, const lw_strings *names, lw_undoable *change,
           const void *context, lw_error *error)
{
    if (!lw_store_write(store, error))
        return false;
    const int action = ++log->action_count;
    const size_t first = log->count;
    for (size_t i = 0; i < names->count; i++) {
        lw_undo_entry *entry = LW_APPEND(log->entries, log->count);
        entry->action = action;
        entry->is_new =
            !lw_scenario_read(store, lw_scenario_id(store, names->items[i]), 0, &entry->before);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < names->count; i++) {
        char name[LW_NAME_SIZE];
        lw_copy_into(name, sizeof name, names->items[i]);
        ok = change(store, name, context, error) &&
             lw_store_proceed(store, "Saving", (double)i / (double)names->count, error);
        lw_scenario_read(store, lw_scenario_id(store, name), 0, &log->entries[first + i].after);
    }
    ok = lw_store_finish(store, ok, error);
    if (!ok)
        drop_entries(log, action);
    return ok;
}

static bool is_same(const lw_scenario *left, const lw_scenario *right)
{
    return lw_equal(left->name, right->name) && lw_equal(left->note, right->note) &&
           lw_equal(left->tags, right->tags) && left->is_removed == right->is_removed &&
           lw_spec_is_same(&left->spec, &right->spec);
}

static bool undo_entry(lw_store *store, const lw_undo_entry *entry, lw_error *error)
{
    const lw_scenario *before = &entry->before;
    const int64_t id = entry->after.id;
    lw_scenario now;
    const bool is_untouched = lw_scenario_read(store, id, 0, &now) && is_same(&now, &entry->after);
    lw_scenario_free(&now);
    const int64_t holder = entry->is_new ? 0 : lw_scenario_id(store, before->name);
    if (!is_untouched || (holder != 0 && holder != id))
        return LW_FAIL(error, LW_CONFLICT,
                       "%s has changed since, so that was not undone; restore a revision from its "
                       "history instead",
                       entry->after.name);
    lw_scenario_set_removed(store, id, entry->is_new || before->is_removed);
    if (entry->is_new)
        return true;
    lw_scenario_relabel(store, id, LW_LABEL_NAME, before->name);
    lw_scenario_relabel(store, id, LW_LABEL_NOTE, before->note);
    lw_scenario_relabel(store, id, LW_LABEL_TAGS, before->tags);
    char *changes = lw_describe_changes(&entry->after.spec, &before->spec);
    if (*changes)
        lw_revision_add(store, id, &before->spec, "undo", changes);
    free(changes);
    return true;
}

bool lw_undo(lw_store *store, lw_undo_log *log, lw_strings *names, lw_error *error)
{
    if (log->count == 0)
        return LW_FAIL(error, LW_NOT_FOUND,
                       "there is nothing to undo since lotwise started; the history keeps older "
                       "revisions, and U undoes an import");
    if (!lw_store_write(store, error))
        return false;
    const int action = log->entries[log->count - 1].action;
    bool ok = true;
    for (size_t i = log->count; ok && i > 0 && log->entries[i - 1].action == action; i--) {
        ok = undo_entry(store, &log->entries[i - 1], error);
        lw_strings_add(names, log->entries[i - 1].after.name);
    }
    ok = lw_store_finish(store, ok, error);
    if (ok || error->kind == LW_CONFLICT)
        drop_entries(log, action);
    return ok;
}

void lw_undo_log_free(lw_undo_log *log)
{
    drop_entries(log, 0);
    free(log->entries);
    *log = (lw_undo_log){0};
}
