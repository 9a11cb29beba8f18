#include "store/import/imports.h"

#include "store/catalogue/quote_sql.h"
#include "store/sql.h"

#include <stdlib.h>

#define LAST_EVENT "(SELECT coalesce(max(id), 0) FROM event)"

int64_t lw_import_add(lw_store *store, const char *kind, const char *source)
{
    return lw_sql_run(store,
                      lw_sql(store,
                             "INSERT INTO import (kind, source, user, time, first_event, format) "
                             "VALUES (?, ?, ?, " LW_SQL_NOW ", " LAST_EVENT " + 1, ?)",
                             "tttn", kind, source, store->user, store->format));
}

void lw_import_close_for(lw_store *store, int64_t id, int64_t scenario_id, const char *action,
                         const char *detail)
{
    lw_sql_run(store, lw_sql(store, "UPDATE import SET last_event = " LAST_EVENT " WHERE id = ?",
                             "i", id));
    lw_sql_run(store, lw_sql(store,
                             "INSERT INTO journal (action, detail, user, time, import, scenario) "
                             "VALUES (?2, 'import ' || ?1 || ': ' || ?3, ?4, " LW_SQL_NOW
                             ", ?1, nullif(?5, 0))",
                             "ittti", id, action, detail, store->user, scenario_id));
}

void lw_import_close(lw_store *store, int64_t id, const char *action, const char *format, ...)
{
    char detail[2 * LW_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(detail, sizeof detail, format, arguments);
    va_end(arguments);
    lw_import_close_for(store, id, 0, action, detail);
}

bool lw_import_read(lw_store *store, int64_t id, lw_import *import)
{
    lw_cursor row = {
        .statement = lw_sql(
            store,
            "SELECT id, kind, source, coalesce((SELECT substr(detail, instr(detail, ': ') + 2) "
            "FROM journal WHERE journal.import = import.id AND scenario IS NOT NULL), "
            "kind || ' from ' || source), user, time, (SELECT id FROM import AS undo "
            "WHERE undo.undoes = import.id) FROM import "
            "WHERE id = ?1 OR ?1 = 0 AND kind != '" LW_UNDO_KIND
            "' AND " LW_SQL_STANDS("import.id") " ORDER BY id DESC",
            "i", id)};
    if (!lw_sql_row(store, row.statement))
        return false;
    import->id = lw_next_integer(&row);
    lw_next_into(&row, import->kind, sizeof import->kind);
    lw_next_into(&row, import->source, sizeof import->source);
    lw_next_into(&row, import->what, sizeof import->what);
    import->stamp = lw_next_stamp(&row);
    import->undone_by = lw_next_integer(&row);
    return true;
}

int64_t lw_import_changed_line(lw_store *store, int64_t id)
{
    static const char sql[] =
        "SELECT line FROM movement AS own WHERE import = ?1 AND EXISTS (SELECT 1 FROM movement "
        "WHERE line = own.line AND id > own.id AND import IS NULL)";
    return lw_sql_integer(store, lw_sql(store, sql, "i", id));
}

/* Makes days unknown again, rather than days with no sales. The query gives their spans. */
static void uncover_days(lw_store *store, int64_t undo, sqlite3_stmt *rows)
{
    static const char *const steps[] = {
        "INSERT INTO sales_span SELECT shop, alias, ?4 + 1, last_day FROM sales_span WHERE (shop, "
        "alias) = (?1, ?2) AND "
        "first_day <= ?3 AND last_day > ?4",
        "UPDATE sales_span SET last_day = ?3 - 1 WHERE (shop, alias) = (?1, ?2) AND first_day <= "
        "?3 AND last_day >= ?4",
        "DELETE FROM sales_span WHERE (shop, alias) = (?1, ?2) AND first_day = ?3 AND ?4 IS NOT "
        "NULL"};
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        const int64_t shop = lw_next_integer(&row);
        const int64_t alias = lw_next_integer(&row);
        const long first = lw_next_day(&row);
        const long last = lw_next_day(&row);
        for (size_t i = 0; i < LW_COUNT(steps); i++)
            lw_sql_run(store, lw_sql(store, steps[i], "iiyy", shop, alias, first, last));
        lw_sql_run(store, lw_sql(store, "UPDATE alias SET changed_by = ? WHERE id = ?", "ii", undo,
                                 alias));
    }
}

#define OWN_ROWS_GO(table)                                                                         \
    "UPDATE " table " SET replaced_by = ?2 WHERE import = ?1 AND replaced_by IS NULL"
#define OLD_ROWS_RETURN(table, columns)                                                            \
    "INSERT INTO " table " (" columns ") SELECT " columns " FROM " table                           \
    " WHERE replaced_by = ?1 AND import != ?1 AND ?2 ORDER BY id"

#define OF_ITS_DAYS                                                                                \
    "import = ?1 AND shop IN (SELECT id FROM shop) AND alias IN (SELECT id FROM alias WHERE "      \
    "sold_as IS NOT NULL) "                                                                        \
    "AND day BETWEEN (SELECT first_day FROM import WHERE id = ?1) AND (SELECT last_day FROM "      \
    "import WHERE id = ?1)"

#define SPANS "SELECT shop, alias, first_day, last_day FROM added_span AS span"
#define SOLD_IN_SPAN                                                                               \
    "SELECT 1 FROM sale WHERE shop = span.shop AND day BETWEEN span.first_day AND span.last_day "  \
    "AND alias "

/* After a merge, a file with one name also covers the other, as having sold nothing. */
static const char spans_of_merge[] =
    SPANS " JOIN alias ON alias.id = span.alias WHERE import > ?1 AND " LW_SQL_STANDS(
        "span.import") " AND (SELECT kind FROM import WHERE id = ?1) = 'merge' AND item IN "
                       "(SELECT alias.item FROM moved_alias JOIN alias ON id = alias WHERE import "
                       "= ?1) AND NOT EXISTS (" SOLD_IN_SPAN "= span.alias) "
                       "AND EXISTS (" SOLD_IN_SPAN
                       "IN (SELECT id FROM alias AS other WHERE other.item = alias.item))";

void lw_import_revert(lw_store *store, int64_t id, int64_t undo)
{
    /* What comes back is a copy, under the import that first brought it. Every step takes both
     * numbers. */
    static const char *const steps[] = {
        OWN_ROWS_GO("quote"),
        OLD_ROWS_RETURN("quote", LW_STORED_QUOTE_COLUMNS ", import"),
        OWN_ROWS_GO("calendar_event"),
        OLD_ROWS_RETURN("calendar_event",
                        "shop, alias, item, event, type, first_day, last_day, import"),
        "INSERT INTO replaced_sale SELECT *, ?2 FROM sale WHERE " OF_ITS_DAYS,
        "DELETE FROM sale WHERE ?2 AND " OF_ITS_DAYS,
        "INSERT INTO sale SELECT shop, alias, day, units, price, kind, import, lines, last_share, "
        "mean_share FROM replaced_sale "
        "WHERE "
        "replaced_by = ?1 AND ?2",
        "UPDATE alias SET (item, is_former, terms_key, lent_by, lent_from) = (old.item, "
        "old.is_former, "
        "old.terms_key, old.lent_by, old.lent_from) FROM moved_alias AS old WHERE old.import = ?1 "
        "AND old.alias = id AND ?2",
        "UPDATE alias SET changed_by = ?2 WHERE id IN (SELECT alias FROM replaced_sale WHERE "
        "replaced_by IN (?1, ?2))",
    };
    uncover_days(store, undo, lw_sql(store, SPANS " WHERE import = ?", "i", id));
    uncover_days(store, undo, lw_sql(store, spans_of_merge, "i", id));
    for (size_t i = 0; i < LW_COUNT(steps); i++)
        lw_sql_run(store, lw_sql(store, steps[i], "ii", id, undo));
    lw_sql_run(store, lw_sql(store, "UPDATE import SET undoes = ? WHERE id = ?", "ii", id, undo));
}

#define EVENTS_OF_IMPORT                                                                           \
    "FROM import JOIN event ON event.id BETWEEN first_event AND last_event WHERE import.id = ?1"

lw_ids lw_imported_scenarios(lw_store *store, int64_t id)
{
    return lw_sql_ids(store, lw_sql(store, "SELECT DISTINCT scenario " EVENTS_OF_IMPORT, "i", id));
}

lw_imported_change lw_imported_change_of(lw_store *store, int64_t id, int64_t scenario_id)
{
    lw_imported_change change = {0};
    sqlite3_stmt *rows = lw_sql(
        store, "SELECT action, revision, previous, detail " EVENTS_OF_IMPORT " AND scenario = ?2",
        "ii", id, scenario_id);
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        const char *action = lw_next_text(&row);
        const int revision = (int)lw_next_integer(&row);
        const lw_label label = lw_label_changed_by(action);
        if (label != LW_LABEL_COUNT) {
            lw_replace(&change.labels[label], lw_next_text(&row));
            lw_replace(&change.changed_to[label], lw_next_text(&row));
        } else if (lw_equal(action, "rm")) {
            change.was_removed = true;
        } else if (lw_equal(action, "restore")) {
            change.is_new = true;
        } else {
            change.revision = revision;
            change.is_new |= revision == 1;
        }
    }
    return change;
}

int64_t lw_merge_that_removed(lw_store *store, int64_t scenario_id)
{
    static const char sql[] = "SELECT id FROM import WHERE kind = 'merge' AND last_event >= "
                              "first_event AND (SELECT max(id) "
                              "FROM event WHERE scenario = ? AND action = 'rm') BETWEEN "
                              "first_event AND last_event AND " LW_SQL_STANDS("import.id");
    return lw_sql_integer(store, lw_sql(store, sql, "i", scenario_id));
}

lw_strings lw_names_taken_since(lw_store *store, int64_t id)
{
    return lw_sql_strings(store,
                          lw_sql(store,
                                 "SELECT name FROM moved_alias AS old JOIN alias ON id = old.alias "
                                 "WHERE import = ? AND name_key IS NULL AND NOT old.is_former",
                                 "i", id));
}

bool lw_is_counted_since_merge(lw_store *store, int64_t id)
{
    static const char sql[] = "SELECT 1 FROM standing_movement WHERE shop IN (SELECT id FROM shop) "
                              "AND kind = 'count' AND import > ?1 "
                              "AND alias IN (SELECT id FROM alias WHERE item IN (SELECT alias.item "
                              "FROM moved_alias JOIN alias "
                              "ON id = alias WHERE import = ?1))";
    return lw_sql_integer(store, lw_sql(store, sql, "i", id));
}
