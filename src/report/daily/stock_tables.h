/* Stock: what should be on the shelf and under way. */
#ifndef LW_REPORT_DAILY_STOCK_TABLES_H
#define LW_REPORT_DAILY_STOCK_TABLES_H

#include "daily/count_value.h"
#include "daily/projection.h"
#include "output/report.h"

typedef struct {
    char name[LW_NAME_SIZE];
    lw_span range;
    double value;
} lw_count_advice;

typedef struct {
    const char *name;
    long today;
    const lw_stock *stock; /* NULL if the item cannot be read */
    const lw_stock_ledger *records;
    const char *warnings;
    bool is_what_if;
    const lw_morning *morning;
    double count_value;
} lw_stock_view;

typedef struct {
    lw_table *items, *lots, *lines;
    bool lists_all_lots;                              /* else only those about to expire */
    lw_count_advice worth_counting[LW_MOST_TO_COUNT]; /* the best first */
    size_t count_advice;
    lw_table *leaks;
} lw_stock_tables;

lw_stock_tables lw_report_stock_start(lw_report *report, long today, bool lists_all_lots);
void lw_report_stock_item(lw_stock_tables *tables, const lw_stock_view *view);
void lw_report_stock_finish(lw_report *report, const lw_stock_tables *tables);

lw_chart lw_projection_chart(const char *name, long today, double order,
                             const lw_projected_day days[LW_PROJECTED_DAYS]);

#endif
