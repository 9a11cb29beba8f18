#include "store/daily/ledger.h"

#include "base/memory.h"
#include "store/sql.h"

#include <stdlib.h>
#include <string.h>

#define IS_NEWEST "id = (SELECT max(id) FROM order_line WHERE line = own.line)"
#define LINES                                                                                      \
    "SELECT line, supplier, units, due_day, placed_day, state, "                                   \
    "(SELECT min(time) FROM order_line WHERE line = own.line) FROM order_line AS own "             \
    "WHERE " LW_SQL_OF_ITEM " AND " IS_NEWEST

static const char *const states[] = {
    [LW_LINE_OPEN] = "open", [LW_LINE_RECEIVED] = "received", [LW_LINE_CANCELLED] = "cancelled"};

static sqlite3_stmt *about_item(lw_store *store, const char *sql, const lw_item_keys *keys,
                                long day)
{
    sqlite3_stmt *statement = lw_sql_of_item(store, sql, keys);
    lw_sql_bind_number(store, statement, 5, (double)day);
    return statement;
}

void lw_counted_lot_add(lw_store *store, int64_t import, const char *item, long day,
                        const lw_counted_lot *lot)
{
    lw_sql_run(store, lw_sql(store,
                             "INSERT INTO counted_lot (item, item_key, day, units, expiry_day, "
                             "received_day, import) "
                             "VALUES (?1, name_key(?1), ?2, ?3, ?4, ?5, ?6)",
                             "tydyyi", item, day, lot->units, lot->expires, lot->received, import));
}

bool lw_has_counts(lw_store *store)
{
    return lw_sql_integer(
               store, lw_sql(store, "SELECT 1 FROM counted_lot WHERE replaced_by IS NULL", "")) !=
           0;
}

/* `time` gets when the count was entered. */
static void read_count(lw_store *store, const lw_item_keys *keys, long day,
                       lw_stock_records *records, char *time, size_t size)
{
    sqlite3_stmt *rows =
        about_item(store,
                   "SELECT day, time, units, expiry_day, received_day FROM counted_lot "
                   "JOIN import ON import.id = import WHERE " LW_SQL_OF_ITEM " AND (day, import) = "
                   "(SELECT day, import FROM counted_lot WHERE " LW_SQL_OF_ITEM
                   " AND day <= ?5 AND replaced_by IS NULL "
                   "ORDER BY day DESC, import DESC) ORDER BY counted_lot.id",
                   keys, day);
    while (lw_sql_row(store, rows)) {
        lw_cursor row = {rows, 0};
        lw_counted_lot *lot = LW_APPEND(records->lots, records->lot_count);
        records->count_day = lw_next_day(&row);
        lw_next_into(&row, time, size);
        lot->units = lw_next_number(&row);
        lot->expires = lw_next_day(&row);
        lot->received = lw_next_day(&row);
    }
}

static lw_order_line next_line(lw_cursor *row, const char *count_time)
{
    lw_order_line line = {.number = lw_next_integer(row)};
    lw_next_into(row, line.supplier, sizeof line.supplier);
    line.units = lw_next_number(row);
    line.due = lw_next_day(row);
    line.placed = lw_next_day(row);
    const char *state = lw_next_text(row);
    while (line.state < LW_LINE_CANCELLED && !lw_equal(state, states[line.state]))
        line.state++;
    line.follows_count = strcmp(lw_next_text(row), count_time) >= 0;
    return line;
}

lw_stock_records lw_stock_records_read(lw_store *store, const lw_item_keys *keys, long day)
{
    enum {
        OVERDUE_DAYS = 14 /* for which a line that never came is remembered */
    };
    lw_stock_records records = {.count_day = LW_NO_DAY};
    lw_stamp counted = {"", ""};
    read_count(store, keys, day, &records, counted.time, sizeof counted.time);
    sqlite3_stmt *rows = about_item(
        store, LINES " AND due_day >= ?5 AND state != 'cancelled' ORDER BY due_day, line", keys,
        (records.count_day == LW_NO_DAY ? day : records.count_day) - OVERDUE_DAYS);
    while (lw_sql_row(store, rows)) {
        const lw_order_line line = next_line(&(lw_cursor){rows, 0}, counted.time);
        if (line.placed <= day)
            *LW_APPEND(records.lines, records.line_count) = line;
    }
    return records;
}

void lw_order_line_add(lw_store *store, const char *item, lw_order_line *line,
                       const lw_order_basis *basis, int64_t import)
{
    const lw_order_basis none = {NULL, NAN, NAN, NAN, NAN};
    char *inputs = basis ? lw_spec_to_json(basis->inputs) : NULL;
    basis = basis ? basis : &none;
    line->number = 1 + lw_sql_integer(store, lw_sql(store, "SELECT max(line) FROM order_line", ""));
    lw_sql_run(
        store,
        lw_sql(
            store,
            "INSERT INTO order_line VALUES (NULL, ?1, ?2, name_key(?2), ?3, ?4, ?5, ?6, ?7, "
            "'open', ?8, "
            "iif(?9 = '', NULL, json_object('inputs', json(?9), 'on_hand', ?10, 'on_order', ?11, "
            "'expected_demand', ?12)), nullif(?13, 0), ?14, " LW_SQL_NOW ")",
            "ittddyydtdddit", line->number, item, line->supplier, line->units, line->unit_cost,
            line->due, line->placed, basis->advised, inputs, basis->on_hand, basis->on_order,
            basis->demand, import, store->user));
    free(inputs);
}

void lw_order_line_change(lw_store *store, const lw_order_line *line, int64_t import)
{
    lw_sql_run(store, lw_sql(store,
                             "INSERT INTO order_line SELECT NULL, line, item, item_key, supplier, "
                             "?2, unit_cost, ?3, "
                             "placed_day, ?4, advised, inputs, nullif(?5, 0), ?6, " LW_SQL_NOW
                             " FROM order_line AS own "
                             "WHERE line = ?1 AND " IS_NEWEST,
                             "idytit", line->number, line->units, line->due, states[line->state],
                             import, store->user));
}

double lw_units_placed_on(lw_store *store, const lw_item_keys *keys, long day)
{
    lw_cursor row = {
        .statement = about_item(
            store,
            "SELECT sum(units) FROM order_line AS own WHERE " LW_SQL_OF_ITEM
            " AND due_day >= ?5 AND placed_day = ?5 AND state != 'cancelled' AND " IS_NEWEST,
            keys, day)};
    return lw_sql_row(store, row.statement) ? lw_next_number(&row) : NAN;
}

bool lw_order_line_find(lw_store *store, const lw_item_keys *keys, const char *supplier, long due,
                        lw_order_line *line)
{
    sqlite3_stmt *rows =
        about_item(store,
                   LINES " AND due_day = ?5 AND (?6 = '' OR supplier = '' OR "
                         "name_key(supplier) = name_key(?6)) ORDER BY state = 'cancelled', line",
                   keys, due);
    lw_sql_bind_text(store, rows, 6, supplier);
    if (!lw_sql_row(store, rows))
        return false;
    *line = next_line(&(lw_cursor){rows, 0}, "");
    return true;
}

bool lw_order_line_was_changed(lw_store *store, const lw_item_keys *keys, long due, double units)
{
    sqlite3_stmt *found = about_item(store,
                                     "SELECT 1 FROM order_line AS own WHERE " LW_SQL_OF_ITEM
                                     " AND due_day = ?5 AND units = ?6 AND "
                                     "EXISTS (SELECT 1 FROM order_line WHERE line = own.line AND "
                                     "id > own.id AND import IS NULL)",
                                     keys, due);
    lw_sql_bind_number(store, found, 6, units);
    return lw_sql_integer(store, found) != 0;
}

int64_t lw_first_line_placed(lw_store *store, const char *supplier, long day)
{
    return lw_sql_integer(
        store, lw_sql(store,
                      "SELECT min(line) FROM order_line AS own WHERE placed_day = ? AND "
                      "name_key(supplier) = name_key(?) AND state != 'cancelled' AND " IS_NEWEST,
                      "yt", day, supplier));
}
