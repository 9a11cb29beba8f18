#include "store/import/imports.h"

#include "store/catalogue/quote_sql.h"
#include "store/sql.h"

#include <stdlib.h>

#define STANDS(import) "NOT EXISTS (SELECT 1 FROM import AS undo WHERE undo.undoes = " import ")"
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
        .statement = lw_sql(store,
                            "SELECT id, kind, source, user, time, (SELECT id FROM import AS undo "
                            "WHERE undo.undoes = import.id) FROM import "
                            "WHERE id = ?1 OR ?1 = 0 AND kind != '" LW_UNDO_KIND
                            "' AND " STANDS("import.id") " ORDER BY id DESC",
                            "i", id)};
    if (!lw_sql_row(store, row.statement))
        return false;
    import->id = lw_next_integer(&row);
    lw_next_into(&row, import->kind, sizeof import->kind);
    lw_next_into(&row, import->source, sizeof import->source);
    import->stamp = lw_next_stamp(&row);
    import->undone_by = lw_next_integer(&row);
    return true;
}

/* A sales file confirms every day that it covers, even those that it leaves as they were. */
int64_t lw_import_built_on(lw_store *store, int64_t id)
{
    static const char sql[] =
        "SELECT max(id) FROM import WHERE id > ?1 AND undoes IS NULL AND " STANDS(
            "import.id") " AND id IN ("
                         "SELECT replaced_by FROM quote WHERE import = ?1 UNION "
                         "SELECT new.import FROM quote AS old JOIN quote AS new USING "
                         "(" LW_LADDER_KEY ") WHERE old.replaced_by = ?1 UNION "
                         "SELECT replaced_by FROM calendar_event WHERE import = ?1 UNION "
                         "SELECT new.import FROM calendar_event AS old JOIN calendar_event AS new "
                         "ON (new.alias, new.first_day) IS (old.alias, old.first_day) "
                         "WHERE old.replaced_by = ?1 UNION "
                         "SELECT new.id FROM import AS old JOIN import AS new ON new.first_day <= "
                         "old.last_day AND new.last_day >= old.first_day "
                         "WHERE old.id = ?1 UNION "
                         "SELECT new.import FROM moved_alias AS old JOIN moved_alias AS new USING "
                         "(alias) WHERE old.import = ?1)";
    return lw_sql_integer(store, lw_sql(store, sql, "i", id));
}

int64_t lw_import_changed_line(lw_store *store, int64_t id)
{
    static const char sql[] = "SELECT line FROM movement AS own WHERE id IN (SELECT max(id) FROM "
                              "movement WHERE import = ?1 AND line IS NOT NULL GROUP BY line) "
                              "AND (units, day, state) IS NOT (SELECT units, day, state "
                              "FROM movement WHERE line = own.line "
                              "ORDER BY id DESC LIMIT 1)";
    return lw_sql_integer(store, lw_sql(store, sql, "i", id));
}

/* Makes the days that it was the first to cover unknown again, rather than days with no sales. */
static void uncover_days(lw_store *store, int64_t import)
{
    static const char *const steps[] = {
        "INSERT INTO sales_span SELECT shop, alias, ?4 + 1, last_day FROM sales_span WHERE (shop, "
        "alias) = (?1, ?2) AND "
        "first_day <= ?3 AND last_day > ?4",
        "UPDATE sales_span SET last_day = ?3 - 1 WHERE (shop, alias) = (?1, ?2) AND first_day <= "
        "?3 AND last_day >= ?4",
        "DELETE FROM sales_span WHERE (shop, alias) = (?1, ?2) AND first_day = ?3 AND ?4 IS NOT "
        "NULL"};
    sqlite3_stmt *rows =
        lw_sql(store, "SELECT shop, alias, first_day, last_day FROM added_span WHERE import = ?",
               "i", import);
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        const int64_t shop = lw_next_integer(&row);
        const int64_t alias = lw_next_integer(&row);
        const long first = lw_next_day(&row);
        const long last = lw_next_day(&row);
        for (size_t i = 0; i < LW_COUNT(steps); i++)
            lw_sql_run(store, lw_sql(store, steps[i], "iiyy", shop, alias, first, last));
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

void lw_import_revert(lw_store *store, int64_t id, int64_t undo)
{
    /* What comes back is a copy, under the import that first brought it. Every step takes both
     * numbers. */
    static const char *const steps[] = {
        OWN_ROWS_GO("quote"),
        OLD_ROWS_RETURN("quote", LW_STORED_QUOTE_COLUMNS ", import"),
        OWN_ROWS_GO("calendar_event"),
        OLD_ROWS_RETURN("calendar_event", "shop, alias, item, event, first_day, last_day, import"),
        "INSERT INTO movement (" LW_SQL_LINE_COLUMNS
        ", units, day, state, import, user, time) SELECT " LW_SQL_LINE_COLUMNS
        ", units, day, iif(import IS ?1, 'cancelled', state), ?2, (SELECT user FROM import WHERE "
        "id = ?2), " LW_SQL_NOW " FROM movement WHERE id IN (SELECT coalesce((SELECT max(id) FROM "
        "movement WHERE line = own.line AND id < first), first) "
        "FROM (SELECT line, min(id) AS first FROM movement WHERE import = ?1 AND line IS NOT NULL "
        "GROUP BY line) AS own)",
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
        "replaced_by IN (?1, ?2) "
        "UNION SELECT alias FROM added_span WHERE import = ?1)",
    };
    for (size_t i = 0; i < LW_COUNT(steps); i++)
        lw_sql_run(store, lw_sql(store, steps[i], "ii", id, undo));
    uncover_days(store, id);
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
