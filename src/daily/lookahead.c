/* The day of stock.c, for 64 paths at a time. Every loop over LANES has a fixed length and no
 * branch, so the compiler turns it into vector instructions.
 *
 * Stock is held at its cost, so only what can be avoided is charged, and when it happens: lost
 * margin, waste, carrying, waiting and the cost of an order beyond its units. That keeps the sums
 * small enough for floats, and leaves nothing to value at the horizon. Interest is carried at one
 * rate, and each order is corrected to what steady sales would earn and pay on its terms.
 *
 * The rule is base stock less estimated waste (Broekmeulen and van Donselaar, Computers and
 * Operations Research 36, 2009), on the stock expected at the delivery.
 *
 * Invariant: no lot is negative. */
#include "daily/lookahead.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    LANES = 64,
    SAMPLE_STRIDE = 39 /* which spreads any few paths over the whole range */
};

#define EACH_LANE for (int lane = 0; lane < LANES; lane++)
#define SHORT_UNIT 1e-3F /* a shortage below this share of a step is rounding */
#define HINGE_WIDTH 1.6F /* deviations; the parabola then meets the normal loss function at 0 */

static inline float least_of(float left, float right)
{
    return left < right ? left : right;
}

static inline float most_of(float left, float right)
{
    return left > right ? left : right;
}

static inline float if_positive(float test, float value)
{
    return test > 0 ? value : 0;
}

/* Of one order that sells steadily, beyond what `interest` carries for it. */
static double interest_gain(const lw_lookahead *lookahead, const lw_purchase *purchase,
                            double units)
{
    const lw_daily_item *item = lookahead->horizon->item;
    const double *value = item->inputs.value;
    const double rate = lw_max(lookahead->horizon->daily_demand, 1e-9) * LW_DAYS_PER_YEAR;
    const double lasts = lw_min(units / rate, (double)item->life / LW_DAYS_PER_YEAR);
    const double on_credit = lw_min(lasts, purchase->credit_period);
    const double earned = (item->price > 0 ? item->price : purchase->unit_cost) *
                          value[LW_EARN_RATE] * on_credit *
                          (purchase->credit_period - on_credit / 2);
    const double charged =
        purchase->unit_cost * value[LW_CHARGE_RATE] * pow(lasts - on_credit, 2) / 2;
    return rate * (earned - charged + lookahead->interest * LW_DAYS_PER_YEAR * lasts * lasts / 2);
}

/* All that an order costs but order_cost. */
static double landed_cost(const lw_lookahead *lookahead, double units)
{
    const lw_purchase purchase = lw_purchase_of(lookahead->horizon->item, units);
    return purchase.unit_cost * units + purchase.freight -
           interest_gain(lookahead, &purchase, units);
}

void lw_lookahead_start(lw_lookahead *lookahead, const lw_horizon *horizon, bool is_weighed)
{
    const lw_daily_item *item = horizon->item;
    const lw_inputs *inputs = &item->inputs;
    const double *value = inputs->value;
    const lw_purchase usual = lw_purchase_of(item, horizon->usual_qty);
    const double lasts =
        horizon->usual_qty / lw_max(horizon->daily_demand, 1e-9) / LW_DAYS_PER_YEAR;
    /* A thousandth of a huge order is fine enough, and keeps the count of steps within a float. */
    const double fine = pow(10, floor(log10(horizon->usual_qty / (is_weighed ? 20 : 1e3))));
    *lookahead = (lw_lookahead){
        .horizon = horizon,
        .step = value[LW_PACK_SIZE] > 0 ? value[LW_PACK_SIZE]
                : is_weighed            ? lw_min(fine, lw_max(1, fine / 100))
                                        : lw_max(1, fine / 100),
        .limits = lw_order_limits(item),
        .interest = (lasts < usual.credit_period
                         ? (item->price > 0 ? item->price : usual.unit_cost) * value[LW_EARN_RATE]
                         : usual.unit_cost * value[LW_CHARGE_RATE]) /
                    LW_DAYS_PER_YEAR,
        .has_plain_cost = inputs->price_breaks.count + inputs->credit_breaks.count == 0 &&
                          value[LW_TRUCK_CAPACITY] == 0 &&
                          (usual.credit_period == 0 || usual.credit_period > 3 * lasts ||
                           value[LW_EARN_RATE] + value[LW_CHARGE_RATE] == 0),
        .lots = lw_allocate((horizon->slot_count + 1) * LANES, sizeof(float)),
    };
    lookahead->limits.low =
        lw_max(lookahead->limits.low, lw_min(lookahead->step, lookahead->limits.high));
    lookahead->unit_cost = landed_cost(lookahead, horizon->usual_qty) / horizon->usual_qty;
    lookahead->margin = item->price + value[LW_LOST_SALE_COST] - lookahead->unit_cost;
    lookahead->waste_cost = usual.unit_cost + usual.freight / horizon->usual_qty -
                            value[LW_SALVAGE_VALUE] + value[LW_DISPOSAL_COST];
    lookahead->carrying =
        (value[LW_HOLDING_COST] + value[LW_HOLDING_RATE] * usual.unit_cost) / LW_DAYS_PER_YEAR +
        lookahead->interest;
    /* If stock were free to keep there would be no best order. */
    if (lookahead->carrying == 0 && item->life == LW_KEEPS && item->decay.scale == 0)
        lookahead->carrying =
            0.05 * lw_max(usual.unit_cost, fabs(lookahead->margin)) / LW_DAYS_PER_YEAR;
}

void lw_lookahead_free(lw_lookahead *lookahead)
{
    free(lookahead->lots);
}

/* One block of paths on its way through the periods. */
typedef struct {
    const lw_lookahead *lookahead;
    const lw_order_rule *rule;
    lw_outlook *totals;
    float waiting[LANES], has_ordered[LANES], early_short[LANES];
    double *ordered_by; /* for each chance: the paths that have ordered by then */
    double deliveries;
} block;

static float *lot_of(const block *paths, size_t slot)
{
    return paths->lookahead->lots + slot * LANES;
}

/* In a fixed order, so that it is the same with any vector instructions. */
static double sum_of(const float *restrict values)
{
    float sums[8] = {0};
    for (int start = 0; start < LANES; start += 8)
        for (int i = 0; i < 8; i++)
            sums[i] += values[start + i];
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) +
           ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

static void add_usable(float *restrict usable, const float *restrict lot, float survival,
                       float reach)
{
    EACH_LANE usable[lane] =
        least_of(usable[lane] + survival * lot[lane], most_of(reach, usable[lane]));
}

static void order_by_rule(const block *paths, const lw_order_chance *chance, float *restrict order)
{
    const lw_lookahead *lookahead = paths->lookahead;
    const lw_horizon *horizon = lookahead->horizon;
    float usable[LANES] = {0};
    for (size_t slot = 0; slot < chance->slot; slot++) {
        const bool is_in_pool =
            horizon->is_pooled && slot > 0 && horizon->slots[slot].arrival < chance->period;
        if (chance->survival[slot] > 0 && !is_in_pool)
            add_usable(usable, lot_of(paths, slot), chance->survival[slot], chance->reach[slot]);
    }
    const float width = HINGE_WIDTH * chance->lead_deviation + 1e-6F;
    const float waits = horizon->periods[chance->period].wait_share;
    const float target = chance->cover_demand + (float)paths->rule->safety * chance->deviation;
    const float lead_demand = chance->lead_demand;
    const float step = (float)lookahead->step;
    const float extra = (float)paths->rule->extra;
    const float least = (float)lw_max(paths->rule->least, lookahead->limits.low);
    const float most = (float)lw_min(lookahead->limits.high, 1e30);
    const float counted = (float)(1 - paths->rule->discount);
    const float quarter = 0.25F / width;
    const float per_step = 1 / step;
    float need[LANES];
    EACH_LANE
    {
        const float spare = usable[lane] - lead_demand;
        const float near = least_of(most_of(spare + width, 0), 2 * width);
        const float left = near * near * quarter + most_of(spare - width, 0);
        need[lane] = target + paths->waiting[lane] - counted * left + waits * (left - spare);
    }
    EACH_LANE order[lane] = least_of(most_of((need[lane] + extra) * per_step, 0), 1e9F);
    EACH_LANE order[lane] =
        least_of(most_of(step * (float)(int)(order[lane] + (1 - SHORT_UNIT)), least), most);
    EACH_LANE order[lane] = if_positive(need[lane] - SHORT_UNIT * step, order[lane]);
}

static double cost_of_orders(const lw_lookahead *lookahead, const float *order, double count)
{
    double cost = count * lookahead->horizon->item->inputs.value[LW_ORDER_COST];
    /* Orders come in packs, so a few sizes recur. */
    struct {
        float units;
        double cost;
    } known[16] = {{0}};
    for (int lane = 0; !lookahead->has_plain_cost && lane < LANES; lane++) {
        if (order[lane] <= 0)
            continue;
        const double steps = round(order[lane] / lookahead->step);
        const size_t place = (size_t)steps % LW_COUNT(known);
        const double units = lw_clamp(steps * lookahead->step, lookahead->limits);
        if (known[place].units != order[lane])
            known[place].cost = landed_cost(lookahead, units) - lookahead->unit_cost * units;
        known[place].units = order[lane];
        cost += known[place].cost;
    }
    return cost;
}

static void place_orders(block *paths, size_t index, double first_order)
{
    const lw_horizon *horizon = paths->lookahead->horizon;
    const lw_order_chance *chance = &horizon->chances[index];
    const double weight = chance->weight;
    float order[LANES];
    float is_placed[LANES];
    if (index > 0 || isnan(first_order))
        order_by_rule(paths, chance, order);
    else
        EACH_LANE order[lane] = (float)first_order;
    EACH_LANE is_placed[lane] = if_positive(order[lane], 1);
    EACH_LANE paths->has_ordered[lane] = most_of(paths->has_ordered[lane], is_placed[lane]);
    memcpy(lot_of(paths, chance->slot), order, sizeof order);

    const double cost = weight * cost_of_orders(paths->lookahead, order, sum_of(is_placed));
    paths->totals->cost += cost;
    paths->totals->later_cost += cost;

    paths->totals->first_order += index == 0 ? sum_of(order) : 0;
    paths->ordered_by[index] += sum_of(paths->has_ordered);
}

static void take_from(float *restrict lot, float *restrict wanted)
{
    EACH_LANE
    {
        const float sold = least_of(lot[lane], wanted[lane]);
        lot[lane] -= sold;
        wanted[lane] -= sold;
    }
}

static void decay(float *restrict lot, float survival, float *restrict thrown, float *restrict left)
{
    EACH_LANE
    {
        const float kept = lot[lane] * survival;
        thrown[lane] += lot[lane] - kept;
        left[lane] += kept;
        lot[lane] = kept;
    }
}

static void add_to(float *restrict sum, const float *restrict lot)
{
    EACH_LANE sum[lane] += lot[lane];
}

/* `left` is the stock of the night before. */
static void receive(block *paths, size_t slot, const float *restrict left)
{
    const lw_horizon *horizon = paths->lookahead->horizon;
    float *lot = lot_of(paths, slot);
    if (slot > horizon->chances[0].slot) {
        float arrives[LANES];
        EACH_LANE arrives[lane] = if_positive(lot[lane], 1);
        paths->deliveries += sum_of(arrives);
        EACH_LANE arrives[lane] *= left[lane];
        paths->totals->stock_at_delivery += sum_of(arrives);
    }
    if (horizon->item->allows_waiting)
        take_from(lot, paths->waiting);
    if (horizon->is_pooled && slot > 0)
        add_to(lot_of(paths, 0), lot);
}

typedef struct {
    double demand, shortage, thrown, cost;
} period_totals;

/* Over several days stock runs down evenly, so what sells is held for half of the time it lasts. */
static double cost_within(const block *paths, const lw_period *period, const float *demand,
                          const float *shortage)
{
    double held = 0;
    double waited = 0;
    EACH_LANE
    {
        const double sold = demand[lane] - shortage[lane];
        const double share = demand[lane] > 0 ? sold / demand[lane] : 0;
        held += sold * share;
        waited += shortage[lane] * (1 + share);
    }
    return (double)(period->days - 1) / 2 *
           (paths->lookahead->carrying * held -
            paths->lookahead->horizon->item->inputs.value[LW_BACKORDER_COST] / LW_DAYS_PER_YEAR *
                period->wait_share * waited);
}

static period_totals trade(block *paths, const lw_period *period, const float *restrict demand,
                           float *restrict wanted, float *restrict left)
{
    const lw_lookahead *lookahead = paths->lookahead;
    const double *value = lookahead->horizon->item->inputs.value;
    const float choosy = lookahead->horizon->is_pooled ? 0 : (float)value[LW_NEWEST_FIRST];
    float thrown[LANES] = {0};
    for (size_t slot = period->first_slot; period->days > 1 && slot < period->end_slot; slot++)
        if (period->before[slot] < 1)
            decay(lot_of(paths, slot), period->before[slot], thrown, left);
    EACH_LANE wanted[lane] = choosy * demand[lane];
    for (size_t slot = period->end_slot; choosy > 0 && slot-- > period->first_slot;)
        take_from(lot_of(paths, slot), wanted);
    EACH_LANE wanted[lane] += (1 - choosy) * demand[lane];
    EACH_LANE left[lane] = 0;
    for (size_t slot = period->first_slot; slot < period->end_slot; slot++) {
        take_from(lot_of(paths, slot), wanted);
        decay(lot_of(paths, slot), period->after[slot], thrown, left);
    }

    period_totals totals = {sum_of(demand), sum_of(wanted), sum_of(thrown), 0};
    totals.cost = lookahead->margin * (1 - period->wait_share) * totals.shortage +
                  lookahead->carrying * (double)period->days * sum_of(left);
    if (period->wait_share > 0) {
        const float waits = period->wait_share;
        EACH_LANE paths->waiting[lane] += waits * wanted[lane];
        totals.cost += value[LW_BACKORDER_COST] / LW_DAYS_PER_YEAR * (double)period->days *
                       sum_of(paths->waiting);
    }
    if (period->days > 1)
        totals.cost += cost_within(paths, period, demand, wanted);
    return totals;
}

static void record(block *paths, const lw_period *period, const period_totals *found,
                   const float *restrict shortage)
{
    const lw_horizon *horizon = paths->lookahead->horizon;
    lw_outlook *totals = paths->totals;
    const bool is_delivered = period->first_day >= horizon->chances[0].due;
    const double weight = is_delivered ? period->weight : 0;
    const double cost = period->weight * found->cost +
                        period->waste_weight * paths->lookahead->waste_cost * found->thrown;
    totals->cost += cost;
    totals->later_cost += is_delivered ? cost : 0;
    totals->days += weight * (double)period->days * LANES;
    totals->demand += weight * found->demand;
    totals->shortage += weight * found->shortage;
    totals->thrown += is_delivered ? period->waste_weight * found->thrown : 0;
    totals->short_before += is_delivered ? 0 : found->shortage;
    if (horizon->chance_count > 1 && period->first_day >= horizon->chances[1].due)
        return;
    totals->early_demand += found->demand;
    totals->early_short += found->shortage;
    totals->early_thrown += found->thrown;
    if (is_delivered)
        add_to(paths->early_short, shortage);
}

static void play(block *paths, size_t first_path, double first_order)
{
    const lw_horizon *horizon = paths->lookahead->horizon;
    float left[LANES] = {0};
    float shortage[LANES];
    for (size_t slot = 0; slot < horizon->slot_count; slot++) {
        float *lot = lot_of(paths, slot);
        const float units = horizon->slots[slot].units;
        const float *samples = horizon->slots[slot].samples;
        EACH_LANE lot[lane] = units;
        /* Paths come in mirrored pairs, and each pair meets one sample. */
        for (size_t lane = 0; samples && lane < LANES; lane++)
            lot[lane] = samples[(first_path + lane) / 2 * SAMPLE_STRIDE % LW_STOCK_SAMPLES];
    }
    EACH_LANE paths->waiting[lane] = horizon->waiting;
    EACH_LANE paths->has_ordered[lane] = paths->early_short[lane] = 0;
    for (size_t index = 0, chance = 0, slot = 0; index < horizon->period_count; index++) {
        const lw_period *period = &horizon->periods[index];
        if (chance < horizon->chance_count && horizon->chances[chance].period == index)
            place_orders(paths, chance++, first_order);
        for (; slot < horizon->slot_count && horizon->slots[slot].arrival == index; slot++)
            receive(paths, slot, left);
        const period_totals found =
            trade(paths, period, period->demand + first_path, shortage, left);
        record(paths, period, &found, shortage);
    }
    const float rounding = SHORT_UNIT * (float)lw_min(paths->lookahead->step, 1);
    EACH_LANE shortage[lane] = if_positive(paths->early_short[lane] - rounding, 1);
    paths->totals->run_out_chance += sum_of(shortage);
}

lw_outlook lw_look_ahead(const lw_lookahead *lookahead, const lw_order_rule *rule,
                         double first_order, size_t paths)
{
    assert(paths % LANES == 0 && paths <= LW_PATHS && !(first_order < 0));
    const lw_horizon *horizon = lookahead->horizon;
    lw_outlook sums = {.first_order_day = -1};
    block state = {lookahead, rule, &sums,
                   .ordered_by = lw_allocate(horizon->chance_count, sizeof(double))};
    for (size_t first = 0; first < paths; first += LANES)
        play(&state, first, first_order);
    for (size_t i = horizon->chance_count; i-- > 0 && 2 * state.ordered_by[i] >= (double)paths;)
        sums.first_order_day = horizon->chances[i].day;
    free(state.ordered_by);

    double *const means[] = {&sums.cost,         &sums.first_order,  &sums.early_demand,
                             &sums.early_short,  &sums.early_thrown, &sums.run_out_chance,
                             &sums.short_before, &sums.days,         &sums.demand,
                             &sums.shortage,     &sums.thrown,       &sums.later_cost};
    for (size_t i = 0; i < LW_COUNT(means); i++)
        *means[i] /= (double)paths;
    sums.stock_at_delivery /= lw_max(1, state.deliveries);
    return sums;
}
