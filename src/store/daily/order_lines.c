#include "store/daily/order_lines.h"

#include "base/memory.h"
#include "store/catalogue/items.h"
#include "store/daily/order_line_sql.h"

#include <stdlib.h>

static const char *const states[] = {
    [LW_LINE_OPEN] = "open", [LW_LINE_RECEIVED] = "received", [LW_LINE_CANCELLED] = "cancelled"};

const char *lw_line_state_name(lw_line_state state)
{
    return states[state];
}

int64_t lw_next_line_number(lw_store *store)
{
    return 1 +
           lw_sql_integer(
               store, lw_sql(store, "SELECT max(line) FROM movement WHERE line IS NOT NULL", ""));
}

lw_order_line lw_next_order_line(lw_cursor *row, int64_t count_place)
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
    static const char sql[] =
        "SELECT " LW_SQL_LINE_FIELDS " FROM standing_movement AS own WHERE " LW_SQL_OF_ITEM
        " AND kind = 'order' AND day >= ?2 AND state != 'cancelled' AND "
        "NOT " LW_SQL_BELONGS_TO_LATER_MORNINGS " ORDER BY day, line";
    const long first = (records->count_day == LW_NO_DAY ? day : records->count_day) - OVERDUE_DAYS;
    for (sqlite3_stmt *rows = lw_sql(store, sql, "iyy", item, first, day); lw_sql_row(store, rows);)
        *LW_APPEND(records->lines, records->line_count) =
            lw_next_order_line(&(lw_cursor){rows, 0}, count_place);
}

void lw_order_line_add(lw_store *store, const char *name, lw_order_line *line,
                       const lw_order_basis *basis)
{
    static const char sql[] =
        "INSERT INTO movement (shop, alias, item, kind, line, supplier, unit_cost, placed_day, "
        "advised, inputs, units, day, state, user, time) VALUES (this_shop(), ?, ?, 'order', ?, ?, "
        "?, ?, ?, json_object('inputs', json(?), 'on_hand', ?, 'on_order', ?, 'expected_demand', "
        "?), ?, ?, 'open', ?, " LW_SQL_NOW ")";
    const int64_t alias = lw_alias_for(store, name).id;
    char *inputs = lw_spec_to_json(basis->inputs);
    line->number = lw_next_line_number(store);
    lw_sql_run(store,
               lw_sql(store, sql, "ititdydtddddyt", alias, name, line->number, line->supplier,
                      line->unit_cost, line->placed, basis->advised, inputs, basis->on_hand,
                      basis->on_order, basis->demand, line->units, line->due, store->user));
    free(inputs);
}

#define LASTING "shop, alias, item, kind, line, unit_cost, placed_day, advised, inputs, part_of"

void lw_order_line_change(lw_store *store, const lw_order_line *line, const char *order_number,
                          int64_t import)
{
    static const char sql[] =
        "INSERT INTO movement (" LASTING
        ", units, day, state, supplier, order_number, import, user, time) SELECT " LASTING
        ", ?2, ?3, ?4, ?5, coalesce(order_number, nullif(?6, '')), nullif(?7, 0), ?8, " LW_SQL_NOW
        " FROM standing_movement WHERE line = ?1";
    lw_sql_run(store,
               lw_sql(store, sql, "idytttit", line->number, line->units, line->due,
                      states[line->state], line->supplier, order_number, import, store->user));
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

int64_t lw_first_line_placed(lw_store *store, const char *supplier, long day)
{
    return lw_sql_integer(store, lw_sql(store,
                                        "SELECT min(line) FROM standing_movement WHERE shop = "
                                        "this_shop() AND placed_day = ? AND "
                                        "name_key(supplier) = name_key(?) AND state != 'cancelled'",
                                        "yt", day, supplier));
}
