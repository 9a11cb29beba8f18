/* The ledger of movements: counts and order lines. Call these within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_LEDGER_H
#define LW_STORE_DAILY_LEDGER_H

#include "daily/roll_forward.h"
#include "scenario/spec.h"
#include "store/store.h"

void lw_counted_lot_add(lw_store *store, int64_t import, const char *name, long day,
                        const lw_counted_lot *lot);
bool lw_has_counts(lw_store *store);
bool lw_is_counted(lw_store *store, int64_t item);

/* The item's last count on or before `day`, and the lines that bear on its stock from then on. */
lw_stock_records lw_stock_records_read(lw_store *store, int64_t item, long day);

/* The last day with an order due, or a count above 0; LW_NO_DAY if there is none. */
long lw_last_movement_day(lw_store *store, int64_t item, long day);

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
