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

/* Sets line->number. `basis` is NULL for an imported line, and `import` 0 for a placed one. */
void lw_order_line_add(lw_store *store, const char *name, lw_order_line *line,
                       const lw_order_basis *basis, int64_t import);
/* Saves the line's units, due day and state as its newest version. */
void lw_order_line_change(lw_store *store, const lw_order_line *line, int64_t import);

/* The units of the item's lines placed on that day, and not cancelled; NaN if there are none. */
double lw_units_placed_on(lw_store *store, int64_t item, long day);

/* The item's line due on that day from that supplier, or from one that either leaves unnamed. */
bool lw_order_line_find(lw_store *store, int64_t item, const char *supplier, long due,
                        lw_order_line *line);

/* Whether a line once had these figures, and someone has since amended, received or cancelled it.
 */
bool lw_order_line_was_changed(lw_store *store, int64_t item, long due, double units);

/* The lowest number among the lines placed with a supplier on a day; 0 if there are none. */
int64_t lw_first_line_placed(lw_store *store, const char *supplier, long day);

#endif
