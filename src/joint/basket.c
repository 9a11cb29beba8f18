/* A knapsack over each delivery's lines gives its ways to spend, and one over the deliveries shares
 * out the budget. */
#include "joint/basket.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The first is to skip the delivery, and the others are the knapsack's sums, with their fees. */
typedef struct {
    lw_knapsack knapsack;
    lw_choices spends;
} ways;

static double added_fee(const lw_basket *basket, double goods)
{
    const lw_delivery_terms *terms = &basket->terms;
    return lw_fee_on(terms, basket->placed + goods) - lw_fee_charged(terms, basket->placed);
}

static ways find_ways(const lw_basket *basket, double budget)
{
    const double floor = lw_max(0, lw_last_threshold(&basket->terms) - basket->placed);
    /* Reaching free delivery gives back a fee that was counted, and so frees that much. */
    const double ceiling = budget + (basket->placed > 0 ? basket->terms.fee : 0);
    ways found = {lw_fill_knapsack(basket->lines, basket->count, (lw_span){floor, ceiling}), {0}};
    lw_choice *skip = LW_APPEND(found.spends.items, found.spends.count);
    for (size_t i = 0; i < basket->count; i++)
        skip->cost += basket->lines[i].items[0].cost;
    for (size_t i = 0; i < found.knapsack.count; i++) {
        const lw_choice sum = found.knapsack.sums[i].sum;
        const double fee = added_fee(basket, sum.value);
        *LW_APPEND(found.spends.items, found.spends.count) =
            (lw_choice){isinf(fee) ? 0 : lw_max(0, sum.value + fee), sum.cost + fee};
    }
    return found;
}

static void take_way(lw_basket *basket, ways *found, size_t way)
{
    memset(basket->picked, 0, basket->count * sizeof *basket->picked);
    if (way > 0)
        lw_unpack_knapsack(&found->knapsack, way - 1, basket->picked);
    basket->goods = way > 0 ? found->knapsack.sums[way - 1].sum.value : 0;
    basket->fee = way > 0 ? added_fee(basket, basket->goods) : 0;
    lw_knapsack_free(&found->knapsack);
    free(found->spends.items);
}

static lw_choice choose_freely(lw_basket *basket)
{
    ways found = find_ways(basket, INFINITY);
    const lw_choice *spends = found.spends.items;
    size_t best = 0;
    basket->if_skipped = spends[0].cost;
    basket->if_paid = basket->if_free = INFINITY;
    for (size_t way = 1; way < found.spends.count; way++) {
        const double goods = basket->placed + found.knapsack.sums[way - 1].sum.value;
        double *least = lw_fee_on(&basket->terms, goods) > 0 ? &basket->if_paid : &basket->if_free;
        *least = lw_min(*least, spends[way].cost);
        best = spends[way].cost < spends[best].cost ? way : best;
    }
    const lw_choice chosen = spends[best];
    take_way(basket, &found, best);
    return chosen;
}

/* Returns the cost. */
static double choose_within(lw_basket *baskets, size_t count, double budget)
{
    ways *found = lw_allocate(count, sizeof *found);
    lw_choices *lists = lw_allocate(count, sizeof *lists);
    size_t *picked = lw_allocate(count, sizeof *picked);
    for (size_t i = 0; i < count; i++) {
        found[i] = find_ways(&baskets[i], budget);
        lists[i] = found[i].spends;
    }
    lw_knapsack all = lw_fill_knapsack(lists, count, (lw_span){0, budget});
    /* With no floor, costs fall as the sums rise. If thinning has left none, nothing is ordered. */
    if (all.count > 0)
        lw_unpack_knapsack(&all, all.count - 1, picked);
    double cost = 0;
    for (size_t i = 0; i < count; i++) {
        const double wanted = baskets[i].goods;
        cost += lists[i].items[picked[i]].cost;
        take_way(&baskets[i], &found[i], picked[i]);
        baskets[i].is_capped = !lw_is_on(baskets[i].goods, wanted);
    }
    lw_knapsack_free(&all);
    free(found);
    free(lists);
    free(picked);
    return cost;
}

double lw_choose_baskets(lw_basket *baskets, size_t count, double budget)
{
    lw_choice total = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const lw_choice chosen = choose_freely(&baskets[i]);
        total = (lw_choice){total.value + chosen.value, total.cost + chosen.cost};
    }
    return count == 0 || lw_reaches(budget, total.value)
               ? 0
               : lw_max(0, choose_within(baskets, count, budget) - total.cost);
}
