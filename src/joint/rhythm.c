/* The joint replenishment problem. Given the interval the items are independent, and each takes its
 * best multiple (Goyal, Management Science 21, 1974); where a delivery must reach some value, a
 * knapsack chooses those together. Intervals are scanned on a fine grid, and its best peaks are
 * climbed by a compass search, which a jump at a price break does not mislead. */
#include "joint/rhythm.h"

#include "base/date.h"
#include "base/memory.h"
#include "joint/knapsack.h"

#include <math.h>
#include <stdlib.h>

#define WIDEST_RANGE 1e5 /* of intervals */

enum {
    FINE_GRID = 1200,
    COARSE_GRID = 40,
    HASTY_GRID = 12,
    GRID_WORK = 240000, /* points times items */
    MOST_PEAKS = 8,
    FETCH_AHEAD = 4, /* items; those of a large catalogue lie far apart in memory */
    FEW_ITEMS = 12,
    MULTIPLES = 24 /* of each item, that the knapsack chooses from */
};

typedef struct {
    const lw_rhythm_problem *problem;
    double step;
    lw_span range;
    lw_curve_point *trial, *points;
    lw_rhythm best;
} search;

double lw_delivery_step(const lw_delivery_terms *terms)
{
    return terms->days ? LW_DAYS_PER_WEEK / (double)lw_weekday_count(terms->days) / LW_DAYS_PER_YEAR
                       : 0;
}

static lw_rhythm total_of(const search *state, double interval)
{
    const lw_rhythm_problem *problem = state->problem;
    lw_rhythm rhythm = {.interval = interval};
    double ordered = 0;

    for (const lw_curve_point *point = state->trial; point < state->trial + state->problem->count;
         point++) {
        rhythm.score += point->score;
        ordered += point->goods;

        rhythm.goods += point->size > 0 ? point->goods * interval / point->size : -INFINITY;
    }
    rhythm.fee = lw_fee_on(&state->problem->terms, rhythm.goods);
    rhythm.score -= rhythm.fee / interval;
    if (problem->most_goods > 0)
        rhythm.score +=
            ordered <= problem->most_goods ? problem->charges.on_goods * ordered : -INFINITY;

    return rhythm;
}

/* Among equals the longer interval wins, as it is tried first. Returns the score. */
static double keep_if_best(search *state, lw_rhythm rhythm)
{
    const double best = state->best.score;
    if (isfinite(best) ? rhythm.score > best + 1e-14 * fabs(best)
                       : isfinite(rhythm.score) || rhythm.goods > state->best.goods) {
        state->best = rhythm;
        for (size_t i = 0; i < state->problem->count; i++)
            state->points[i] = state->trial[i];
    }
    return rhythm.score;
}

/* Other multiples bring other waste and prices, and so may reach a value that the best ones miss.
 */
static double try_other_multiples(search *state, double interval)
{
    const lw_rhythm_problem *problem = state->problem;
    lw_curve_point points[FEW_ITEMS][MULTIPLES];
    lw_choice choices[FEW_ITEMS][MULTIPLES];
    lw_choices lists[FEW_ITEMS];
    double most = 0;
    for (size_t i = 0; i < problem->count; i++) {
        const double first = lw_max(1, round(state->trial[i].size / interval) - MULTIPLES / 2.0);
        double top = 0;
        lists[i] = (lw_choices){choices[i], 0};
        for (int k = 0; k < MULTIPLES; k++) {
            const lw_curve_point point =
                lw_curve_at(problem->curves[i], (first + k) * interval, problem->charges);
            points[i][lists[i].count] = point;
            choices[i][lists[i].count] = (lw_choice){point.goods / (first + k), -point.score};
            lists[i].count += isfinite(point.score) != 0;
            top = lw_max(top, point.goods / (first + k));
        }
        most += top;
    }
    if (lw_fee_on(&problem->terms, most) == total_of(state, interval).fee)
        return -INFINITY;
    lw_knapsack knapsack = lw_fill_knapsack(
        lists, problem->count, (lw_span){lw_last_threshold(&problem->terms), INFINITY});
    double best = -INFINITY;
    for (size_t sum = 0; sum < knapsack.count; sum++) {
        const lw_choice found = knapsack.sums[sum].sum;
        if (-found.cost - lw_fee_on(&problem->terms, found.value) / interval <= best)
            continue;
        size_t picked[FEW_ITEMS];
        lw_unpack_knapsack(&knapsack, sum, picked);
        for (size_t i = 0; i < problem->count; i++)
            state->trial[i] = points[i][picked[i]];
        best = keep_if_best(state, total_of(state, interval));
    }
    lw_knapsack_free(&knapsack);
    return best;
}

static double try_interval(search *state, double interval)
{
    const lw_rhythm_problem *problem = state->problem;
    double bound = 0;
    for (size_t i = 0; i < problem->count; i++) {
        if (i + 2 * FETCH_AHEAD < problem->count) {
            __builtin_prefetch(problem->curves[i + 2 * FETCH_AHEAD]);
            lw_curve_prefetch(problem->curves[i + FETCH_AHEAD]);
        }
        state->trial[i] = lw_curve_best(problem->curves[i], interval, problem->charges);
        bound += state->trial[i].score;
    }
    const lw_rhythm rhythm = total_of(state, interval);
    const double score = keep_if_best(state, rhythm);
    const bool may_gain =
        rhythm.fee > 0 && lw_last_threshold(&problem->terms) > 0 && bound > state->best.score;
    return may_gain && problem->count <= FEW_ITEMS && !problem->is_hasty && problem->most_goods == 0
               ? lw_max(score, try_other_multiples(state, interval))
               : score;
}

static double allowed(const search *state, double interval)
{
    return lw_clamp(state->step > 0 ? state->step * round(interval / state->step) : interval,
                    state->range);
}

static void climb(search *state, double interval, double score, double stride)
{
    const double finest = state->problem->is_hasty ? 1e-2 : 1e-12;
    while (stride > finest && stride * interval > state->step / 2) {
        bool has_moved = false;
        for (int side = 1; side >= -1 && !has_moved; side -= 2) {
            const double other = allowed(state, interval * exp(side * stride));
            const double found = other == interval ? score : try_interval(state, other);
            has_moved = found > score;
            interval = has_moved ? other : interval;
            score = lw_max(score, found);
        }
        stride = has_moved ? stride : stride / 2;
    }
}

static void scan(search *state, size_t size, size_t peaks)
{
    const double stride = log(state->range.high / state->range.low) / (double)(size - 1);
    double intervals[FINE_GRID];
    double scores[FINE_GRID];
    size_t count = 0;
    for (size_t i = 0; i < size; i++) {
        intervals[count] = allowed(state, state->range.high * exp(-stride * (double)i));
        if (count == 0 || intervals[count] != intervals[count - 1]) {
            scores[count] = try_interval(state, intervals[count]);
            count++;
        }
    }
    bool is_peak[FINE_GRID];
    for (size_t i = 0; i < count; i++)
        is_peak[i] = isfinite(scores[i]) && (i == 0 || scores[i] > scores[i - 1]) &&
                     (i + 1 == count || scores[i] >= scores[i + 1]);
    for (; peaks > 0; peaks--) {
        size_t best = count;
        for (size_t i = 0; i < count; i++)
            best = is_peak[i] && (best == count || scores[i] > scores[best]) ? i : best;
        if (best == count)
            return;
        is_peak[best] = false;
        climb(state, intervals[best], scores[best], stride / 2);
    }
}

lw_rhythm lw_best_rhythm(const lw_rhythm_problem *problem, lw_curve_point *points)
{
    search state = {problem,
                    lw_delivery_step(&problem->terms),
                    {1 / LW_DAYS_PER_YEAR, INFINITY},
                    lw_allocate(problem->count, sizeof *points),
                    points,
                    {.score = -INFINITY}};
    for (size_t i = 0; i < problem->count; i++)
        state.range.high = lw_min(state.range.high, problem->curves[i]->high);
    /* Deliveries come at most daily, unless an item is best ordered more often than that. */
    for (size_t i = 0; i < problem->count; i++)
        state.range.low =
            lw_min(state.range.low, lw_curve_best(problem->curves[i], 0, problem->charges).size);
    state.range.low =
        lw_clamp(state.range.low, (lw_span){state.range.high / WIDEST_RANGE, state.range.high});
    if (state.step > 0)
        state.range =
            (lw_span){state.step,
                      state.step * lw_max(1, floor(lw_just_above(state.range.high) / state.step))};

    const double size =
        lw_clamp(GRID_WORK / (double)problem->count, (lw_span){COARSE_GRID, FINE_GRID});
    scan(&state, problem->is_hasty ? HASTY_GRID : (size_t)size, problem->is_hasty ? 1 : MOST_PEAKS);
    /* An item whose limits leave one cycle fits no grid. */
    for (size_t i = 0; i < problem->count && i < FEW_ITEMS && state.step == 0; i++)
        for (int k = 1; k <= MULTIPLES && problem->curves[i]->high < 1.1 * problem->curves[i]->low;
             k++)
            try_interval(&state, problem->curves[i]->high / k);
    free(state.trial);
    return state.best;
}
