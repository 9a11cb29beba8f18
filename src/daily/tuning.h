/* Fits the simple ordering rule to an item. */
#ifndef LW_DAILY_TUNING_H
#define LW_DAILY_TUNING_H

#include "daily/lookahead.h"

typedef struct {
    lw_order_rule rule;
    double
        penalty; /* on each unit short, beyond its cost, that makes the fill target worth meeting */
    bool is_bound;      /* the fill target costs money */
    bool misses_target; /* no rule can meet it */
} lw_tuned_rule;

/* The rule of least cost on these paths. */
lw_tuned_rule lw_tune_rule(const lw_lookahead *lookahead);
/* The same among rules that serve the item's fill target. The horizon should start empty, so that
 * today's stock does not stand in for the long run. */
lw_tuned_rule lw_tune_to_fill(const lw_lookahead *lookahead);

#endif
