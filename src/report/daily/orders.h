/* This morning's order: by supplier, with the reasons for each line. */
#ifndef LW_REPORT_DAILY_ORDERS_H
#define LW_REPORT_DAILY_ORDERS_H

#include "ordering/order.h"
#include "output/report.h"

/* "48 units (2 packs) from Hillside Dairy, due Mon 21 Dec". The caller frees it. */
char *lw_describe_line(double units, double pack, const char *supplier, long due);

/* "2 items are inactive: quince, sloes." The caller frees it. */
char *lw_describe_inactive(const lw_strings *names);

/* "" if there is nothing to explain. `lines` are the basket's. The caller frees it. */
char *lw_describe_basket(const lw_basket *basket, lw_advice *const *lines);

/* What should come of the order, or why there is none. The caller frees it. */
char *lw_explain_line(const lw_advice *line);

void lw_report_order(lw_report *report, const lw_order *order);

#endif
