/* Compass search over the rule's safety and batch, on common paths. The cost is a step function
 * when orders come in packs, which GSL's minimisers do not take. A fill target is met by bisection
 * on the safety, and its Lagrange multiplier is read off the slope of cost against shortage there.
 */
#include "daily/tuning.h"

#define FINEST_SAFETY 0.12 /* deviations; the cost is flat within that of its minimum */
#define MOST_SAFETY 12
#define FINEST_BATCH 0.1 /* of the usual order */
/* Of the shortage that a target allows, the share that is planned: a few cycles from an empty shelf
 * run short a little less than the long run does. */
#define PLANNED_SHORTAGE 0.85

enum {
    TUNING_PATHS = 256,
    MOST_TRIALS = 24, /* in one direction */
    BISECTIONS = 9
};

typedef struct {
    const lw_lookahead *lookahead;
    lw_tuned_rule best;
    double cost;
} search;

static lw_outlook try_out(const search *state, lw_order_rule rule)
{
    return lw_look_ahead(state->lookahead, &rule, NAN, TUNING_PATHS);
}

static bool improves(search *state, lw_order_rule rule)
{
    const lw_outlook outlook = try_out(state, rule);
    const double cost = outlook.cost + state->best.penalty * outlook.shortage;
    if (!(cost < state->cost))
        return false;
    state->best.rule = rule;
    state->cost = cost;
    return true;
}

static lw_order_rule moved(lw_order_rule rule, double safety, double extra)
{
    rule.safety = lw_clamp(rule.safety + safety, (lw_span){-100 * MOST_SAFETY, MOST_SAFETY});
    rule.extra = lw_max(0, rule.extra + extra);
    return rule;
}

/* Along one of the two: the step doubles while it pays, and then halves down to `finest`. */
static void search_along(search *state, bool is_safety, double step, double finest)
{
    bool may_double = true;
    for (int trials = 0; fabs(step) >= finest && trials < MOST_TRIALS; trials++) {
        bool has_moved = false;
        for (int turn = 0; turn < (may_double && trials > 0 ? 1 : 2) && !has_moved; turn++) {
            has_moved = improves(
                state, moved(state->best.rule, is_safety ? step : 0, is_safety ? 0 : step));
            step = has_moved ? step : -step;
        }
        may_double &= has_moved;
        step *= may_double ? 1.5 : 0.5;
    }
}

/* An order that just reaches a break or fills a truck is an optimum of its own. */
static void try_least_orders(search *state)
{
    const lw_lookahead *lookahead = state->lookahead;
    const lw_inputs *inputs = &lookahead->horizon->item->inputs;
    lw_tier tiers[LW_MAX_TIERS];
    const size_t count = lw_tiers(inputs, tiers);
    for (size_t i = 0; i < count; i++) {
        const double size = i > 0 ? tiers[i].quantity.low : lookahead->horizon->usual_qty;
        const double least = lookahead->step * ceil(lw_just_below(size) / lookahead->step);
        if (least <= lw_min(lookahead->limits.high, lookahead->horizon->most_qty))
            improves(state,
                     (lw_order_rule){state->best.rule.safety, 0, least, state->best.rule.discount});
    }
}

static bool has_batches(const lw_lookahead *lookahead)
{
    return !lookahead->has_plain_cost || lookahead->horizon->item->inputs.value[LW_ORDER_COST] > 0;
}

static void tune_batch(search *state)
{
    const double usual = state->lookahead->horizon->usual_qty;
    search_along(state, false, 0.3 * usual, FINEST_BATCH * usual);
    try_least_orders(state);
}

static search start(const lw_lookahead *lookahead)
{
    const lw_horizon *horizon = lookahead->horizon;
    search state = {lookahead, .cost = INFINITY};
    const double extra =
        horizon->usual_qty - horizon->chances[0].cover_demand - lookahead->step / 2;
    improves(&state, (lw_order_rule){0, has_batches(lookahead) ? lw_max(0, extra) : 0, 0, 0});
    return state;
}

/* Where stock expires within days, orders do better to follow it less closely. Ignoring some of it
 * takes the place of safety stock, so the safety is searched again. */
static void tune_discount(search *state)
{
    static const double discounts[] = {0.45, 0.9};
    for (size_t i = 0; i < LW_COUNT(discounts); i++) {
        search other = *state;
        lw_order_rule rule = moved(state->best.rule, -0.4, 0);
        rule.discount = discounts[i];
        other.cost = INFINITY;
        improves(&other, rule);
        search_along(&other, true, -0.3, FINEST_SAFETY);
        if (other.cost >= state->cost)
            return;
        *state = other;
    }
}

lw_tuned_rule lw_tune_rule(const lw_lookahead *lookahead)
{
    search state = start(lookahead);
    search_along(&state, true, 0.6, has_batches(lookahead) ? 2 * FINEST_SAFETY : FINEST_SAFETY);
    if (has_batches(lookahead)) {
        tune_batch(&state);
        search_along(&state, true, 0.3, FINEST_SAFETY);
    }
    if (lookahead->horizon->is_short_lived && lookahead->horizon->item->life > 1)
        tune_discount(&state);
    return state.best;
}

static bool meets_target(const search *state, lw_order_rule rule)
{
    const lw_outlook outlook = try_out(state, rule);
    return outlook.shortage <=
           PLANNED_SHORTAGE * (1 - state->lookahead->horizon->item->fill_target) * outlook.demand;
}

/* Raises the safety from `low` to the least that meets the target. */
static void raise_safety(search *state, double low)
{
    lw_order_rule *rule = &state->best.rule;
    rule->safety = MOST_SAFETY;
    state->best.misses_target = !meets_target(state, *rule);
    /* Then all that can be served is: the least safety that does that much is enough. */
    const double floor = state->best.misses_target ? try_out(state, *rule).shortage * 1.02 : 0;
    for (int i = 0; i < BISECTIONS; i++) {
        lw_order_rule trial = *rule;
        trial.safety = (low + rule->safety) / 2;
        if (state->best.misses_target ? try_out(state, trial).shortage <= floor
                                      : meets_target(state, trial))
            *rule = trial;
        else
            low = trial.safety;
    }
    const lw_outlook less = try_out(state, moved(*rule, -3 * FINEST_SAFETY, 0));
    const lw_outlook more = try_out(state, moved(*rule, 3 * FINEST_SAFETY, 0));
    if (less.shortage > more.shortage)
        state->best.penalty = lw_max(0, (more.cost - less.cost) / (less.shortage - more.shortage));
    state->best.penalty = lw_max(state->best.penalty, -state->lookahead->margin);
}

lw_tuned_rule lw_tune_to_fill(const lw_lookahead *lookahead)
{
    search state = start(lookahead);
    if (lookahead->margin > 0) {
        const lw_tuned_rule free_rule = lw_tune_rule(lookahead);
        if (meets_target(&state, free_rule.rule))
            return free_rule;
    }
    state.best.is_bound = true;
    raise_safety(&state, -MOST_SAFETY);
    if (has_batches(lookahead)) {
        state.cost = INFINITY;
        improves(&state, state.best.rule);
        tune_batch(&state);
        raise_safety(&state, -MOST_SAFETY);
    }
    return state.best;
}
