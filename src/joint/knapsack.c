/* The multiple-choice knapsack, by dynamic programming over lists of undominated sums (Nemhauser
 * and Ullmann, Management Science 15, 1969). It is exact while the lists stay short. A long one is
 * thinned to one sum for each narrow range of value: the cheapest once value is charged at the
 * limit's Lagrange multiplier, so that the greedy answer is never lost. */
#include "joint/knapsack.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_STEPS = 10000000, /* sums tried in all, which takes about a tenth of a second */
    FEWEST_SUMS = 128,
    MOST_SUMS = 200000,
    BISECTIONS = 50
};

typedef struct {
    lw_span limits;
    double multiplier;
    size_t room; /* for sums in one stage */
} filling;

static double greedy_value(const lw_choices *lists, size_t count, double multiplier)
{
    double total = 0;
    for (const lw_choices *list = lists; list < lists + count; list++) {
        const lw_choice *best = list->items;
        for (const lw_choice *item = best; item < list->items + list->count; item++)
            if (item->cost - best->cost < multiplier * (best->value - item->value))
                best = item;
        total += best->value;
    }
    return total;
}

/* Positive if the cheapest choices pass the ceiling, and negative if they miss the floor. */
static double multiplier_of(const lw_choices *lists, size_t count, lw_span limits)
{
    const double unlimited = greedy_value(lists, count, 0);
    const double target = lw_clamp(unlimited, limits);
    const double sign = unlimited > target ? 1 : -1;
    lw_span size = {1e-9, 1e9};
    for (int i = 0; i < BISECTIONS && target != unlimited; i++) {
        const double middle = sqrt(size.low * size.high);
        *(sign * (greedy_value(lists, count, sign * middle) - target) > 0 ? &size.low
                                                                          : &size.high) = middle;
    }
    return target == unlimited ? 0 : sign * size.high;
}

static int by_value(const void *left, const void *right)
{
    const lw_partial_sum *first = left;
    const lw_partial_sum *second = right;
    if (first->sum.value != second->sum.value)
        return first->sum.value < second->sum.value ? -1 : 1;
    if (first->sum.cost != second->sum.cost)
        return first->sum.cost < second->sum.cost ? -1 : 1;
    return (first->choice > second->choice) - (first->choice < second->choice);
}

/* Returns every earlier sum with every choice, or as many as there is room for, by rising value. */
static lw_partial_sum *extend(const filling *state, const lw_partial_sum *earlier, size_t *count,
                              const lw_choices *list)
{
    const bool is_exact = *count * list->count <= state->room;
    const size_t room = is_exact ? *count * list->count : state->room;
    double top = 0;
    for (size_t i = 0; i<list->count && * count> 0; i++)
        top = lw_max(top, earlier[*count - 1].sum.value + list->items[i].value);
    top = lw_min(top, isinf(state->limits.high) ? state->limits.low : state->limits.high);
    const double scale = top > 0 ? (double)(room - 1) / top : 0;

    lw_partial_sum *sums = lw_allocate(room, sizeof *sums);
    for (size_t i = 0; i < room; i++)
        sums[i].sum.cost = INFINITY;
    for (uint32_t from = 0; from < *count; from++) {
        for (uint32_t i = 0; i < list->count; i++) {
            const lw_choice sum = {earlier[from].sum.value + list->items[i].value,
                                   earlier[from].sum.cost + list->items[i].cost};
            const double counted = lw_min(sum.value, top);
            lw_partial_sum *slot =
                &sums[is_exact ? from * list->count + i : (size_t)(counted * scale)];
            if (lw_reaches(state->limits.high, sum.value) &&
                sum.cost - slot->sum.cost <
                    state->multiplier * (lw_min(slot->sum.value, top) - counted))
                *slot = (lw_partial_sum){sum, from, i};
        }
    }
    *count = 0;
    for (size_t i = 0; i < room; i++)
        if (isfinite(sums[i].sum.cost))
            sums[(*count)++] = sums[i];
    if (is_exact)
        qsort(sums, *count, sizeof *sums, by_value);
    return sums;
}

/* Past the floor, more value is no gain. With no ceiling, less value is none either. */
static size_t drop_dominated(const filling *state, lw_partial_sum *sums, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const lw_choice sum = sums[i].sum;
        if (kept > 0 && sum.cost >= sums[kept - 1].sum.cost &&
            lw_reaches(sums[kept - 1].sum.value, lw_min(sum.value, state->limits.low)))
            continue;
        while (kept > 0 && isinf(state->limits.high) && sums[kept - 1].sum.cost > sum.cost)
            kept--;
        sums[kept++] = sums[i];
    }
    return kept;
}

lw_knapsack lw_fill_knapsack(const lw_choices *lists, size_t count, lw_span limits)
{
    static const lw_partial_sum nothing = {{0, 0}, 0, 0};
    double choices = 0;
    for (size_t i = 0; i < count; i++)
        choices += (double)lists[i].count;
    const filling state = {
        limits, multiplier_of(lists, count, limits),
        (size_t)lw_clamp(MOST_STEPS / choices, (lw_span){FEWEST_SUMS, MOST_SUMS})};
    lw_knapsack knapsack = {lw_allocate(count, sizeof(lw_partial_sum *)), count, &nothing, 1};
    for (size_t i = 0; i < count; i++) {
        lw_partial_sum *sums = extend(&state, knapsack.sums, &knapsack.count, &lists[i]);
        knapsack.count = drop_dominated(&state, sums, knapsack.count);
        knapsack.sums = knapsack.stages[i] = lw_resize(sums, knapsack.count + 1, sizeof *sums);
    }
    return knapsack;
}

void lw_unpack_knapsack(const lw_knapsack *knapsack, size_t sum, size_t *picked)
{
    for (size_t stage = knapsack->stage_count; stage-- > 0;) {
        picked[stage] = knapsack->stages[stage][sum].choice;
        sum = knapsack->stages[stage][sum].earlier;
    }
}

void lw_knapsack_free(lw_knapsack *knapsack)
{
    for (size_t i = 0; i < knapsack->stage_count; i++)
        free(knapsack->stages[i]);
    free(knapsack->stages);
    *knapsack = (lw_knapsack){0};
}
