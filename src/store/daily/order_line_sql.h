/* For src/store only: the columns that hold an order line. */
#ifndef LW_STORE_DAILY_ORDER_LINE_SQL_H
#define LW_STORE_DAILY_ORDER_LINE_SQL_H

#include "daily/ledger.h"
#include "store/sql.h"

/* Of a row of the ledger named `own`. */
#define LW_SQL_LINE_FIELDS                                                                         \
    "line, supplier, units, day, placed_day, state, (SELECT min(id) FROM movement WHERE line = "   \
    "own.line)"

/* A line that was placed for a later morning than ?3 is under way on that one too, until it has
 * been received, or a count or sales have reached its day. */
#define LW_SQL_BELONGS_TO_LATER_MORNINGS                                                           \
    "iif(placed_day > ?3, state = 'received' OR EXISTS (SELECT 1 FROM standing_movement "          \
    "WHERE " LW_SQL_OF_ITEM " AND kind = 'count' AND day >= own.day AND id > own.id) OR EXISTS "   \
    "(SELECT 1 FROM sales_span WHERE " LW_SQL_OF_ITEM " AND last_day >= own.day), false)"

/* Reads those. `count_place` is the last count's place in the ledger. */
lw_order_line lw_next_order_line(lw_cursor *row, int64_t count_place);

const char *lw_line_state_name(lw_line_state state);
int64_t lw_next_line_number(lw_store *store);

#endif
