#include "store/daily/changes.h"

#include "store/catalogue/journal.h"
#include "store/sql.h"

#include <stdlib.h>

lw_records_mark lw_mark_records(lw_store *store)
{
    return (lw_records_mark){
        lw_records_stamp(store), lw_sql_integer(store, lw_sql(store, "PRAGMA data_version", "")),
        lw_sql_integer(store, lw_sql(store, "SELECT max(id) FROM journal", "")),
        lw_sql_integer(store, lw_sql(store, "SELECT max(id) FROM event", "")),
        lw_sql_integer(store, lw_sql(store, "SELECT max(id) FROM currency", ""))};
}

static char *json_of(const lw_ids *ids)
{
    lw_text text = {0};
    lw_text_add(&text, "[");
    for (size_t i = 0; i < ids->count; i++)
        lw_text_printf(&text, "%s%lld", i > 0 ? "," : "", (long long)ids->items[i]);
    lw_text_add(&text, "]");
    return lw_text_take(&text);
}

lw_strings lw_changes_since(lw_store *store, const lw_records_mark *mark, const lw_ids *items,
                            const lw_ids *own)
{
    static const char sql[] =
        "WITH named AS (SELECT id, changed_by FROM alias WHERE item IN (SELECT value FROM "
        "json_each(?4))), "
        "entry AS (SELECT scenario, import, action, detail, user, time FROM journal WHERE id > ?1 "
        "AND action != 'simulate' AND id NOT IN (SELECT value FROM json_each(?5)) "
        "UNION ALL SELECT scenario, NULL, action, iif(action = 'rename', 'was ' || previous, "
        "detail), user, time FROM event WHERE id > ?2 AND detail NOT LIKE 'item set to the old "
        "name%' "
        "UNION ALL SELECT NULL, NULL, 'currency', code || ' at ' || rate, user, time FROM currency "
        "WHERE id > ?3) "
        "SELECT user || ': ' || iif(import IS NULL, action || coalesce(' ' || name, '') || "
        "iif(detail = '', '', ', '), '') || detail "
        "FROM entry LEFT JOIN scenario ON scenario.id = entry.scenario "
        "WHERE entry.scenario IS NULL OR alias IN (SELECT id FROM named) OR action = 'rm' "
        "ORDER BY (alias IN (SELECT id FROM named) OR import IN (SELECT changed_by FROM named) OR "
        "EXISTS (SELECT 1 FROM movement WHERE import = entry.import AND alias IN (SELECT id FROM "
        "named))) IS TRUE DESC, time DESC";
    char *item_list = json_of(items);
    char *own_list = json_of(own);
    const lw_strings changes =
        lw_sql_strings(store, lw_sql(store, sql, "iiitt", mark->journal, mark->event,
                                     mark->currency, item_list, own_list));
    free(item_list);
    free(own_list);
    return changes;
}
