#include "store/daily/calendar.h"

#include "base/memory.h"
#include "store/catalogue/items.h"
#include "store/sql.h"

#define EVENTS(of_item)                                                                            \
    "SELECT first_day, last_day, event FROM calendar_event WHERE " of_item                         \
    " AND coalesce(shop, this_shop()) = this_shop() AND replaced_by IS NULL ORDER BY id"

void lw_calendar_read(lw_store *store, int64_t item, lw_name_index *kinds, lw_calendar *calendar)
{
    sqlite3_stmt *rows =
        item ? lw_sql(store, EVENTS("alias IN (SELECT id FROM alias WHERE item = ?)"), "i", item)
             : lw_sql(store, EVENTS("alias IS NULL"), "");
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
    "iif(?1 = 0, alias IS NULL, alias IN (SELECT id FROM alias WHERE item = ?1)) AND replaced_by " \
    "IS NULL AND iif(?2 = '" LW_NO_EVENT "', "                                                     \
    "first_day BETWEEN ?3 AND ?4, first_day = ?3 AND name_key(event) = name_key(?2))"

void lw_calendar_merge(lw_store *store, int64_t import, const char *item, const char *event,
                       long first_day, long last_day, lw_change_counts *counts)
{
    const int64_t known = *item ? lw_item_meant(store, item) : 0;
    const int64_t id = *item && known == 0 ? -1 : known; /* an unknown item has no events */
    const bool withdraws = lw_equal(event, LW_NO_EVENT);
    lw_cursor row = {
        .statement = lw_sql(
            store, "SELECT count(*), total(last_day = ?4) FROM calendar_event WHERE " REPLACED,
            "ityy", id, event, first_day, last_day)};
    if (!lw_sql_row(store, row.statement))
        return;
    const bool is_known = lw_next_integer(&row) > 0;
    const bool is_same = withdraws ? !is_known : lw_next_integer(&row) > 0;
    *(is_same ? &counts->unchanged : is_known ? &counts->changed : &counts->added) += 1;
    if (is_same || import == 0)
        return;
    lw_sql_run(store, lw_sql(store, "UPDATE calendar_event SET replaced_by = ?5 WHERE " REPLACED,
                             "ityyi", id, event, first_day, last_day, import));
    if (!withdraws)
        lw_sql_run(
            store,
            lw_sql(store,
                   "INSERT INTO calendar_event (item, event, first_day, last_day, import, alias) "
                   "VALUES (?, ?, ?, ?, ?, nullif(?, 0))",
                   "ttyyii", item, event, first_day, last_day, import,
                   *item ? lw_alias_for(store, item).id : 0));
}
