/* How far a price has moved, to catch a slipped decimal point before it is ordered on. */
#ifndef LW_SUPPLY_PRICE_MOVE_H
#define LW_SUPPLY_PRICE_MOVE_H

#include "supply/quote.h"

/* From this share on, a move is warned of. */
#define LW_LARGE_MOVE 0.3

typedef struct {
    double from, to;
} lw_price_move;

/* As a share of the old price; infinite from 0. */
double lw_size_of_move(lw_price_move move);
/* The rung that holds at a quantity; below them all, the first. The rungs rise, and there is one.
 */
const lw_quote *lw_rung_at(const lw_quote *rungs, size_t count, double quantity);
/* The largest, at any quantity where either ladder has a break. */
lw_price_move lw_largest_move(const lw_quote *before, size_t before_count, const lw_quote *after,
                              size_t after_count);

#endif
