/* The fast day of lookahead.c against the plain day of stock.c: the same demand and the same
 * orders, and each line of the ledger on its own. */
#include "base/memory.h"
#include "base/text.h"
#include "daily/lookahead.h"
#include "support/check.h"
#include "support/draw.h"
#include "support/stated.h"

#include <stdlib.h>
#include <string.h>

enum {
    BLOCK = 64,
    PATHS = 2 * BLOCK
};

typedef enum {
    LOST_MARGIN,
    WASTE,
    HOLDING,
    INTEREST,
    WAITING,
    ORDERING,
    BUYING, /* goods and freight, beyond what the units cost in the usual order */
    LINES
} line_id;

static const char *const line_names[] = {"lost margin", "waste",    "holding", "interest",
                                         "waiting",     "ordering", "buying"};

typedef struct {
    lw_text text;
    stated_item stated;
    lw_stock stock;
    lw_horizon horizon;
    lw_lookahead lookahead;
    lw_order_rule rule;
    double first_order;
    float (*orders)[PATHS];  /* for each chance */
    float (*demands)[PATHS]; /* for each period */
} trial;

/* The fast day */

static lw_outlook play_fast(const trial *at)
{
    return lw_look_ahead(&at->lookahead, &at->rule, at->first_order, PATHS);
}

/* The cost is linear in the prices, so with the others at 0 it is one line. */
static double fast_line(const trial *at, line_id line)
{
    lw_daily_item item = *at->horizon.item;
    lw_horizon horizon = at->horizon;
    lw_lookahead fast = at->lookahead;
    horizon.item = &item;
    fast.horizon = &horizon;
    fast.margin *= line == LOST_MARGIN;
    fast.waste_cost *= line == WASTE;
    fast.carrying =
        (line == HOLDING) * (fast.carrying - fast.interest) + (line == INTEREST) * fast.interest;
    fast.has_plain_cost |= line != BUYING;
    item.inputs.value[LW_BACKORDER_COST] *= line == WAITING;
    item.inputs.value[LW_ORDER_COST] *= line == ORDERING;
    return lw_look_ahead(&fast, &at->rule, at->first_order, PATHS).cost;
}

/* Stops the paths as the order is placed, when its slot holds it for their last block. */
static void read_orders(trial *at, size_t index)
{
    lw_horizon *horizon = &at->horizon;
    const lw_order_chance *chance = &horizon->chances[index];
    lw_period *period = &horizon->periods[chance->period];
    lw_lot_slot *slot = &horizon->slots[chance->slot];
    const size_t kept[] = {horizon->period_count, period->end_slot, slot->arrival};
    horizon->period_count = slot->arrival = chance->period + 1;
    period->end_slot = period->first_slot;
    for (size_t first = 0; first < PATHS; first += BLOCK) {
        lw_look_ahead(&at->lookahead, &at->rule, at->first_order, first + BLOCK);
        memcpy(at->orders[index] + first, at->lookahead.lots + chance->slot * BLOCK,
               BLOCK * sizeof(float));
    }
    horizon->period_count = kept[0];
    period->end_slot = kept[1];
    slot->arrival = kept[2];
}

/* Once the item, its stock and the rule are set. */
static void lay_out(trial *at, int cycles)
{
    lw_morning *morning = &at->stated.morning;
    const lw_horizon *horizon = &at->horizon;
    lw_horizon_make(&at->horizon, &morning->item, &at->stock, &morning->facts, &morning->forecast,
                    cycles);
    lw_lookahead_start(&at->lookahead, horizon, false);
    at->orders = lw_allocate(horizon->chance_count, sizeof *at->orders);
    at->demands = lw_allocate(horizon->period_count, sizeof *at->demands);
    for (size_t i = 0; i < horizon->period_count; i++) {
        const lw_period *period = &horizon->periods[i];
        float all[LW_PATHS] = {0};
        lw_add_paths(&morning->forecast, (size_t)period->first_day,
                     (size_t)(period->first_day + period->days), all);
        memcpy(at->demands[i], all, sizeof *at->demands);
    }
}

static void free_trial(trial *at)
{
    free(at->orders);
    free(at->demands);
    lw_lookahead_free(&at->lookahead);
    lw_horizon_free(&at->horizon);
    lw_forecast_free(&at->stated.morning.forecast);
    lw_stock_free(&at->stock);
    lw_text_free(&at->text);
}

/* The plain day */

/* How a period's demand falls on its days. Their number may be even, so there are two middles. */
typedef enum {
    EVENLY,
    ON_EARLY_MIDDLE,
    ON_LATE_MIDDLE
} timing;

/* Sums over the paths. */
typedef struct {
    double line[LINES];
    double slack[LINES]; /* how far the fast day may be off by design */
    lw_outlook outlook;
    double deliveries;
} plain_totals;

typedef struct {
    const trial *at;
    plain_totals *totals;
    double goods, landed; /* a unit of the usual order, without and with freight */
    size_t path, chance;
    lw_stock stock;
} plain_path;

static void order_plainly(plain_path *run, long day)
{
    const lw_horizon *horizon = &run->at->horizon;
    if (run->chance == horizon->chance_count || horizon->chances[run->chance].day != day)
        return;
    const double weight = horizon->chances[run->chance].weight;
    lw_day_books books = {0};
    lw_place_order(horizon->item, &run->stock, MONDAY + day,
                   run->at->orders[run->chance++][run->path], &books);
    const double beyond =
        -books.line[LW_LINE_PURCHASES] - books.line[LW_LINE_FREIGHT] - run->landed * books.ordered;
    run->totals->line[ORDERING] -= weight * books.line[LW_LINE_ORDERING];
    run->totals->line[BUYING] += weight * beyond;
    run->totals->outlook.later_cost += weight * (beyond - books.line[LW_LINE_ORDERING]);
}

/* The fast day holds every lot at the usual order's price. */
static double holding_slack(const plain_path *run)
{
    double gap = 0;
    for (size_t i = 0; i < run->stock.lot_count; i++)
        gap += run->stock.lots[i].units * fabs(run->stock.lots[i].unit_cost - run->goods);
    return gap * run->at->horizon.item->inputs.value[LW_HOLDING_RATE] / LW_DAYS_PER_YEAR;
}

/* Over n days of r a day, S units last t = S/r days and are held S(t - 1)/2 nights, and up to r/8
 * more if t is not whole. The fast day has S(t - t/n)/2, and is off by as much for those who wait.
 * It also leaves out the n - 1 nights of what expires at the end. */
static void allow_for_long_period(plain_path *run, const lw_period *period,
                                  const lw_day_books *books)
{
    const double *value = run->at->horizon.item->inputs.value;
    const double days = (double)period->days;
    const double share = books->served / books->demand;
    const double nights =
        share < 1 - 1e-9 ? books->served * (1 - share) / 2 + books->demand / days / 8 : 0;
    const double held = nights + (days - 1) * books->thrown;
    const double weight = period->weight / LW_DAYS_PER_YEAR;
    double *slack = run->totals->slack;
    slack[HOLDING] +=
        weight * held * (value[LW_HOLDING_COST] + value[LW_HOLDING_RATE] * run->goods);
    slack[INTEREST] += weight * held * value[LW_CHARGE_RATE] * run->goods;
    slack[WAITING] += weight * nights * value[LW_BACKORDER_COST];
}

/* Returns the units that were neither sold nor waited for. */
static double trade_plainly(plain_path *run, size_t index, timing when, lw_day_books *books)
{
    const lw_horizon *horizon = &run->at->horizon;
    const lw_period *period = &horizon->periods[index];
    const long middle = (period->days - (when == ON_EARLY_MIDDLE)) / 2;
    for (size_t i = 1; i < horizon->chance_count; i++) {
        if (horizon->chances[i].due == period->first_day && run->at->orders[i][run->path] > 0) {
            run->totals->outlook.stock_at_delivery += lw_on_hand(&run->stock);
            run->totals->deliveries++;
        }
    }
    double lost = 0;
    for (long i = 0; i < period->days; i++) {
        const long day = period->first_day + i;
        const double share = when == EVENLY ? 1 / (double)period->days : i == middle;
        lw_take_deliveries(horizon->item, &run->stock, MONDAY + day, books);
        order_plainly(run, day);
        lost += run->stock.waiting;
        lw_trade(horizon->item, &run->stock, MONDAY + day,
                 share * run->at->demands[index][run->path], books);
        lost -= run->stock.waiting;
        run->totals->slack[HOLDING] += period->weight * holding_slack(run);
    }
    return lost + books->demand - books->served;
}

/* Returns the shortage that counts as running out. */
static double note_outlook(plain_path *run, const lw_period *period, const lw_day_books *books)
{
    const lw_order_chance *chances = run->at->horizon.chances;
    lw_outlook *outlook = &run->totals->outlook;
    const double shortage = books->demand - books->served;
    if (period->first_day < chances[0].due) {
        outlook->short_before += shortage;
    } else {
        outlook->days += period->weight * (double)period->days;
        outlook->demand += period->weight * books->demand;
        outlook->shortage += period->weight * shortage;
        outlook->thrown += period->waste_weight * books->thrown;
    }
    if (period->first_day >= chances[1].due)
        return 0;
    outlook->early_demand += books->demand;
    outlook->early_short += shortage;
    outlook->early_thrown += books->thrown;
    return period->first_day < chances[0].due ? 0 : shortage;
}

static void play_path(plain_path *run, timing when)
{
    const lw_horizon *horizon = &run->at->horizon;
    double early_short = 0;
    for (size_t index = 0; index < horizon->period_count; index++) {
        const lw_period *period = &horizon->periods[index];
        lw_day_books books = {0};
        const double lost = trade_plainly(run, index, when, &books);
        const double costs[LINES] = {[LOST_MARGIN] = (horizon->item->price - run->landed) * lost -
                                                     books.line[LW_LINE_LOST_SALES],
                                     [WASTE] =
                                         run->landed * books.thrown - books.line[LW_LINE_SALVAGE],
                                     [HOLDING] = -books.line[LW_LINE_HOLDING],
                                     [INTEREST] = -books.line[LW_LINE_INTEREST_CHARGED],
                                     [WAITING] = -books.line[LW_LINE_BACKORDERS]};
        for (line_id line = 0; line < LINES; line++) {
            const double cost =
                costs[line] * (line == WASTE ? period->waste_weight : period->weight);
            run->totals->line[line] += cost;
            run->totals->outlook.later_cost +=
                period->first_day < horizon->chances[0].due ? 0 : cost;
        }
        if (period->days > 1)
            allow_for_long_period(run, period, &books);
        early_short += note_outlook(run, period, &books);
    }
    run->totals->outlook.run_out_chance += early_short > 1e-3;
}

static plain_totals play_plain(const trial *at, timing when)
{
    const lw_purchase usual = lw_purchase_of(at->horizon.item, at->horizon.usual_qty);
    plain_totals totals = {0};
    for (size_t path = 0; path < PATHS; path++) {
        plain_path run = {at,
                          &totals,
                          usual.unit_cost,
                          usual.unit_cost + usual.freight / at->horizon.usual_qty,
                          path,
                          .stock.waiting = at->stock.waiting};
        for (size_t i = 0; i < at->stock.lot_count; i++)
            lw_stock_shelve(&run.stock, at->stock.lots[i]);
        for (size_t i = 0; i < at->stock.order_count; i++)
            lw_stock_expect(&run.stock, at->stock.orders[i]);
        play_path(&run, when);
        lw_stock_free(&run.stock);
    }
    return totals;
}

/* Items */

static double whole(gsl_rng *rng, double low, double high)
{
    return floor(draw_uniform(rng, low, high + 1));
}

/* `batch` is about the size of an order. Interest on credit has a test of its own. */
static void draw_terms(gsl_rng *rng, double batch, lw_text *text)
{
    lw_text_printf(text, " unit_cost=2 price=%.2f holding_rate=%g%%", draw_uniform(rng, 3, 6),
                   whole(rng, 10, 60));
    if (draw_chance(rng, 0.5))
        lw_text_add(text, " holding_cost=1.5 lost_sale_cost=0.7");
    if (draw_chance(rng, 0.5))
        lw_text_add(text, " salvage_value=0.5 disposal_cost=0.2");
    const bool has_breaks = draw_chance(rng, 0.4);
    if (has_breaks)
        lw_text_printf(text, " price_breaks=%g:1.9;%g:1.8 discount_kind=%s", round(0.8 * batch),
                       round(1.3 * batch), draw_chance(rng, 0.5) ? "incremental" : "all-units");
    if (draw_chance(rng, 0.25))
        lw_text_add(text, " credit_period=30d cash_discount=2% discount_period=10d");
    else if (!has_breaks)
        lw_text_add(text, " charge_rate=15%");
    if (draw_chance(rng, 0.3))
        lw_text_printf(text, " truck_capacity=%g truck_cost=2", round(0.7 * batch));
    if (draw_chance(rng, 0.3))
        lw_text_add(text, " unit_freight=0.15");
    if (draw_chance(rng, 0.5))
        lw_text_printf(text, " pack_size=%g", whole(rng, 1, 6));
    if (draw_chance(rng, 0.5))
        lw_text_printf(text, " newest_first=%g%%", 25 * whole(rng, 1, 4));
    if (draw_chance(rng, 0.3))
        lw_text_add(text, draw_chance(rng, 0.5) ? " delivery_days=Tue,Fri"
                                                : " delivery_days=Mon,Wed,Thu,Sat");
}

static void draw_decay(gsl_rng *rng, double percent, lw_text *text)
{
    static const char *const shapes[] = {"", "", " fresh_time=2d", " decay_shape=0.6",
                                         " decay_shape=1.3 fresh_time=1d"};
    lw_text_printf(text, " decay=%.3f%%/day", percent * draw_uniform(rng, 0.2, 1));
    lw_text_add(text, shapes[gsl_rng_uniform_int(rng, LW_COUNT(shapes))]);
}

/* Lots of several ages, some dated early, or else customers who wait; and orders under way. */
static void draw_stock(gsl_rng *rng, trial *at, double batch)
{
    const lw_daily_item *item = &at->stated.morning.item;
    for (long age = 0; age < 3 && age < item->life; age++) {
        lw_lot lot = lw_lot_of(item, whole(rng, 1, batch), MONDAY - age);
        if (draw_chance(rng, 0.1) && lot.expires > MONDAY + 1)
            lot.expires = MONDAY + 1;
        if (draw_chance(rng, 0.4))
            lw_stock_shelve(&at->stock, lot);
    }
    if (item->allows_waiting && at->stock.lot_count == 0)
        at->stock.waiting = whole(rng, 1, batch);
    for (long day = MONDAY + 1; day < MONDAY + item->lead; day++)
        if (draw_chance(rng, 0.6))
            lw_stock_expect(&at->stock, lw_lot_of(item, whole(rng, 1, batch), day));
}

/* Once its text is drawn. */
static void start_trial(gsl_rng *rng, trial *at, double batch)
{
    start_monday(&at->stated, at->text.bytes);
    draw_stock(rng, at, batch);
    at->rule = (lw_order_rule){draw_uniform(rng, -1, 1.5), batch * draw_uniform(rng, 0, 0.8), 0, 0};
    at->first_order = NAN;
    lay_out(at, 4);
    const double step = at->lookahead.step;
    if (draw_chance(rng, 0.5))
        at->first_order = draw_chance(rng, 0.3) ? 0
                                                : lw_clamp(step * whole(rng, 1, 3 * batch / step),
                                                           at->lookahead.limits);
}

static void read_all_orders(trial *at)
{
    for (size_t i = 0; i < at->horizon.chance_count; i++)
        read_orders(at, i);
}

/* The comparison */

/* Floats keep seven digits of each day's units. */
static double rounding_of(const trial *at, double sum)
{
    return 1e-5 * (fabs(sum) + PATHS * at->horizon.daily_demand);
}

static void check_sum(const trial *at, const char *name, double mean, double sum, double slack)
{
    if (!(fabs(mean * PATHS - sum) <= slack + rounding_of(at, sum)))
        fail_msg("%s is %.8g, not within %.3g of the plain day's %.8g: %s", name, mean,
                 slack / PATHS, sum / PATHS, at->text.bytes);
}

/* `telling` counts the items on which a line could not be a tenth off unseen. */
static void check_lines(const trial *at, const plain_totals *plain, unsigned long telling[LINES])
{
    double total = 0;
    for (line_id line = 0; line < LINES; line++) {
        const double fast = fast_line(at, line);
        const double sum = plain->line[line];
        check_sum(at, line_names[line], fast, sum, plain->slack[line]);
        telling[line] += fabs(sum) > 10 * (plain->slack[line] + rounding_of(at, sum));
        total += fast;
    }
    check_sum(at, "the whole cost", play_fast(at).cost, total * PATHS, 0);
}

/* The first day by which half of the paths have ordered. */
static long median_first_order(const trial *at)
{
    bool has_ordered[PATHS] = {0};
    for (size_t i = 0, count = 0; i < at->horizon.chance_count; i++) {
        for (size_t path = 0; path < PATHS; path++) {
            count += !has_ordered[path] && at->orders[i][path] > 0;
            has_ordered[path] |= at->orders[i][path] > 0;
        }
        if (count >= PATHS / 2)
            return at->horizon.chances[i].day;
    }
    return -1;
}

static void check_outlook(const trial *at, const plain_totals *plain)
{
    const lw_outlook fast = play_fast(at);
#define CHECK(field, slack) check_sum(at, #field, fast.field, plain->outlook.field, slack)
    CHECK(days, 0);
    CHECK(demand, 0);
    CHECK(shortage, 0);
    CHECK(thrown, 0);
    CHECK(short_before, 0);
    CHECK(early_demand, 0);
    CHECK(early_short, 0);
    CHECK(early_thrown, 0);
    CHECK(run_out_chance, 0);
    CHECK(later_cost, plain->slack[HOLDING] + plain->slack[INTEREST] + plain->slack[WAITING]);
#undef CHECK
    check_sum(at, "stock_at_delivery", fast.stock_at_delivery,
              PATHS * plain->outlook.stock_at_delivery / fmax(1, plain->deliveries), 0);
    assert_int_equal(fast.first_order_day, median_first_order(at));
}

static void check_telling(const unsigned long telling[LINES])
{
    for (line_id line = 0; line < LINES; line++)
        if (telling[line] < 3)
            fail_msg("too few items put %s to the test", line_names[line]);
}

/* Impatient customers look to the next delivery. The fast day takes that to be the next that could
 * come, and the plain day passes over those for which nothing was ordered; nor does the fast day
 * know of any past its horizon. So they agree if every chance is taken, up to the last delivery. */
static void keep_deliveries_coming(trial *at)
{
    lw_horizon *horizon = &at->horizon;
    if (horizon->item->lead > 0) {
        at->rule.safety = 1e4;
        at->first_order = NAN;
        at->lookahead.limits.high =
            at->lookahead.step * ceil(horizon->daily_demand / at->lookahead.step);
    }
    for (size_t i = horizon->slots[horizon->slot_count - 1].arrival; i < horizon->period_count; i++)
        horizon->periods[i].weight = 0;
}

static void day_by_day_each_line_is_the_plain_days(void **state)
{
    (void)state;
    unsigned long telling[LINES] = {0};
    unsigned long pooled = 0;
    for (unsigned long seed = 1; seed <= trials(200); seed++) {
        gsl_rng *rng = seeded(seed);
        const double demand = whole(rng, 5, 40);
        const double batch = demand * whole(rng, 1, 4);
        trial at = {0};
        lw_text_printf(&at.text, "demand=%g/day order_cost=%g lead_time=%gd max_order=%g", demand,
                       0.2 * whole(rng, 0, 4), whole(rng, 0, 3), 9 * demand);
        draw_terms(rng, batch, &at.text);
        if (draw_chance(rng, 0.6))
            draw_decay(rng, 8, &at.text);
        if (draw_chance(rng, 0.5))
            lw_text_printf(&at.text, " shelf_life=%gd", whole(rng, 1, 7));
        if (seed % 3 == 0)
            lw_text_printf(&at.text, " backorder_cost=40 impatience=%lu", seed % 2 * 150);
        start_trial(rng, &at, batch);
        if (seed % 6 == 3)
            keep_deliveries_coming(&at);
        assert_true(at.horizon.is_daily);
        pooled += at.horizon.is_pooled;
        read_all_orders(&at);
        const plain_totals plain = play_plain(&at, EVENLY);
        check_lines(&at, &plain, telling);
        check_outlook(&at, &plain);
        free_trial(&at);
    }
    check_telling(telling);
    assert_in_range(pooled, trials(20), trials(180));
}

/* An item that is ordered weeks apart, so that its periods are several days long. */
static void start_slow_trial(gsl_rng *rng, trial *at, bool decays)
{
    const double demand = whole(rng, 5, 40);
    const double days = whole(rng, 25, 70);
    lw_text_printf(&at->text, "demand=%g/day order_cost=5 lead_time=%gd min_order=%g", demand,
                   whole(rng, 0, 9), 60 * ceil(demand * days / 60));
    draw_terms(rng, 1.3 * demand * days, &at->text);
    if (decays)
        lw_text_printf(&at->text, " decay=%.2f%%/day fresh_time=%gd", draw_uniform(rng, 0.2, 1),
                       10 * whole(rng, 0, 1));
    if (draw_chance(rng, 0.5))
        lw_text_printf(&at->text, " shelf_life=%gd", round(days * draw_uniform(rng, 1, 1.5)));
    if (!decays && draw_chance(rng, 0.5))
        lw_text_add(&at->text, " backorder_cost=4");
    start_trial(rng, at, demand * days / 2);
    at->rule.safety -= 3;
    assert_false(at->horizon.is_daily);
    read_all_orders(at);
}

static void over_long_periods_each_line_is_that_of_even_sales(void **state)
{
    (void)state;
    unsigned long telling[LINES] = {0};
    for (unsigned long seed = 1; seed <= trials(40); seed++) {
        trial at = {0};
        start_slow_trial(seeded(seed), &at, false);
        const plain_totals plain = play_plain(&at, EVENLY);
        check_lines(&at, &plain, telling);
        check_outlook(&at, &plain);
        free_trial(&at);
    }
    check_telling(telling);
}

/* The later a period's demand comes, the more has decayed and the more is short. */
static void over_long_periods_decay_is_that_of_sales_in_the_middle(void **state)
{
    (void)state;
    unsigned long telling = 0;
    for (unsigned long seed = 1; seed <= trials(20); seed++) {
        trial at = {0};
        start_slow_trial(seeded(seed), &at, true);
        const plain_totals early = play_plain(&at, ON_EARLY_MIDDLE);
        const plain_totals late = play_plain(&at, ON_LATE_MIDDLE);
        for (line_id line = LOST_MARGIN; line <= WASTE; line++)
            check_sum(&at, line_names[line], fast_line(&at, line),
                      (early.line[line] + late.line[line]) / 2,
                      fabs(late.line[line] - early.line[line]) / 2);
        telling += late.line[WASTE] - early.line[WASTE] < late.line[WASTE] / 10;
        free_trial(&at);
    }
    assert_true(telling > trials(10));
}

/* Credit */

/* What the rates of interest add to the fast day's cost. The usual order's interest is in the cost
 * of a unit, which it does not charge for what is demanded. */
static double fast_interest(const trial *at)
{
    lw_daily_item item = *at->horizon.item;
    lw_horizon horizon = at->horizon;
    lw_lookahead without;
    item.inputs.value[LW_EARN_RATE] = item.inputs.value[LW_CHARGE_RATE] = 0;
    horizon.item = &item;
    lw_lookahead_start(&without, &horizon, false);
    const lw_outlook outlook = play_fast(at);
    const double added =
        outlook.cost - lw_look_ahead(&without, &at->rule, at->first_order, PATHS).cost;
    const double in_units = (at->lookahead.unit_cost - without.unit_cost) * outlook.demand;
    lw_lookahead_free(&without);
    return added + in_units;
}

/* A night in stock costs one rate within the credit and another after it. The fast day carries one
 * of them, and corrects that for steady sales. So it is off by the gap between the rates, on the
 * nights by which the stock departs from steady sales. Whole days add half a night for each unit.
 */
static void check_interest(const trial *at)
{
    const lw_daily_item *item = at->horizon.item;
    const double *value = item->inputs.value;
    const double units = at->first_order;
    const double earns = item->price * value[LW_EARN_RATE];
    const double pays = lw_purchase_of(item, units).unit_cost * value[LW_CHARGE_RATE];
    lw_day_books books = {0};
    double nights = 0;
    for (size_t path = 0; path < PATHS; path++) {
        lw_stock stock = {0};
        lw_place_order(item, &stock, MONDAY, units, &books);
        for (size_t day = 0; day < at->horizon.period_count; day++) {
            lw_trade(item, &stock, MONDAY + (long)day, at->demands[day][path], &books);
            nights += fabs(lw_on_hand(&stock) -
                           fmax(0, units - at->horizon.daily_demand * (double)(day + 1)));
        }
        assert_true(lw_on_hand(&stock) == 0);
        lw_stock_free(&stock);
    }
    /* What expires is carried for its life, and has the usual order's credit, which is shorter. */
    const double on_waste = books.thrown * fmax(earns, pays) * 2 * (double)item->life;
    check_sum(at, "interest on credit", fast_interest(at),
              -books.line[LW_LINE_INTEREST_EARNED] - books.line[LW_LINE_INTEREST_CHARGED],
              (fabs(earns - pays) * (nights + PATHS * units / 2) + on_waste) / LW_DAYS_PER_YEAR);
}

static void an_orders_interest_is_the_plain_days(void **state)
{
    (void)state;
    static const char *const terms[] = {"credit_period=3d",
                                        "credit_period=12d",
                                        "credit_period=60d",
                                        "credit_period=2d credit_breaks=200:9d;300:40d",
                                        "credit_period=2d credit_breaks=200:90d shelf_life=9d",
                                        "credit_period=6d cash_discount=5% discount_period=4d"};
    for (unsigned long seed = 1; seed <= trials(100); seed++) {
        gsl_rng *rng = seeded(seed);
        trial at = {.rule.safety = -1e4, .first_order = whole(rng, 160, 400)};
        lw_text_printf(&at.text,
                       "demand=20/day demand_sd=%g unit_cost=200 price=300 holding_rate=20%% "
                       "order_cost=0 min_order=160 earn_rate=%g%% charge_rate=%g%% ",
                       whole(rng, 0, 1) * 5, whole(rng, 0, 12), whole(rng, 0, 20));
        lw_text_add(&at.text, terms[seed % LW_COUNT(terms)]);
        start_monday(&at.stated, at.text.bytes)->item.steady_qty = NAN;
        lay_out(&at, 4);
        for (size_t i = 0; i < at.horizon.period_count; i++)
            at.horizon.periods[i].weight = 1;
        check_interest(&at);
        free_trial(&at);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(day_by_day_each_line_is_the_plain_days),
        cmocka_unit_test(over_long_periods_each_line_is_that_of_even_sales),
        cmocka_unit_test(over_long_periods_decay_is_that_of_sales_in_the_middle),
        cmocka_unit_test(an_orders_interest_is_the_plain_days),
    };
    return RUN_TESTS(tests);
}
