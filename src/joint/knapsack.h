/* One choice from each of several lists: the sums of their values, each at its least cost. */
#ifndef LW_JOINT_KNAPSACK_H
#define LW_JOINT_KNAPSACK_H

#include "base/span.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    double value, cost; /* no value is negative */
} lw_choice;

typedef struct {
    lw_choice *items;
    size_t count;
} lw_choices;

typedef struct {
    lw_choice sum;
    uint32_t earlier, choice;
} lw_partial_sum;

typedef struct {
    lw_partial_sum **stages; /* one for each list */
    size_t stage_count;
    const lw_partial_sum *sums; /* the last stage, by rising value */
    size_t count;
} lw_knapsack;

/* Keeps each sum that is the cheapest for some floor up to `limits.low`, with some ceiling up to
 * `limits.high`; if that is infinite, with none. There must be at least one list. */
lw_knapsack lw_fill_knapsack(const lw_choices *lists, size_t count, lw_span limits);
/* `picked` gets the choice from each list that makes up one of the sums. */
void lw_unpack_knapsack(const lw_knapsack *knapsack, size_t sum, size_t *picked);
void lw_knapsack_free(lw_knapsack *knapsack);

#endif
