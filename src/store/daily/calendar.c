#include "store/daily/calendar.h"

#include "base/memory.h"
#include "store/sql.h"

void lw_calendar_read(lw_store *store, const lw_item_keys *keys, lw_name_index *kinds,
                      lw_calendar *calendar)
{
    const lw_item_keys shop = {0};
    sqlite3_stmt *rows =
        lw_sql_of_item(store,
                       "SELECT first_day, last_day, event FROM calendar_event "
                       "WHERE " LW_SQL_OF_ITEM " AND replaced_by IS NULL ORDER BY id",
                       keys ? keys : &shop);
    lw_name_number(kinds, LW_CLOSED_EVENT);
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        lw_event *event = LW_APPEND(calendar->events, calendar->count);
        event->first_day = lw_next_day(&row);
        event->last_day = lw_next_day(&row);
        event->kind = lw_name_number(kinds, lw_next_text(&row));
    }
}

#define REPLACED                                                                                   \
    "item_key = name_key(?1) AND replaced_by IS NULL AND iif(?2 = '" LW_NO_EVENT "', "             \
    "first_day BETWEEN ?3 AND ?4, first_day = ?3 AND name_key(event) = name_key(?2))"

void lw_calendar_merge(lw_store *store, int64_t import, const char *item, const char *event,
                       long first_day, long last_day, lw_change_counts *counts)
{
    const bool withdraws = lw_equal(event, LW_NO_EVENT);
    lw_cursor row = {
        .statement = lw_sql(
            store, "SELECT count(*), total(last_day = ?4) FROM calendar_event WHERE " REPLACED,
            "ttyy", item, event, first_day, last_day)};
    if (!lw_sql_row(store, row.statement))
        return;
    const bool is_known = lw_next_integer(&row) > 0;
    const bool is_same = withdraws ? !is_known : lw_next_integer(&row) > 0;
    *(is_same ? &counts->unchanged : is_known ? &counts->changed : &counts->added) += 1;
    if (is_same || import == 0)
        return;
    lw_sql_run(store, lw_sql(store, "UPDATE calendar_event SET replaced_by = ?5 WHERE " REPLACED,
                             "ttyyi", item, event, first_day, last_day, import));
    if (!withdraws)
        lw_sql_run(
            store,
            lw_sql(
                store,
                "INSERT INTO calendar_event (item, item_key, event, first_day, last_day, import) "
                "VALUES (?1, name_key(?1), ?2, ?3, ?4, ?5)",
                "ttyyi", item, event, first_day, last_day, import));
}
