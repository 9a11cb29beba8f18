/* This morning's order as a list to work through, and as a form to send. */
#ifndef LW_REPORT_DAILY_TODAY_H
#define LW_REPORT_DAILY_TODAY_H

#include "ordering/totals.h"
#include "output/report.h"

void lw_add_today_columns(lw_table *table);
void lw_put_today_line(lw_table *table, const lw_advice *line);
void lw_add_delivery_columns(lw_table *table);
void lw_put_delivery(lw_table *table, const lw_delivery_total *delivery);

/* `number` is that of the first line that was placed; 0 makes it a draft. */
void lw_report_order_form(lw_report *report, const lw_order *order, const char *supplier,
                          int64_t number);

#endif
