/* Records an order as under way, and writes its form. */
#ifndef LW_APP_DAILY_PLACE_H
#define LW_APP_DAILY_PLACE_H

#include "ordering/order.h"
#include "output/report.h"
#include "store/daily/changes.h"

/* Take it before working out an order that is to be placed. */
bool lw_read_mark(lw_store *store, lw_records_mark *mark, lw_error *error);

/* Records the lines that are to be ordered, in one transaction: all, or those of one supplier.
 * Fails with LW_CONFLICT if the records have changed since `mark`, or the day that was today is
 * over. */
bool lw_place_order_lines(lw_store *store, lw_order *order, const char *supplier,
                          const lw_records_mark *mark, bool is_for_today, lw_error *error);

/* One supplier's lines, placed or not, as a form to send. */
bool lw_order_form(lw_store *store, const lw_order *order, const char *supplier, lw_report *report,
                   lw_error *error);

#endif
