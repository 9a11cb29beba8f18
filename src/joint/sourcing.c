/* Local search from each item's own best source. A move shifts some items, finds the rhythms that
 * this changes, and is kept if the total rises. The moves are those of facility location: reassign,
 * drop a supplier, add one, and among few items shift one or two. A budget becomes a charge on the
 * goods, which bisection raises until they fit (Everett, Operations Research 11, 1963). */
#include "joint/sourcing.h"

#include "base/memory.h"
#include "base/span.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>

#define UNMET 1e12 /* the loss put on an item whose supplier's limits cannot be met */
#define HIGHEST_CHARGE 1e7

enum {
    MOST_ROUNDS = 10,
    ENLARGEMENTS = 30,
    SINGLES_UP_TO = 40, /* items */
    PAIRS_UP_TO = 9
};

typedef struct {
    size_t item, source;
} shift;

typedef struct {
    shift *items;
    size_t count;
} shifts;

typedef struct {
    shifts offers; /* every item that it could supply */
    double peaks;  /* of those that it does */
    double score;
    bool is_touched;
} supplier_state;

typedef struct {
    lw_sourcing *sourcing;
    lw_charges charges;
    double most_goods; /* of the supplier in hand; 0 for no cap */
    supplier_state *suppliers;
    size_t *touched;
    size_t touched_count;
} search;

static const lw_source *source_of(const lw_sourced_item *item)
{
    return &item->sources[item->chosen];
}

/* Returns its score. If that is above `bar`, the supplier and its items take the rhythm. */
static double find_rhythm(search *state, size_t number, double bar)
{
    lw_sourcing *sourcing = state->sourcing;
    lw_joint_supplier *supplier = &sourcing->suppliers[number];
    supplier_state *own = &state->suppliers[number];
    const lw_gain_curve **curves = lw_allocate(own->offers.count, sizeof(const lw_gain_curve *));
    lw_curve_point *points = lw_allocate(own->offers.count, sizeof *points);
    lw_rhythm_problem problem = {supplier->terms,    curves,           0, state->charges,
                                 sourcing->is_hasty, state->most_goods};
    for (const shift *offer = own->offers.items; offer < own->offers.items + own->offers.count;
         offer++)
        if (sourcing->items[offer->item].chosen == offer->source)
            curves[problem.count++] = &source_of(&sourcing->items[offer->item])->curve;
    const lw_rhythm rhythm = problem.count ? lw_best_rhythm(&problem, points) : (lw_rhythm){0};
    const double score = isfinite(rhythm.score) ? rhythm.score : -UNMET * (double)problem.count;
    const bool is_kept = score > bar;
    for (size_t i = 0, next = 0; is_kept && i < own->offers.count; i++) {
        lw_sourced_item *item = &sourcing->items[own->offers.items[i].item];
        if (item->chosen == own->offers.items[i].source)
            item->point =
                isfinite(rhythm.score) ? points[next++] : (lw_curve_point){.score = -UNMET};
    }
    if (is_kept) {
        *supplier = (lw_joint_supplier){supplier->terms, problem.count, rhythm};
        own->score = score;
    }
    free(curves);
    free(points);
    return score;
}

/* Returns the change in the score of items bought alone. */
static double count_source(search *state, const lw_source *source, double sign)
{
    if (source->supplier == LW_ALONE)
        return sign * source->peak;
    supplier_state *supplier = &state->suppliers[source->supplier];
    supplier->peaks += sign * source->peak;
    if (!supplier->is_touched)
        state->touched[state->touched_count++] = source->supplier;
    supplier->is_touched = true;
    return 0;
}

/* Leaves the way back in `move`. */
static double apply(search *state, shifts *move)
{
    double change = 0;
    for (size_t i = 0; i < move->count; i++) {
        lw_sourced_item *item = &state->sourcing->items[move->items[i].item];
        const size_t before = item->chosen;
        change += count_source(state, source_of(item), -1);
        item->chosen = move->items[i].source;
        change += count_source(state, source_of(item), 1);
        move->items[i].source = before;
    }
    return change;
}

static void settle(search *state, bool has_changed)
{
    for (size_t i = 0; i < state->touched_count; i++) {
        if (has_changed)
            find_rhythm(state, state->touched[i], -INFINITY);
        state->suppliers[state->touched[i]].is_touched = false;
    }
    state->touched_count = 0;
}

static void place_if_alone(const search *state, lw_sourced_item *item)
{
    const lw_source *source = source_of(item);
    if (source->supplier == LW_ALONE)
        item->point = lw_curve_best(&source->curve, source->step, state->charges);
}

/* Frees the move. No rhythm scores more than its items' peaks, so most moves fail unsolved. */
static bool try_move(search *state, shifts move)
{
    double gain = apply(state, &move);
    double rounding = 0;
    for (size_t i = 0; i < state->touched_count; i++) {
        const supplier_state *supplier = &state->suppliers[state->touched[i]];
        gain += supplier->peaks - supplier->score;
        rounding += 1e-10 * (fabs(supplier->peaks) + fabs(supplier->score));
    }
    for (size_t i = 0; i < state->touched_count && gain > rounding; i++)
        gain += find_rhythm(state, state->touched[i], INFINITY) -
                state->suppliers[state->touched[i]].peaks;
    const bool is_better = gain > rounding;
    if (!is_better)
        apply(state, &move);
    for (size_t i = 0; i < move.count; i++)
        place_if_alone(state, &state->sourcing->items[move.items[i].item]);
    settle(state, is_better);
    free(move.items);
    return is_better;
}

/* In the rhythm that its supplier has now; if it has none, at its peak or not at all. */
static double score_now(const search *state, const lw_source *source, bool may_open)
{
    if (source->supplier == LW_ALONE)
        return source->peak;
    const lw_joint_supplier *supplier = &state->sourcing->suppliers[source->supplier];
    if (supplier->item_count == 0 || !isfinite(supplier->rhythm.score))
        return may_open ? source->peak : -INFINITY;
    const double score =
        lw_curve_best(&source->curve, supplier->rhythm.interval, state->charges).score;
    return isfinite(score) || !may_open ? score : source->peak;
}

static void add_best_other(const search *state, size_t number, bool must_leave, shifts *move)
{
    const lw_sourced_item *item = &state->sourcing->items[number];
    double best = must_leave ? -INFINITY : item->point.score;
    size_t source = item->chosen;
    for (size_t i = 0; i < item->count; i++) {
        const double score =
            i == item->chosen ? -INFINITY : score_now(state, &item->sources[i], must_leave);
        source = score > best ? i : source;
        best = lw_max(best, score);
    }
    if (source != item->chosen)
        *LW_APPEND(move->items, move->count) = (shift){number, source};
}

static bool reassign(search *state)
{
    shifts move = {0};
    for (size_t i = 0; i < state->sourcing->item_count; i++)
        add_best_other(state, i, false, &move);
    return try_move(state, move);
}

static bool drop(search *state, const shifts *offers)
{
    shifts move = {0};
    for (size_t i = 0; i < offers->count; i++)
        if (state->sourcing->items[offers->items[i].item].chosen == offers->items[i].source)
            add_best_other(state, offers->items[i].item, true, &move);
    return try_move(state, move);
}

static bool add(search *state, const shifts *offers, bool takes_all)
{
    shifts move = {0};
    for (size_t i = 0; i < offers->count; i++) {
        const shift offer = offers->items[i];
        const lw_sourced_item *item = &state->sourcing->items[offer.item];
        if (item->chosen != offer.source &&
            (takes_all || item->sources[offer.source].peak > item->point.score))
            *LW_APPEND(move.items, move.count) = offer;
    }
    return try_move(state, move);
}

static bool shift_few(search *state, bool in_pairs)
{
    const lw_sourced_item *items = state->sourcing->items;
    shifts all = {0};
    for (size_t i = 0; i < state->sourcing->item_count; i++)
        for (size_t source = 0; source < items[i].count; source++)
            *LW_APPEND(all.items, all.count) = (shift){i, source};
    bool has_moved = false;
    for (size_t i = 0; i < all.count; i++) {
        for (size_t j = in_pairs ? i + 1 : i; j < (in_pairs ? all.count : i + 1); j++) {
            const shift first = all.items[i];
            const shift second = all.items[j];
            if (items[first.item].chosen == first.source ||
                items[second.item].chosen == second.source ||
                (in_pairs && first.item == second.item))
                continue;
            shifts move = {0};
            *LW_APPEND(move.items, move.count) = first;
            if (in_pairs)
                *LW_APPEND(move.items, move.count) = second;
            has_moved |= try_move(state, move);
        }
    }
    free(all.items);
    return has_moved;
}

static void start(search *state)
{
    lw_sourcing *sourcing = state->sourcing;
    for (size_t i = 0; i < sourcing->supplier_count; i++) {
        state->suppliers[i].peaks = state->suppliers[i].score = 0;
        sourcing->suppliers[i].item_count = 0;
    }
    for (lw_sourced_item *item = sourcing->items; item < sourcing->items + sourcing->item_count;
         item++) {
        item->chosen = 0;
        for (size_t i = 0; i < item->count; i++) {
            lw_source *source = &item->sources[i];
            const double step =
                source->supplier == LW_ALONE
                    ? source->step
                    : lw_delivery_step(&sourcing->suppliers[source->supplier].terms);
            source->peak =
                lw_max(-UNMET, lw_curve_best(&source->curve, step, state->charges).score);
            item->chosen = source->peak > source_of(item)->peak ? i : item->chosen;
        }
        if (item->count > 0) {
            count_source(state, source_of(item), 1);
            place_if_alone(state, item);
        }
    }
    settle(state, true);
}

static bool choose_at(search *state, double charge, const lw_work_options *work_options,
                      lw_error *error)
{
    lw_sourcing *sourcing = state->sourcing;
    state->charges.on_goods = sourcing->budget_gain = charge;
    start(state);
    bool has_moved = true;
    for (int round = 0; has_moved && round < (sourcing->is_hasty ? 1 : MOST_ROUNDS); round++) {
        has_moved = reassign(state);
        for (size_t i = 0; i < sourcing->supplier_count; i++) {
            if (!lw_proceed(work_options, "Choosing suppliers",
                            (double)i / (double)sourcing->supplier_count, error))
                return false;
            const shifts *offers = &state->suppliers[i].offers;
            has_moved |= drop(state, offers) || add(state, offers, true) ||
                         ((!sourcing->is_hasty || sourcing->suppliers[i].item_count == 0) &&
                          add(state, offers, false));
        }
        has_moved = has_moved ||
                    (sourcing->item_count <= SINGLES_UP_TO && shift_few(state, false)) ||
                    (sourcing->item_count <= PAIRS_UP_TO && shift_few(state, true));
    }
    sourcing->goods = 0;
    for (size_t i = 0; i < sourcing->item_count; i++)
        sourcing->goods += sourcing->items[i].point.goods;
    return true;
}

static double goods_from(const search *state, size_t supplier)
{
    const shifts *offers = &state->suppliers[supplier].offers;
    double goods = 0;
    for (size_t i = 0; i < offers->count; i++) {
        const lw_sourced_item *item = &state->sourcing->items[offers->items[i].item];
        goods += item->chosen == offers->items[i].source ? item->point.goods : 0;
    }
    return goods;
}

/* Returns its gain. */
static double enlarge_alone(lw_sourced_item *item, double charge, double *spare)
{
    const lw_source *source = source_of(item);
    const double most = item->point.goods + *spare;
    lw_span charges = {0, charge};
    for (int i = 0; i < ENLARGEMENTS; i++) {
        const double lower = i == 0 ? 0 : (charges.low + charges.high) / 2;
        const lw_curve_point point =
            lw_curve_best(&source->curve, source->step, (lw_charges){lower, 0});
        item->point = point.goods <= most ? point : item->point;
        *(point.goods <= most ? &charges.high : &charges.low) = lower;
    }
    *spare = most - item->point.goods;
    return item->point.score + charges.high * item->point.goods;
}

/* At a break or a threshold the goods jump with the charge, and leave money over. Each supplier and
 * item in turn may spend it. Returns the gain in all. */
static double spend_the_rest(search *state, double budget)
{
    lw_sourcing *sourcing = state->sourcing;
    const double charge = state->charges.on_goods;
    double spare = budget - sourcing->goods;
    double gain = 0;
    for (size_t i = 0; i < sourcing->supplier_count; i++) {
        const double goods = goods_from(state, i);
        double best = state->suppliers[i].score + charge * goods;
        state->most_goods = goods + spare;
        for (int quarters = 4; quarters >= 0 && goods > 0; quarters--) {
            state->charges.on_goods = charge * quarters / 4;
            best = lw_max(best, find_rhythm(state, i, best));
        }
        spare = state->most_goods - goods_from(state, i);
        gain += best;
    }
    state->most_goods = 0;
    for (lw_sourced_item *item = sourcing->items; item < sourcing->items + sourcing->item_count;
         item++)
        gain += item->count > 0 && source_of(item)->supplier == LW_ALONE
                    ? enlarge_alone(item, charge, &spare)
                    : 0;
    sourcing->goods = budget - spare;
    return gain;
}

static bool fit_budget(search *state, double budget, const lw_work_options *work_options,
                       lw_error *error)
{
    lw_sourcing *sourcing = state->sourcing;
    const double precision = sourcing->is_hasty ? 1e-3 : 1e-7;
    lw_span charge = {1 / HIGHEST_CHARGE, HIGHEST_CHARGE};
    while (charge.high > charge.low * (1 + precision)) {
        const double middle = sqrt(charge.low * charge.high);
        if (!choose_at(state, middle, work_options, error))
            return false;
        *(sourcing->goods > budget ? &charge.low : &charge.high) = middle;
    }
    if (!choose_at(state, charge.high, work_options, error))
        return false;
    if (sourcing->goods > budget)
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "a budget of %s is too small: the least orders that the limits allow come to %s",
            lw_money(budget).text, lw_money(sourcing->goods).text);
    sourcing->is_capped = true;
    if (sourcing->goods > budget * (1 - 100 * precision))
        return true;
    /* The charge is then no guide to what a little more would gain. */
    const double more = budget / 100;
    const double with_more = spend_the_rest(state, budget + more);
    if (!choose_at(state, charge.high, work_options, error))
        return false;
    const double extra = with_more - spend_the_rest(state, budget);
    sourcing->budget_gain = extra > 1e-9 * fabs(with_more) ? extra / more : charge.high;
    return true;
}

bool lw_choose_sources(lw_sourcing *sourcing, double budget, const lw_work_options *work_options,
                       lw_error *error)
{
    search state = {sourcing,
                    .suppliers = lw_allocate(sourcing->supplier_count, sizeof(supplier_state)),
                    .touched = lw_allocate(sourcing->supplier_count, sizeof(size_t))};
    for (size_t i = 0; i < sourcing->item_count; i++) {
        for (size_t source = 0; source < sourcing->items[i].count; source++) {
            const size_t supplier = sourcing->items[i].sources[source].supplier;
            if (supplier == LW_ALONE)
                continue;
            shifts *offers = &state.suppliers[supplier].offers;
            *LW_APPEND(offers->items, offers->count) = (shift){i, source};
        }
    }
    const bool ok = choose_at(&state, 0, work_options, error) &&
                    (sourcing->goods <= budget || fit_budget(&state, budget, work_options, error));
    for (size_t i = 0; i < sourcing->supplier_count; i++)
        free(state.suppliers[i].offers.items);
    free(state.suppliers);
    free(state.touched);
    return ok;
}

void lw_sourcing_free(lw_sourcing *sourcing)
{
    for (size_t i = 0; i < sourcing->item_count; i++) {
        for (size_t source = 0; source < sourcing->items[i].count; source++)
            lw_curve_free(&sourcing->items[i].sources[source].curve);
        free(sourcing->items[i].sources);
    }
    free(sourcing->items);
    free(sourcing->suppliers);
    *sourcing = (lw_sourcing){0};
}
