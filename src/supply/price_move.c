#include "supply/price_move.h"

#include "base/number.h"

#include <math.h>

double lw_size_of_move(lw_price_move move)
{
    return fabs(move.to - move.from) > 0 ? lw_tidy(fabs(move.to / move.from - 1)) : 0;
}

const lw_quote *lw_rung_at(const lw_quote *rungs, size_t count, double quantity)
{
    while (count > 1 && !(rungs[count - 1].term[LW_Q_MIN_QTY] <= quantity))
        count--;
    return &rungs[count - 1];
}

lw_price_move lw_largest_move(const lw_quote *before, size_t before_count, const lw_quote *after,
                              size_t after_count)
{
    lw_price_move largest = {0, 0};
    for (size_t i = 0; i < before_count + after_count; i++) {
        const double quantity =
            (i < before_count ? &before[i] : &after[i - before_count])->term[LW_Q_MIN_QTY];
        const lw_price_move move = {
            lw_rung_at(before, before_count, quantity)->term[LW_Q_UNIT_COST],
            lw_rung_at(after, after_count, quantity)->term[LW_Q_UNIT_COST]};
        largest = lw_size_of_move(move) > lw_size_of_move(largest) ? move : largest;
    }
    return largest;
}
