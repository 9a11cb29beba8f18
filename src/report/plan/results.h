/* Results as rows. The leading columns are a contract with scripts; add new ones only at the end.
 */
#ifndef LW_REPORT_PLAN_RESULTS_H
#define LW_REPORT_PLAN_RESULTS_H

#include "output/table.h"
#include "scenario/result.h"

/* With `is_shown`, the main columns have titles, so people see them. */
void lw_add_result_columns(lw_table *table, bool is_shown);
void lw_put_result(lw_table *table, const char *name, const lw_result *result);

/* `bound` and `stopped`. They came later, so they follow all other columns of a table. */
void lw_add_proof_columns(lw_table *table);
void lw_put_proof(lw_table *table, const lw_result *result);
/* What a bound shows, or that there is none. */
const char *lw_proof_in_words(const lw_result *result);

/* How people know a figure. */
const char *lw_figure_title(lw_figure figure);
lw_style lw_figure_style(lw_figure figure);

/* Rounded up where the goods are counted, as nobody reorders at 202.4 cartons. */
double lw_shown_reorder_point(const lw_result *result);

#endif
