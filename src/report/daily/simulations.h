/* Simulations: the rules side by side, or one of them day by day. */
#ifndef LW_REPORT_DAILY_SIMULATIONS_H
#define LW_REPORT_DAILY_SIMULATIONS_H

#include "output/report.h"
#include "store/daily/simulations.h"

typedef struct {
    lw_simulated_period period;
    size_t rule_count;
    lw_rule rules[LW_RULE_COUNT];
    lw_simulated found[LW_RULE_COUNT];
    lw_simulated_day *days; /* under the first rule */
} lw_item_simulation;

typedef struct {
    lw_report *report;
    lw_table *table;
    bool is_daily;
    lw_item_simulation first; /* without its days */
    bool periods_differ;
    long items;

    double profits[LW_RULE_COUNT];
} lw_simulation_view;

void lw_simulation_view_add(lw_simulation_view *view, const char *name,
                            const lw_item_simulation *simulation);
void lw_simulation_view_finish(lw_simulation_view *view);

lw_chart lw_simulation_chart(const char *name, const lw_item_simulation *simulation);
/* For the history. The caller frees it. */
char *lw_summarise_simulation(const lw_item_simulation *simulation);

#endif
