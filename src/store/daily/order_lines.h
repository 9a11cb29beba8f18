/* The ledger's order lines. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_ORDER_LINES_H
#define LW_STORE_DAILY_ORDER_LINES_H

#include "daily/ledger.h"
#include "scenario/spec.h"
#include "store/store.h"

/* Adds the lines that bear on the item's stock from its last count on. `count_place` is that
 * count's place in the ledger. */
void lw_order_lines_read(lw_store *store, int64_t item, long day, int64_t count_place,
                         lw_stock_ledger *records);

/* What a placed line was worked out from. */
typedef struct {
    const lw_spec *inputs;
    double advised, on_hand, on_order, demand;
} lw_order_basis;

/* Places a line, and sets line->number. */
void lw_order_line_add(lw_store *store, const char *name, lw_order_line *line,
                       const lw_order_basis *basis);
/* Saves the line as its newest version. It gets `order_number`, which may be "", if it has none.
 * `import` is 0 for a change by hand. */
void lw_order_line_change(lw_store *store, const lw_order_line *line, const char *order_number,
                          int64_t import);

/* The units of the item's lines placed on that day, and not cancelled; NaN if there are none. */
double lw_units_placed_on(lw_store *store, int64_t item, long day);

/* The lowest number among the lines placed with a supplier on a day; 0 if there are none. */
int64_t lw_first_line_placed(lw_store *store, const char *supplier, long day);

#endif
