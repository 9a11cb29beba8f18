/* One item's part in a delivery: the orders that it could make today, for basket.h to choose from.
 */
#ifndef LW_DAILY_JOINT_LINE_H
#define LW_DAILY_JOINT_LINE_H

#include "daily/decision.h"
#include "daily/fee_shares.h"
#include "joint/knapsack.h"

typedef struct {
    lw_decision decision;
    lw_order_options options; /* none if today is no order day */
    lw_choices choices;       /* the same, as goods and costs */
    size_t best;              /* for the item alone */
} lw_joint_line;

/* The more lines there are in all, the fewer orders each of them needs to offer. */
lw_joint_line lw_joint_line_of(const lw_situation *now, const lw_fee_share *share,
                               size_t line_count);
/* Values one order on the same footing as those options: without today's fee. */
lw_decision lw_value_joint_order(const lw_situation *now, const lw_fee_share *share, double units);
/* Makes one of the options the decision's. */
void lw_joint_line_pick(lw_joint_line *line, size_t option);
void lw_joint_line_free(lw_joint_line *line);

#endif
