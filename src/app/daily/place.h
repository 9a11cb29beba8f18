/* Records an order as under way, and writes its form. */
#ifndef LW_APP_DAILY_PLACE_H
#define LW_APP_DAILY_PLACE_H

#include "ordering/order.h"
#include "output/report.h"
#include "store/store.h"

/* Records the lines that are to be ordered, in one transaction: all, or those of one supplier. One
 * that anyone has placed on that day already is left as it is. */
bool lw_place_order_lines(lw_store *store, lw_order *order, const char *supplier, lw_error *error);

/* One supplier's lines, placed or not, as a form to send. */
bool lw_order_form(lw_store *store, const lw_order *order, const char *supplier, lw_report *report,
                   lw_error *error);

#endif
