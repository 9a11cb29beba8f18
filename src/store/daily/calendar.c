#include "store/daily/calendar.h"

#include "base/memory.h"
#include "store/catalogue/items.h"
#include "store/import/basis_sql.h"

/* An event whose name comes only once has no past of its own, and shares that of its type. */
#define EVENTS(of_item)                                                                            \
    "SELECT first_day, last_day, iif(type != '' AND count(*) OVER (PARTITION BY name_key(event)) " \
    "= 1, type, event) FROM calendar_event WHERE " of_item                                         \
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

/* In these the item is ?1, the event ?2, and its days run from ?3 to ?4. */
#define MET                                                                                        \
    "id IN (SELECT own.id FROM (SELECT id FROM alias WHERE item = ?1 UNION ALL SELECT NULL WHERE " \
    "?1 = 0) AS of_item "                                                                          \
    "CROSS JOIN calendar_event AS own ON own.alias IS of_item.id AND first_day BETWEEN ?3 AND "    \
    "iif(?2 = '" LW_NO_EVENT "', ?4, ?3)) "                                                        \
    "AND (?2 = '" LW_NO_EVENT "' OR name_key(event) = name_key(?2))"
#define REPLACED MET " AND replaced_by IS NULL"

static sqlite3_stmt *about_event(lw_store *store, const char *sql, int64_t item,
                                 const lw_named_event *event)
{
    return lw_sql(store, sql, "ityy", item, event->name, event->first_day, event->last_day);
}

static void build_on_events(lw_store *store, int64_t import, int64_t item,
                            const lw_named_event *event)
{
    lw_build_on(store, import,
                about_event(store,
                            "SELECT import FROM calendar_event WHERE " MET
                            " UNION SELECT replaced_by FROM calendar_event WHERE " MET,
                            item, event));
    if (item > 0)
        lw_build_on_merges(store, import, event->item,
                           about_event(store,
                                       "SELECT DISTINCT alias FROM calendar_event WHERE " MET, item,
                                       event));
}

void lw_calendar_merge(lw_store *store, int64_t import, const lw_named_event *event,
                       lw_change_counts *counts)
{
    const char *item = event->item;
    const int64_t known = *item ? lw_item_meant(store, item) : 0;
    const int64_t id = *item && known == 0 ? -1 : known; /* an unknown item has no events */
    const bool withdraws = lw_equal(event->name, LW_NO_EVENT);
    if (import != 0)
        build_on_events(store, import, id, event);
    lw_cursor row = {.statement = lw_sql(store,
                                         "SELECT count(*), total((last_day, type) = (?4, ?5)) FROM "
                                         "calendar_event WHERE " REPLACED,
                                         "ityyt", id, event->name, event->first_day,
                                         event->last_day, event->type)};
    if (!lw_sql_row(store, row.statement))
        return;
    const bool is_known = lw_next_integer(&row) > 0;
    const bool is_same = withdraws ? !is_known : lw_next_integer(&row) > 0;
    *(is_same ? &counts->unchanged : is_known ? &counts->changed : &counts->added) += 1;
    if (is_same || import == 0)
        return;
    lw_sql_run(store, lw_sql(store, "UPDATE calendar_event SET replaced_by = ?5 WHERE " REPLACED,
                             "ityyi", id, event->name, event->first_day, event->last_day, import));
    if (!withdraws)
        lw_sql_run(store,
                   lw_sql(store,
                          "INSERT INTO calendar_event (item, event, type, first_day, last_day, "
                          "import, alias) "
                          "VALUES (?, ?, ?, ?, ?, ?, nullif(?, 0))",
                          "tttyyii", item, event->name, event->type, event->first_day,
                          event->last_day, import, *item ? lw_alias_for(store, item).id : 0));
}
