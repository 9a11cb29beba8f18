#include "store/daily/ledger.h"

#include "base/memory.h"
#include "store/catalogue/items.h"
#include "store/daily/order_lines.h"
#include "store/sql.h"

#include <stdlib.h>

#define COUNTS "FROM standing_movement WHERE " LW_SQL_OF_ITEM " AND kind = 'count'"

void lw_counted_lot_add(lw_store *store, int64_t import, const char *name, long day,
                        const lw_counted_lot *lot)
{
    const int64_t alias = lw_alias_for(store, name).id;
    lw_sql_run(
        store,
        lw_sql(store,
               "INSERT INTO movement (shop, alias, item, kind, day, units, expiry_day, "
               "received_day, import, user, time) SELECT this_shop(), ?, ?, 'count', ?, ?, ?, ?, "
               "id, user, time FROM import WHERE id = ?",
               "itydyyi", alias, name, day, lot->units, lot->expires, lot->received, import));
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

/* Returns its place in the ledger. */
static int64_t read_count(lw_store *store, int64_t item, long day, lw_stock_records *records)
{
    int64_t place = 0;
    sqlite3_stmt *rows = lw_sql(
        store,
        "SELECT day, id, units, expiry_day, received_day " COUNTS " AND (day, import) = "
        "(SELECT day, import " COUNTS " AND day <= ?2 ORDER BY day DESC, import DESC) ORDER BY id",
        "iy", item, day);
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        lw_counted_lot *lot = LW_APPEND(records->lots, records->lot_count);
        records->count_day = lw_next_day(&row);
        place = lw_next_integer(&row);
        lot->units = lw_next_number(&row);
        lot->expires = lw_next_day(&row);
        lot->received = lw_next_day(&row);
    }
    return place;
}

lw_stock_records lw_stock_records_read(lw_store *store, int64_t item, long day)
{
    lw_stock_records records = {.count_day = LW_NO_DAY};
    lw_order_lines_read(store, item, day, read_count(store, item, day, &records), &records);
    return records;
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
