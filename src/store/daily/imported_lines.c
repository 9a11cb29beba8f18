#include "store/daily/imported_lines.h"

#include "base/memory.h"
#include "store/catalogue/items.h"
#include "store/daily/order_line_sql.h"
#include "store/import/basis_sql.h"

/* In these the item is ?1, the order number ?2, the supplier ?3 and the day ?4. */
#define THAT_SUPPLIER "(?3 = '' OR supplier = '' OR name_key(supplier) = name_key(?3))"
#define THAT_NUMBER                                                                                \
    "(?2 != '' AND iif(order_number IS NOT NULL, name_key(order_number) = name_key(?2), "          \
    "placed_day IS NOT NULL AND " THAT_SUPPLIER " AND EXISTS (SELECT 1 FROM movement WHERE line "  \
    "= CAST(?2 AS INTEGER) AND CAST(line AS TEXT) = ?2 AND (shop, placed_day, supplier) = "        \
    "(own.shop, own.placed_day, own.supplier))))"
#define THAT_DAY "(day IS ?4 AND " THAT_SUPPLIER ")"
#define ITS_ORDERS LW_SQL_OF_ITEM " AND kind = 'order'"

static sqlite3_stmt *about_key(lw_store *store, const char *sql, const lw_line_key *key)
{
    return lw_sql(store, sql, "itty", key->item, key->order_number, key->supplier, key->due);
}

lw_known_lines lw_order_lines_like(lw_store *store, const lw_line_key *key)
{
    static const char sql[] =
        "SELECT " LW_SQL_LINE_FIELDS ", order_number IS NOT NULL, " THAT_NUMBER ", " THAT_DAY
        ", part_of IS NOT NULL, (SELECT total(units) FROM standing_movement WHERE " LW_SQL_OF_ITEM
        " AND part_of = own.line) FROM standing_movement AS own WHERE " ITS_ORDERS " AND (" THAT_DAY
        " OR " THAT_NUMBER ") ORDER BY state = 'cancelled', state = 'received', day, line";
    lw_known_lines lines = {0};
    for (sqlite3_stmt *rows = about_key(store, sql, key); lw_sql_row(store, rows);) {
        lw_cursor row = {rows, 0};
        lw_known_line *known = LW_APPEND(lines.items, lines.count);
        known->line = lw_next_order_line(&row, 0);
        known->has_number = lw_next_integer(&row) != 0;
        known->has_that_number = lw_next_integer(&row) != 0;
        known->has_that_day = lw_next_integer(&row) != 0;
        known->is_part = lw_next_integer(&row) != 0;
        known->received_parts = lw_next_number(&row);
    }
    return lines;
}

int64_t lw_line_changed_by_hand(lw_store *store, const lw_line_key *key, double units, int64_t only)
{
    static const char sql[] =
        "SELECT line FROM movement AS own WHERE " ITS_ORDERS " AND " THAT_DAY
        " AND units = ?5 AND state = 'open' AND ?6 IN (0, line) AND " LW_SQL_STANDS(
            "own.import") " AND (?2 = '' OR order_number IS NULL OR " THAT_NUMBER
                          ") AND EXISTS (SELECT 1 FROM movement WHERE line = own.line AND id > "
                          "own.id AND import IS NULL)";
    sqlite3_stmt *statement = about_key(store, sql, key);
    lw_sql_bind_number(store, statement, 5, units);
    lw_sql_bind_number(store, statement, 6, (double)only);
    return lw_sql_integer(store, statement);
}

void lw_imported_line_add(lw_store *store, int64_t import, const char *name, lw_order_line *line,
                          const char *order_number, int64_t part_of)
{
    static const char sql[] =
        "INSERT INTO movement (shop, alias, item, kind, line, supplier, units, day, state, "
        "order_number, part_of, import, user, time) SELECT this_shop(), ?, ?, 'order', ?, ?, ?, ?, "
        "?, nullif(?, ''), nullif(?, 0), id, user, time FROM import WHERE id = ?";
    const int64_t alias = lw_alias_for(store, name).id;
    line->number = lw_next_line_number(store);
    lw_sql_run(store, lw_sql(store, sql, "ititdyttii", alias, name, line->number, line->supplier,
                             line->units, line->due, lw_line_state_name(line->state), order_number,
                             part_of, import));
}

void lw_build_on_order_lines(lw_store *store, int64_t import, const lw_line_key *key,
                             const char *name)
{
#define ALIKE "FROM movement AS own WHERE " ITS_ORDERS " AND (" THAT_DAY " OR " THAT_NUMBER ")"
    lw_build_on(store, import,
                about_key(store,
                          "SELECT DISTINCT import FROM movement WHERE line IN (SELECT line " ALIKE
                          " AND " LW_SQL_STANDS("own.import") ")",
                          key));
    lw_build_on_merges(store, import, name, about_key(store, "SELECT DISTINCT alias " ALIKE, key));
}
