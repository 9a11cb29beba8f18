/* What each line could order, and the best of that for the line alone. */
#ifndef LW_ORDERING_OPTIONS_H
#define LW_ORDERING_OPTIONS_H

#include "base/work.h"
#include "ordering/order.h"

/* Gives each line its share of its supplier's fee, and then does the next for all of them. */
bool lw_list_options(lw_order *order, const lw_work_options *work_options, lw_error *error);
/* For one of `line_count` lines. It must have its share. */
void lw_list_line_options(lw_advice *line, size_t line_count);

/* Values an order of the buyer's own, and makes it the line's. If the line's packs and limits do
 * not allow it, the line is refused, with a warning. */
void lw_set_line_units(lw_advice *line, double units);
/* By its packs and limits. The line must have a position. */
bool lw_allows_units(const lw_advice *line, double units);
/* The buyer's units differ from the advice, and are not placed yet. */
bool lw_is_edited(const lw_advice *line);

/* Leaves is_worth_counting on only the few lines where a count saves most. */
void lw_keep_best_counts(lw_order *order);

/* Lower is more urgent. */
typedef enum {
    LW_RUNNING_OUT,
    LW_EXPIRING,
    LW_UNCOUNTED,
    LW_REFUSED,
    LW_LOSING,
    LW_WORTH_COUNTING,
    LW_UNUSUAL,
    LW_ORDERED,
    LW_CALM
} lw_urgency;

lw_urgency lw_urgency_of(const lw_advice *line);

#endif
