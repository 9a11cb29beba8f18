#include "store/daily/ledger.h"

#include "base/memory.h"
#include "store/catalogue/items.h"
#include "store/daily/order_line_sql.h"
#include "store/daily/order_lines.h"
#include "store/sql.h"

#define COUNTS "FROM standing_movement WHERE " LW_SQL_OF_ITEM " AND kind = 'count'"
#define IMPORT_KIND "(SELECT kind FROM import WHERE import.id = import)"

void lw_movement_add(lw_store *store, const char *name, const lw_movement *movement,
                     const char *reason)
{
    const int64_t alias = lw_alias_for(store, name).id;
    const bool is_count = movement->kind == LW_COUNTED_LOT;
    lw_sql_run(store, lw_sql(store,
                             "INSERT INTO movement (shop, alias, item, kind, day, units, "
                             "day_share, reason, expiry_day, "
                             "received_day, is_before_delivery, import, user, time) SELECT "
                             "this_shop(), ?, ?, ?, ?, ?, ?, nullif(?, ''), ?, ?, ?, "
                             "id, user, time FROM import WHERE id = ?",
                             "ittyddtyyni", alias, name,
                             !is_count             ? "waste"
                             : movement->units < 0 ? "recount"
                                                   : "count",
                             movement->day, movement->units, movement->day_share, reason,
                             is_count ? movement->expires : LW_NO_DAY,
                             is_count ? movement->received : LW_NO_DAY,
                             movement->is_before_delivery, movement->import));
}

bool lw_has_counts(lw_store *store)
{
    return lw_sql_integer(
        store, lw_sql(store, "SELECT 1 FROM standing_movement WHERE kind = 'count'", ""));
}

bool lw_is_counted(lw_store *store, int64_t item)
{
    return lw_sql_integer(store, lw_sql(store, "SELECT 1 " COUNTS, "i", item));
}

#define MOVEMENTS                                                                                  \
    "SELECT kind, day, iif(state = 'cancelled', 0, units), iif(placed_day = day, (SELECT min(id) " \
    "FROM movement WHERE line = own.line), id), import, expiry_day, received_day, day_share, "     \
    "is_before_delivery, state = 'received', placed_day = day FROM standing_movement AS own "      \
    "WHERE " LW_SQL_OF_ITEM

static lw_movement next_movement(lw_cursor *row)
{
    const char *kind = lw_next_text(row);
    lw_movement movement = {.kind = lw_equal(kind, "order")   ? LW_DELIVERY
                                    : lw_equal(kind, "count") ? LW_COUNTED_LOT
                                                              : LW_WASTE};
    movement.day = lw_next_day(row);
    movement.units = lw_next_number(row);
    movement.place = lw_next_integer(row);
    movement.import = lw_next_integer(row);
    movement.expires = lw_next_day(row);
    movement.received = lw_next_day(row);
    movement.day_share = fmax(0, lw_next_number(row));
    movement.is_before_delivery = lw_next_integer(row) != 0;
    movement.is_confirmed = lw_next_integer(row) != 0;
    movement.is_same_day = lw_next_integer(row) != 0;
    return movement;
}

lw_stock_ledger lw_ledger_read(lw_store *store, int64_t item, long first_day, long day)
{
    static const char last_count[] =
        "SELECT day, id, kind = 'count' FROM standing_movement WHERE " LW_SQL_OF_ITEM
        " AND kind IN ('count', 'recount') AND day <= ?2 ORDER BY day DESC, id DESC";
    static const char movements[] =
        MOVEMENTS " AND day >= ?2 AND iif(kind = 'order', NOT " LW_SQL_BELONGS_TO_LATER_MORNINGS
                  ", day <= ?3 AND "
                  "(kind = 'waste' OR kind = 'count' AND ?4)) ORDER BY day, id";
    lw_cursor last = {.statement = lw_sql(store, last_count, "iy", item, day)};
    const bool is_found = lw_sql_row(store, last.statement);
    const long count_day = is_found ? lw_next_day(&last) : day;
    const int64_t count_place = is_found ? lw_next_integer(&last) : 0;
    const bool is_counted = is_found && lw_next_integer(&last) != 0;
    lw_stock_ledger ledger = {.count_day = LW_NO_DAY};
    sqlite3_stmt *rows =
        lw_sql(store, movements, "iyyn", item,
               is_counted && first_day < count_day ? first_day : count_day, day, is_counted);
    while (lw_sql_row(store, rows))
        lw_ledger_add(&ledger, next_movement(&(lw_cursor){rows, 0}));
    lw_order_lines_read(store, item, day, count_place, &ledger);
    return ledger;
}

lw_stock_ledger lw_ledger_of_day(lw_store *store, int64_t item, long day)
{
    const bool is_counted = !lw_awaits_recount(store, item, day, 0);
    sqlite3_stmt *rows = lw_sql(
        store,
        MOVEMENTS
        " AND day = ?2 AND (kind IN ('order', 'waste') OR kind = 'count' AND ?3) ORDER BY id",
        "iyn", item, day, is_counted);
    lw_stock_ledger ledger = {.count_day = LW_NO_DAY};
    while (lw_sql_row(store, rows))
        lw_ledger_add(&ledger, next_movement(&(lw_cursor){rows, 0}));
    return ledger;
}

double lw_most_on_hand(lw_store *store, int64_t item, long day)
{
    static const char sql[] = "SELECT sum(units) FROM standing_movement WHERE " LW_SQL_OF_ITEM
                              " AND kind IN ('count', 'order') AND "
                              "state IS NOT 'cancelled' AND day BETWEEN (SELECT day " COUNTS
                              " AND day <= ?2 ORDER BY day DESC) AND ?2";
    lw_cursor row = {.statement = lw_sql(store, sql, "iy", item, day)};
    return lw_sql_row(store, row.statement) ? lw_next_number(&row) : NAN;
}

bool lw_has_movements_on(lw_store *store, int64_t item, long day)
{
    return lw_sql_integer(
        store, lw_sql(store, "SELECT 1 FROM movement WHERE " LW_SQL_OF_ITEM " AND day = ?2", "iy",
                      item, day));
}

int64_t lw_last_count_file(lw_store *store, int64_t item, long day)
{
    return lw_sql_integer(store,
                          lw_sql(store,
                                 "SELECT max(import) FROM standing_movement WHERE " LW_SQL_OF_ITEM
                                 " AND day = ?2 AND " IMPORT_KIND " = 'stock'",
                                 "iy", item, day));
}

bool lw_awaits_recount(lw_store *store, int64_t item, long day, int64_t import)
{
    return lw_sql_integer(
        store,
        lw_sql(
            store,
            "SELECT kind = 'recount' FROM standing_movement WHERE " LW_SQL_OF_ITEM
            " AND kind IN ('count', 'recount') AND day = ?2 AND ?3 IN (0, import) ORDER BY id DESC",
            "iyi", item, day, import));
}

bool lw_is_typed_since(lw_store *store, int64_t item, long day, int64_t import)
{
    return lw_sql_integer(
        store,
        lw_sql(store,
               "SELECT 1 FROM standing_movement WHERE " LW_SQL_OF_ITEM
               " AND day = ?2 AND import > ?3 AND kind IN ('count', 'waste') AND day_share < 1",
               "iyi", item, day, import));
}

bool lw_has_waste_from_till(lw_store *store, int64_t item, long day)
{
    return lw_sql_integer(store,
                          lw_sql(store,
                                 "SELECT 1 FROM standing_movement WHERE " LW_SQL_OF_ITEM
                                 " AND day = ?2 AND kind = 'waste' AND " IMPORT_KIND " = 'sales'",
                                 "iy", item, day));
}

long lw_last_movement_day(lw_store *store, int64_t item, long day)
{
    lw_cursor row = {
        .statement = lw_sql(
            store,
            "SELECT max(day) FROM standing_movement WHERE " LW_SQL_OF_ITEM
            " AND iif(kind = 'order', coalesce(placed_day, 0) <= ?2, units > 0 AND day <= ?2)",
            "iy", item, day)};
    return lw_sql_row(store, row.statement) ? lw_next_day(&row) : LW_NO_DAY;
}

double lw_waste_at_closing(lw_store *store, int64_t item, long day)
{
    lw_cursor row = {.statement =
                         lw_sql(store,
                                "SELECT sum(units) FROM standing_movement WHERE " LW_SQL_OF_ITEM
                                " AND day = ?2 AND kind = 'waste' AND day_share = 1",
                                "iy", item, day)};
    return lw_sql_row(store, row.statement) ? lw_next_number(&row) : NAN;
}

void lw_days_with_waste(lw_store *store, long *first, long *last)
{
    lw_cursor row = {.statement = lw_sql(store,
                                         "SELECT coalesce(min(day), 1), coalesce(max(day), 0) FROM "
                                         "movement WHERE kind = 'waste'",
                                         "")};
    lw_sql_row(store, row.statement);
    *first = lw_next_day(&row);
    *last = lw_next_day(&row);
}
