/* Stock: what should be on the shelf and under way. */
#ifndef LW_REPORT_DAILY_STOCK_TABLES_H
#define LW_REPORT_DAILY_STOCK_TABLES_H

#include "daily/projection.h"
#include "daily/roll_forward.h"
#include "output/report.h"

typedef struct {
    const char *name;
    long today;
    const lw_stock *stock; /* NULL if the item cannot be read */
    const lw_stock_records *records;
    const char *warnings;
    bool is_what_if;
} lw_stock_view;

typedef struct {
    lw_table *items, *lots, *lines;
    bool lists_all_lots; /* else only those about to expire */
} lw_stock_tables;

lw_stock_tables lw_report_stock_start(lw_report *report, long today, bool lists_all_lots);
void lw_report_stock_item(const lw_stock_tables *tables, const lw_stock_view *view);

lw_chart lw_projection_chart(const char *name, long today, double order,
                             const lw_projected_day days[LW_PROJECTED_DAYS]);

#endif
