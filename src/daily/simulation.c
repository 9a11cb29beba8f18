#include "daily/simulation.h"

#include "base/memory.h"
#include "daily/decision.h"
#include "daily/joint_line.h"
#include "daily/simulated_till.h"
#include "joint/basket.h"

#include <stdlib.h>

const char *lw_rule_name(lw_rule_kind kind)
{
    static const char *const names[LW_RULE_COUNT] = {"best", "steady", "min-max"};
    return names[kind];
}

typedef struct {
    const lw_simulation *simulation;
    lw_rule rule;
    lw_morning morning;
    long seen_day; /* of `morning`, or LW_NO_DAY */
    lw_span levels;
    lw_stock stock;
    lw_stock believed;                /* by `best`, on this morning */
    lw_day_books books, books_before; /* the latter, as this day began */
    lw_fee_share share;
    double order;
    long due; /* of today's order; LW_NO_DAY if there can be none, or once it is placed */
} buyer;

static const lw_daily_item *item_of(const buyer *state)
{
    return state->seen_day == LW_NO_DAY ? state->simulation->item : &state->morning.item;
}

/* False if nothing is known of its demand yet. */
static bool look(buyer *state, long day)
{
    const lw_simulation *simulation = state->simulation;
    lw_morning *morning = &state->morning;
    if (state->rule.kind == LW_RULE_MIN_MAX && !isnan(state->rule.levels.low))
        return true;
    /* While the record is short it changes quickly, so the simple rules look at it daily too. */
    const size_t known = morning->forecast.model.known_days;
    if (state->seen_day == LW_NO_DAY || state->rule.kind == LW_RULE_BEST ||
        day >= state->seen_day + LW_RETUNING_DAYS || (known > 0 && known < LW_DAYS_PER_WEEK)) {
        lw_morning_free(morning);
        state->seen_day = simulation->see(simulation->context, day, morning) ? day : LW_NO_DAY;
        if (state->seen_day == LW_NO_DAY)
            return false;
        lw_stock_free(&state->believed);
        if (morning->estimate.is_counted)
            state->believed = lw_stock_to_order_for(&morning->estimate, &morning->item,
                                                    &simulation->till->ledger, day);
        state->share = lw_fee_share_of(&morning->item, &morning->forecast);
        if (state->rule.kind == LW_RULE_MIN_MAX)
            state->levels = lw_tune_levels(morning);
    }
    return true;
}

static const lw_stock *stock_to_order_for(const buyer *state)
{
    return state->morning.estimate.is_counted ? &state->believed : &state->stock;
}

static double decide_alone(buyer *state, long day)
{
    lw_morning *morning = &state->morning;
    if (state->rule.kind == LW_RULE_STEADY)
        return lw_order_steady(morning, &state->stock, day);
    if (state->rule.kind == LW_RULE_MIN_MAX)
        return lw_order_min_max(item_of(state), &state->stock, state->levels);
    return lw_decide(&morning->item, stock_to_order_for(state), &morning->facts, &morning->forecast,
                     NAN)
        .best.units;
}

static void decide_together(buyer *buyers, size_t count, const lw_delivery_terms *terms, long due)
{
    lw_fee_share **shares = lw_allocate(count, sizeof(lw_fee_share *));
    lw_joint_line *lines = lw_allocate(count, sizeof *lines);
    lw_basket basket = {*terms, .lines = lw_allocate(count, sizeof(lw_choices)),
                        .picked = lw_allocate(count, sizeof(size_t))};
    for (size_t i = 0; i < count; i++)
        shares[i] = &buyers[i].share;
    lw_share_fee(terms, shares, count);
    for (size_t i = 0; i < count; i++) {
        lw_morning *morning = &buyers[i].morning;
        if (buyers[i].due == due)
            lines[i] =
                lw_joint_line_of(&(lw_situation){&morning->item, stock_to_order_for(&buyers[i]),
                                                 &morning->facts, &morning->forecast},
                                 shares[i], count);
        if (lines[i].choices.count > 0)
            basket.lines[basket.count++] = lines[i].choices;
    }
    lw_choose_baskets(&basket, basket.count > 0, INFINITY);
    for (size_t i = 0, next = 0; i < count; i++) {
        if (lines[i].choices.count > 0)
            buyers[i].order = lines[i].options.items[basket.picked[next++]].units;
        lw_joint_line_free(&lines[i]);
    }
    free(shares);
    free(lines);
    free(basket.lines);
    free(basket.picked);
}

static double goods_of(const buyer *state)
{
    return state->order * lw_purchase_of(item_of(state), state->order).unit_cost;
}

static void order_delivery(buyer *buyers, size_t count, long day, long due)
{
    lw_delivery_terms terms = {0};
    for (size_t i = 0; i < count; i++)
        lw_merge_delivery_terms(&terms, lw_delivery_terms_of(&item_of(&buyers[i])->inputs));
    const bool is_joint = lw_ties_lines(&terms) && buyers[0].rule.kind == LW_RULE_BEST;
    if (is_joint)
        decide_together(buyers, count, &terms, due);
    double goods = 0;
    double units = 0;
    for (buyer *state = buyers; state < buyers + count; state++) {
        if (state->due != due)
            continue;
        state->order = is_joint ? state->order : decide_alone(state, day);
        goods += goods_of(state);
        units += state->order;
    }
    const double fee = lw_fee_on(&terms, goods);
    for (buyer *state = buyers; state < buyers + count; state++) {
        if (state->due != due)
            continue;
        state->due = LW_NO_DAY;
        state->order = isfinite(fee) ? state->order : 0;
        if (state->order > 0)
            state->books.line[LW_LINE_ORDERING] -=
                fee * (goods > 0 ? goods_of(state) / goods : state->order / units);
        lw_place_order(item_of(state), &state->stock, day, state->order, &state->books);
        if (state->simulation->till)
            lw_till_order(state->simulation->till, day, due, state->order);
    }
}

static void open_day(buyer *state, long day)
{
    state->books_before = state->books;
    state->order = 0;
    lw_take_deliveries(item_of(state), &state->stock, day, &state->books);
    if (state->simulation->till)
        lw_till_count(state->simulation->till, day, lw_on_hand(&state->stock));
    state->due = lw_is_order_day(item_of(state), day) && look(state, day)
                     ? lw_due_day(item_of(state), day)
                     : LW_NO_DAY;
}

static lw_simulated_day close_day(buyer *state, long day)
{
    const double demand = state->simulation->demand[day - state->simulation->first_day];
    const lw_day_books *before = &state->books_before;
    lw_day_books *books = &state->books;
    lw_daily_item item = *item_of(state);
    /* The shelf follows the scenario, whatever the rule has come to believe. */
    item.loss = 0;
    item.inputs.value[LW_NEWEST_FIRST] = state->simulation->item->inputs.value[LW_NEWEST_FIRST];
    lw_trade(&item, &state->stock, day, demand, books);
    /* A customer who waits is on record too. */
    if (state->simulation->till)
        lw_till_sell(state->simulation->till, day, demand,
                     item.allows_waiting ? demand : books->served - before->served);
    return (lw_simulated_day){state->order,
                              lw_tidy(books->delivered - before->delivered),
                              demand,
                              books->sold - before->sold,
                              books->thrown - before->thrown,
                              lw_on_hand(&state->stock)};
}

void lw_simulate_together(const lw_simulation *simulations, size_t count, lw_rule rule,
                          lw_simulated_day *const *days, lw_simulated *found)
{
    buyer *buyers = lw_allocate(count, sizeof *buyers);
    for (size_t i = 0; i < count; i++)
        buyers[i] = (buyer){&simulations[i], rule, .seen_day = LW_NO_DAY, .levels = rule.levels};
    for (size_t passed = 0; passed < simulations->days; passed++) {
        const long day = simulations->first_day + (long)passed;
        for (size_t i = 0; i < count; i++)
            open_day(&buyers[i], day);
        for (size_t i = 0; i < count; i++)
            if (buyers[i].due != LW_NO_DAY)
                order_delivery(buyers, count, day, buyers[i].due);
        for (size_t i = 0; i < count; i++) {
            const lw_simulated_day closed = close_day(&buyers[i], day);
            if (days[i])
                days[i][passed] = closed;
        }
    }
    for (size_t i = 0; i < count; i++) {
        const lw_day_books *books = &buyers[i].books;
        found[i] = (lw_simulated){*books, lw_profit_of(books, &buyers[i].stock),
                                  books->demand > 0 ? books->served / books->demand : 1,
                                  books->delivered > 0 ? books->thrown / books->delivered : 0,
                                  buyers[i].levels};
        lw_morning_free(&buyers[i].morning);
        lw_stock_free(&buyers[i].believed);
        lw_stock_free(&buyers[i].stock);
    }
    free(buyers);
}

lw_simulated lw_simulate(const lw_simulation *simulation, lw_rule rule, lw_simulated_day *days)
{
    lw_simulated found;
    lw_simulate_together(simulation, 1, rule, &days, &found);
    return found;
}
