#include "store/daily/order_lines.h"

#include "base/memory.h"
#include "store/catalogue/items.h"
#include "store/sql.h"

#include <stdlib.h>

#define LINES                                                                                      \
    "SELECT line, supplier, units, day, placed_day, state, "                                       \
    "(SELECT min(id) FROM movement WHERE line = own.line) FROM standing_movement AS own "          \
    "WHERE " LW_SQL_OF_ITEM " AND kind = 'order'"

static const char *const states[] = {
    [LW_LINE_OPEN] = "open", [LW_LINE_RECEIVED] = "received", [LW_LINE_CANCELLED] = "cancelled"};

static lw_order_line next_line(lw_cursor *row, int64_t count_place)
{
    lw_order_line line = {.number = lw_next_integer(row)};
    lw_next_into(row, line.supplier, sizeof line.supplier);
    line.units = lw_next_number(row);
    line.due = lw_next_day(row);
    line.placed = lw_next_day(row);
    const char *state = lw_next_text(row);
    while (line.state < LW_LINE_CANCELLED && !lw_equal(state, states[line.state]))
        line.state++;
    line.follows_count = lw_next_integer(row) > count_place;
    return line;
}

void lw_order_lines_read(lw_store *store, int64_t item, long day, int64_t count_place,
                         lw_stock_ledger *records)
{
    enum {
        OVERDUE_DAYS = 14 /* for which a line that never came is remembered */
    };
    sqlite3_stmt *rows =
        lw_sql(store, LINES " AND day >= ?2 AND state != 'cancelled' ORDER BY day, line", "iy",
               item, (records->count_day == LW_NO_DAY ? day : records->count_day) - OVERDUE_DAYS);
    while (lw_sql_row(store, rows)) {
        const lw_order_line line = next_line(&(lw_cursor){rows, 0}, count_place);
        if (line.placed <= day)
            *LW_APPEND(records->lines, records->line_count) = line;
    }
}

void lw_order_line_add(lw_store *store, const char *name, lw_order_line *line,
                       const lw_order_basis *basis, int64_t import)
{
    const lw_order_basis none = {NULL, NAN, NAN, NAN, NAN};
    const int64_t alias = lw_alias_for(store, name).id;
    char *inputs = basis ? lw_spec_to_json(basis->inputs) : NULL;
    basis = basis ? basis : &none;
    line->number =
        1 + lw_sql_integer(
                store, lw_sql(store, "SELECT max(line) FROM movement WHERE line IS NOT NULL", ""));
    lw_sql_run(
        store,
        lw_sql(store,
               "INSERT INTO movement (" LW_SQL_LINE_COLUMNS
               ", units, day, state, import, user, time) "
               "VALUES (this_shop(), ?1, ?2, 'order', ?3, ?4, ?5, ?6, ?7, "
               "iif(?8 = '', NULL, json_object('inputs', json(?8), 'on_hand', ?9, 'on_order', ?10, "
               "'expected_demand', ?11)), ?12, ?13, 'open', nullif(?14, 0), ?15, " LW_SQL_NOW ")",
               "ititdydtddddyit", alias, name, line->number, line->supplier, line->unit_cost,
               line->placed, basis->advised, inputs, basis->on_hand, basis->on_order, basis->demand,
               line->units, line->due, import, store->user));
    free(inputs);
}

void lw_order_line_change(lw_store *store, const lw_order_line *line, int64_t import)
{
    lw_sql_run(store,
               lw_sql(store,
                      "INSERT INTO movement (" LW_SQL_LINE_COLUMNS
                      ", units, day, state, import, user, time) "
                      "SELECT " LW_SQL_LINE_COLUMNS ", ?2, ?3, ?4, nullif(?5, 0), ?6, " LW_SQL_NOW
                      " FROM standing_movement WHERE line = ?1",
                      "idytit", line->number, line->units, line->due, states[line->state], import,
                      store->user));
}

double lw_units_placed_on(lw_store *store, int64_t item, long day)
{
    lw_cursor row = {.statement =
                         lw_sql(store,
                                "SELECT sum(units) FROM standing_movement WHERE " LW_SQL_OF_ITEM
                                " AND day >= ?2 AND placed_day = ?2 AND state != 'cancelled'",
                                "iy", item, day)};
    return lw_sql_row(store, row.statement) ? lw_next_number(&row) : NAN;
}

bool lw_order_line_find(lw_store *store, int64_t item, const char *supplier, long due,
                        lw_order_line *line)
{
    sqlite3_stmt *rows =
        lw_sql(store,
               LINES " AND day = ?2 AND (?3 = '' OR supplier = '' OR "
                     "name_key(supplier) = name_key(?3)) ORDER BY state = 'cancelled', line",
               "iyt", item, due, supplier);
    if (!lw_sql_row(store, rows))
        return false;
    *line = next_line(&(lw_cursor){rows, 0}, 0);
    return true;
}

bool lw_order_line_was_changed(lw_store *store, int64_t item, long due, double units)
{
    return lw_sql_integer(store,
                          lw_sql(store,
                                 "SELECT 1 FROM movement AS own WHERE " LW_SQL_OF_ITEM
                                 " AND day = ?2 AND units = ?3 AND EXISTS (SELECT 1 FROM movement "
                                 "WHERE line = own.line AND id > own.id AND import IS NULL)",
                                 "iyd", item, due, units));
}

int64_t lw_first_line_placed(lw_store *store, const char *supplier, long day)
{
    return lw_sql_integer(store, lw_sql(store,
                                        "SELECT min(line) FROM standing_movement WHERE shop = "
                                        "this_shop() AND placed_day = ? AND "
                                        "name_key(supplier) = name_key(?) AND state != 'cancelled'",
                                        "yt", day, supplier));
}
