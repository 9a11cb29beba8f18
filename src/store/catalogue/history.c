#include "store/catalogue/history.h"

#include "store/sql.h"

#include <stdlib.h>

/* An entry's id is 8 times its row's, plus its table's place here. */
static const char *const readers[] = {
    "SELECT name, event.revision, action, detail, previous, 0, user, time FROM event JOIN scenario "
    "ON scenario.id = scenario WHERE event.id = ?",
    "SELECT name, revision, 'solve', '', '', id, user, time FROM runs WHERE id = ?",
    "SELECT name, revision, kind, request, '', run, study.user, study.time FROM study JOIN runs ON "
    "runs.id = run WHERE study.id = ?",
    "SELECT name, fit.revision, 'fit', summary, '', 0, user, time FROM fit LEFT JOIN scenario ON "
    "scenario.id = scenario WHERE fit.id = ?",
    "SELECT name, 0, action, detail || iif(scenario IS NULL OR " LW_SQL_STANDS(
        "journal.import") ", '', ' (undone)'), '', 0, user, time, import FROM journal LEFT JOIN "
                          "scenario "
                          "ON scenario.id = scenario WHERE journal.id = ?",
};

/* clang-format off */
#define NEWEST(columns, tables, condition)                                                         \
    "SELECT * FROM (SELECT " columns " FROM " tables " WHERE " condition " ORDER BY 1 DESC LIMIT ?2)"
#define TIMELINE(condition)                                                                        \
    "SELECT 8 * id + source FROM ("                                                                \
    NEWEST("id, 0 AS source, time", "event", condition) " UNION ALL "                              \
    NEWEST("id, 1, time", "run", condition) " UNION ALL "                                          \
    NEWEST("study.id, 2, study.time", "study JOIN run ON run.id = run", condition) " UNION ALL "   \
    NEWEST("id, 3, time", "fit", condition) " UNION ALL "                                          \
    NEWEST("id, 4, time", "journal", condition)                                                    \
    ") ORDER BY time DESC, source DESC, id DESC LIMIT ?2"
/* clang-format on */

lw_ids lw_entry_ids(lw_store *store, int64_t scenario_id, int limit)
{
    return lw_sql_ids(store,
                      lw_sql(store, scenario_id ? TIMELINE("scenario = ?1") : TIMELINE("true"),
                             "in", scenario_id, limit));
}

bool lw_entry_read(lw_store *store, int64_t id, lw_entry *entry)
{
    lw_cursor row = {.statement = lw_sql(store, readers[id % 8], "i", id / 8)};
    *entry = (lw_entry){0};
    if (!lw_sql_row(store, row.statement))
        return false;
    lw_next_into(&row, entry->name, sizeof entry->name);
    entry->revision = (int)lw_next_integer(&row);
    lw_next_into(&row, entry->action, sizeof entry->action);
    entry->detail = lw_copy(lw_next_text(&row));
    entry->previous = lw_copy(lw_next_text(&row));
    entry->run_id = lw_next_integer(&row);
    entry->stamp = lw_next_stamp(&row);
    entry->import = row.column < sqlite3_column_count(row.statement) ? lw_next_integer(&row) : 0;
    return true;
}

void lw_entry_free(lw_entry *entry)
{
    free(entry->detail);
    free(entry->previous);
    *entry = (lw_entry){0};
}

lw_stamp lw_revision_stamp(lw_store *store, int64_t scenario_id, int revision)
{
    lw_cursor row = {
        .statement = lw_sql(
            store, "SELECT user, time FROM event WHERE scenario = ? AND revision = ? ORDER BY id",
            "in", scenario_id, revision)};
    return lw_sql_row(store, row.statement) ? lw_next_stamp(&row) : (lw_stamp){"someone", ""};
}
