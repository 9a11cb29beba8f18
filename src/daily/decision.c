/* Rollout (Bertsekas, Tsitsiklis and Wu, Journal of Heuristics 3, 1997): each size of today's order
 * is followed by the tuned rule over the same paths, and the cheapest wins. That is one step of
 * policy improvement from the rule. Sizes are searched outwards from the rule's own, and at every
 * break. */
#include "daily/decision.h"

#include "base/memory.h"

#include <stdlib.h>

enum {
    CYCLES = 4,           /* to look ahead for a decision, */
    LONG_RUN_CYCLES = 12, /* and for a mean */
    MOST_OPTIONS = 60,
    MOST_PACKS = 1000000 /* from the best order, that are listed */
};

typedef struct {
    lw_horizon horizon;
    lw_lookahead lookahead;
} prospect;

static void start_prospect(prospect *ahead, const lw_daily_item *item, const lw_stock *stock,
                           const lw_demand_facts *facts, lw_forecast *forecast, int cycles)
{
    const bool has_sales = forecast->model.known_days > 0;
    lw_horizon_make(&ahead->horizon, item, stock, facts, forecast, cycles);
    lw_lookahead_start(&ahead->lookahead, &ahead->horizon,
                       has_sales ? !forecast->model.is_whole : facts->stated.is_weighed);
}

static void free_prospect(prospect *ahead)
{
    lw_lookahead_free(&ahead->lookahead);
    lw_horizon_free(&ahead->horizon);
}

typedef struct {
    const lw_lookahead *lookahead;
    lw_tuned_rule tuned;
    lw_span sizes; /* to search */
    lw_order_option options[MOST_OPTIONS];
    size_t count;
} search;

static lw_order_option option_of(search *state, double units)
{
    for (size_t i = 0; i < state->count; i++)
        if (lw_is_on(state->options[i].units, units))
            return state->options[i];
    lw_order_option option = {units, 0,
                              lw_look_ahead(state->lookahead, &state->tuned.rule, units, LW_PATHS)};
    option.cost = option.outlook.cost + state->tuned.penalty * option.outlook.shortage;
    if (state->count < MOST_OPTIONS)
        state->options[state->count++] = option;
    return option;
}

static double in_steps(const search *state, double units)
{
    const double step = state->lookahead->step;
    return lw_tidy(lw_clamp(step * round(units / step), state->sizes));
}

/* Among equals the smaller order wins. `least` is the lowest cost so far: measured from the other
 * order's own, a run of near ties could lead round in a circle. */
static bool is_better(const lw_order_option *option, double units, double least)
{
    const double rounding = 1e-6 * fabs(least) + 1e-12;
    return option->cost < least + (option->units < units ? rounding : -rounding);
}

static lw_order_option search_from(search *state, double units, double stride)
{
    const double step = state->lookahead->step;
    lw_order_option best = option_of(state, in_steps(state, units));
    double least = best.cost;
    double steps = lw_max(1, round(stride / step));
    for (int sign = 1, moves = 0; steps >= 1 && state->count < MOST_OPTIONS - 4;) {
        bool has_moved = false;
        for (int turn = 0; turn < 2 && !has_moved; turn++) {
            const lw_order_option other =
                option_of(state, in_steps(state, best.units + sign * steps * step));
            has_moved = other.units != best.units && is_better(&other, best.units, least);
            best = has_moved ? other : best;
            least = lw_min(least, best.cost);
            sign = has_moved ? sign : -sign;
        }
        moves = has_moved ? moves + 1 : 0;
        /* Within a thousandth of the order, a finer search would only follow noise. */
        steps = !has_moved  ? (steps * step < best.units / 1000 ? 0 : floor(steps / 2))
                : moves > 1 ? 2 * steps
                            : steps;
    }
    return best;
}

static lw_order_option choose(search *state)
{
    const lw_lookahead *lookahead = state->lookahead;
    const lw_horizon *horizon = lookahead->horizon;
    const lw_order_rule *rule = &state->tuned.rule;
    const double ruled = lw_look_ahead(lookahead, rule, NAN, LW_PATHS / 8).first_order;
    const double most = lookahead->step * ceil(horizon->most_qty / lookahead->step);
    state->sizes =
        (lw_span){lookahead->limits.low, lw_clamp(lw_max(most, ruled), lookahead->limits)};
    /* The rule is what was shown to meet a fill target, so it is not undercut. */
    const bool must_order = state->tuned.is_bound && horizon->is_daily && ruled > 0;
    if (must_order)
        state->sizes.low = in_steps(state, ruled);

    const double stride = 0.15 * horizon->chances[0].deviation + 0.1 * rule->extra;
    lw_order_option best =
        search_from(state, ruled > 0 ? ruled : lw_max(rule->extra, rule->least), stride);
    lw_tier tiers[LW_MAX_TIERS];
    const size_t count = lw_tiers(&horizon->item->inputs, tiers);
    for (size_t i = 1; i < count && tiers[i].quantity.low <= state->sizes.high; i++) {
        const double units = in_steps(
            state, lookahead->step * ceil(lw_just_below(tiers[i].quantity.low) / lookahead->step));
        const lw_order_option at_break = option_of(state, units);
        if (is_better(&at_break, best.units, best.cost))
            best = search_from(state, units, stride);
    }
    const lw_order_option none = option_of(state, 0);
    return !must_order && is_better(&none, best.units, best.cost) ? none : best;
}

static lw_order_option neighbour(search *state, const lw_order_option *best, int side)
{
    const lw_span limits = state->lookahead->limits;
    double units = lw_tidy(best->units + side * state->lookahead->step);
    if (units < lw_just_below(limits.low))
        units = side > 0 ? limits.low : 0;
    if (units == best->units || !lw_reaches(limits.high, units))
        return (lw_order_option){.units = NAN, .cost = NAN};
    lw_order_option option = option_of(state, units);
    option.cost -= best->cost;
    return option;
}

static double goods_of(const search *state, double units)
{
    return units * lw_purchase_of(state->lookahead->horizon->item, units).unit_cost;
}

/* A top-up can outlast the horizon. Its keep, decay and expiry past that are reckoned at the mean
 * demand, with the oldest stock sold first. */
static double cost_past_horizon(const lw_lookahead *lookahead, double units)
{
    const lw_horizon *horizon = lookahead->horizon;
    const lw_daily_item *item = horizon->item;
    const double demand = lw_max(horizon->daily_demand, 1e-9);
    const lw_period *last = &horizon->periods[horizon->period_count - 1];
    if (2 * item->life < last->first_day + last->days)
        return 0;
    double ahead = 0;
    for (const lw_lot_slot *lot = horizon->slots; lot < horizon->slots + horizon->slot_count; lot++)
        ahead += lw_clamp(demand * (double)(lot->expires + 1) - ahead, (lw_span){0, lot->units});
    const double before = lw_max(0, ahead - horizon->most_qty);
    const double after = lw_max(0, ahead + units - horizon->most_qty);
    const double decayed =
        (after - before) *
        (1 - lw_survival(item, 0, lw_min((before + after) / 2 / demand, LW_KEEPS)));
    const double expired = ahead + units - demand * (double)(horizon->chances[0].due + item->life);
    return lookahead->carrying * (after * after - before * before) / (2 * demand) +
           lookahead->waste_cost * lw_clamp(lw_max(decayed, expired), (lw_span){0, after - before});
}

static void list_option(search *state, double units, lw_order_options *options)
{
    const lw_lookahead *lookahead = state->lookahead;
    units = units > 0
                ? lw_tidy(lw_clamp(lookahead->step * ceil(lw_just_below(units) / lookahead->step),
                                   lookahead->limits))
                : 0;
    size_t place = 0;
    while (place < options->count && options->items[place].units < units)
        place++;
    if (place < options->count && options->items[place].units == units)
        return;
    lw_order_option option = option_of(state, units);
    option.cost += cost_past_horizon(lookahead, units);
    *LW_INSERT(options->items, options->count, place) = option;
}

static void list_options(search *state, lw_order_options *options)
{
    const lw_lookahead *lookahead = state->lookahead;
    const bool is_thorough = options->near_packs > 1;
    const lw_order_option *centre = NULL;
    for (size_t i = 0, count = state->count; i < count; i++) {
        const lw_order_option *tried = &state->options[i];
        centre = tried->units > 0 && (!centre || tried->cost < centre->cost) ? tried : centre;
        list_option(state, tried->units, options);
    }
    const double middle = centre ? centre->units : lookahead->limits.low;
    for (int i = 0; is_thorough && i < 2; i++) {
        const double goods = i ? options->goods.high : options->goods.low;
        if (goods > 0 && goods_of(state, middle) > 0)
            list_option(state,
                        goods / lw_purchase_of(lookahead->horizon->item,
                                               goods * middle / goods_of(state, middle))
                                    .unit_cost,
                        options);
    }
    for (long packs = 1; packs <= (is_thorough ? MOST_PACKS : 1);
         packs += packs < options->near_packs ? 1 : packs / 4 + 1) {
        const double change = (double)packs * lookahead->step;
        if (middle - change > 0)
            list_option(state, middle - change, options);
        if (packs == 1 || goods_of(state, middle + change / 2) < options->goods.high)
            list_option(state, middle + change, options);
    }
}

static lw_tuned_rule tune(const prospect *ahead, const lw_demand_facts *facts,
                          lw_forecast *forecast)
{
    const lw_daily_item *item = ahead->horizon.item;
    if (item->fill_target == 0)
        return lw_tune_rule(&ahead->lookahead);
    prospect from_empty;
    start_prospect(&from_empty, item, &(lw_stock){0}, facts, forecast, 2 * CYCLES);
    const lw_tuned_rule tuned = lw_tune_to_fill(&from_empty.lookahead);
    free_prospect(&from_empty);
    return tuned;
}

static lw_decision decide(const lw_daily_item *item, const lw_stock *stock,
                          const lw_demand_facts *facts, lw_forecast *forecast, double given,
                          lw_order_options *options)
{
    prospect ahead;
    start_prospect(&ahead, item, stock, facts, forecast, CYCLES);
    const lw_horizon *horizon = &ahead.horizon;
    const long today = forecast->first_day;
    search state = {&ahead.lookahead, tune(&ahead, facts, forecast), .count = 0};
    lw_decision decision = {
        .is_order_day = horizon->chances[0].day == 0,
        .due = today + horizon->chances[0].due,
        .following_due =
            lw_due_day(item, lw_next_order_day(item, today + horizon->chances[0].day + 1)),
        .fewer = {.units = NAN, .cost = NAN},
        .more = {.units = NAN, .cost = NAN},
        .is_fill_bound = state.tuned.is_bound,
        .misses_fill_target = state.tuned.misses_target,
    };
    if (decision.is_order_day) {
        const lw_order_option best = choose(&state);
        decision.advised_units = best.units;
        decision.best = isnan(given) ? best : option_of(&state, given);
        decision.fewer = neighbour(&state, &decision.best, -1);
        decision.more = neighbour(&state, &decision.best, 1);
        decision.best.cost -= best.cost;
        if (options)
            list_options(&state, options);

        /* Beside the best order, a saving is noise that is finer than the search. */
        if (isnan(given) && !state.tuned.is_bound) {
            decision.fewer.cost = decision.fewer.cost < 0 ? 0 : decision.fewer.cost;
            decision.more.cost = decision.more.cost < 0 ? 0 : decision.more.cost;
        }
    } else {
        decision.best.outlook = lw_look_ahead(&ahead.lookahead, &state.tuned.rule, NAN, LW_PATHS);
    }
    const long next = decision.best.outlook.first_order_day;
    decision.next_order_day = next < 0 ? LW_NO_DAY : today + next;
    free_prospect(&ahead);
    return decision;
}

lw_decision lw_decide(const lw_daily_item *item, const lw_stock *stock,
                      const lw_demand_facts *facts, lw_forecast *forecast, double given)
{
    return decide(item, stock, facts, forecast, given, NULL);
}

lw_decision lw_decide_among(const lw_daily_item *item, const lw_stock *stock,
                            const lw_demand_facts *facts, lw_forecast *forecast,
                            lw_order_options *options)
{
    options->today = forecast->first_day;
    return decide(item, stock, facts, forecast, NAN, options);
}

lw_long_run lw_expect_long_run(const lw_daily_item *item, const lw_demand_facts *facts,
                               lw_forecast *forecast)
{
    prospect ahead;
    start_prospect(&ahead, item, &(lw_stock){0}, facts, forecast, LONG_RUN_CYCLES);
    const lw_tuned_rule tuned = tune(&ahead, facts, forecast);
    const lw_outlook outlook = lw_look_ahead(&ahead.lookahead, &tuned.rule, NAN, LW_PATHS);
    const double gain =
        (item->price - ahead.lookahead.unit_cost) * outlook.demand - outlook.later_cost;
    free_prospect(&ahead);
    return (lw_long_run){
        .profit = (gain / outlook.days - item->advertising) * LW_DAYS_PER_YEAR,
        .fill_rate = outlook.demand > 0 ? 1 - outlook.shortage / outlook.demand : 1,
        .waste = outlook.thrown / lw_max(outlook.thrown + outlook.demand - outlook.shortage, 1e-12),
        .safety_stock = outlook.stock_at_delivery,
    };
}
