#include "app/catalogue/history.h"

#include "app/catalogue/edit.h"
#include "store/catalogue/history.h"

#include <stdlib.h>

bool lw_select_history(lw_store *store, const char *name, int limit, lw_ids *ids, lw_error *error)
{
    *ids = (lw_ids){0};
    if (!lw_store_read(store, error))
        return false;
    /* A removed scenario has a history too. */
    const int64_t id = name ? lw_scenario_meant(store, name) : 0;
    const bool ok = !name || id != 0 || lw_fail_to_find(store, name, error);
    if (ok)
        *ids = lw_entry_ids(store, id, limit);
    return lw_store_finish(store, ok, error);
}

void lw_read_history_row(lw_store *store, int64_t id, lw_table *table, void *context)
{
    (void)context;
    lw_entry entry;
    if (!lw_entry_read(store, id, &entry))
        return;
    lw_run run;

    lw_run_read(store, lw_equal(entry.action, "solve") ? entry.run_id : 0, &run);
    lw_put_history_entry(table, &entry, &run);
    lw_run_free(&run);
    lw_entry_free(&entry);
}

bool lw_identify_entry(lw_store *store, int64_t id, lw_entry_subject *subject, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    lw_entry entry;
    lw_entry_read(store, id, &entry);
    lw_copy_into(subject->name, sizeof subject->name, entry.name);
    lw_copy_into(subject->action, sizeof subject->action, entry.action);
    lw_copy_into(subject->study, sizeof subject->study,
                 entry.run_id ? lw_or(entry.detail, "") : "");
    lw_format(subject->revision, sizeof subject->revision, "%s@%d", entry.name, entry.revision);
    subject->import = entry.import;
    subject->has_revision = entry.revision > 0;
    if (entry.run_id)

        lw_format(subject->reference, sizeof subject->reference, "run:%lld",
                  (long long)entry.run_id);
    else
        lw_copy_into(subject->reference, sizeof subject->reference, subject->revision);
    lw_entry_free(&entry);
    return lw_store_finish(store, true, error);
}

bool lw_history(lw_store *store, const char *name, int limit, lw_writer *writer, lw_error *error)
{
    lw_ids ids;
    lw_table table = {0};
    lw_add_history_columns(&table, name == NULL);
    const bool ok = lw_select_history(store, name, limit, &ids, error) &&
                    lw_stream_rows(store, &ids, lw_read_history_row, NULL, &table, writer, error);
    lw_table_free(&table);
    free(ids.items);
    return ok;
}
