/* Where orders are days apart, every day is a period. Where they are months apart, only the first
 * chances to order are all kept, and after them about ten a cycle, so the work does not grow with
 * the cycle. Costs lose weight over the last cycle, which averages over where the horizon falls. A
 * lot's order cost and its waste get the weight of the days on which it sells, or a late order
 * would count its sales and not its waste.
 *
 * Invariant: a lot arrives, and expires, only between periods. */
#include "daily/horizon.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>

enum {
    CHANCES_A_CYCLE = 10,
    FIRST_CHANCES = 3,
    SPARE_DAYS = 4, /* so that even daily orders are followed for a week */
    LONGEST_CYCLE = 365,
    RATE_DAYS = 14
};

typedef struct {
    lw_horizon *horizon;
    const lw_forecast *forecast;
    long today;
    long cycle;
    long full_days, weighted_days; /* until weights begin to fall, and reach 0 */
    long waste_lag, days;
} layout;

static long longest_gap(const lw_daily_item *item)
{
    const lw_weekdays days = item->delivery_days & ~item->calendar->closed_weekdays;
    long longest = 1;
    for (long day = 0, gap = 0; day < 2L * LW_DAYS_PER_WEEK; day++) {
        gap = lw_falls_on(day, days) ? 0 : gap + 1;
        longest = gap + 1 > longest ? gap + 1 : longest;
    }
    return longest;
}

static void choose_length(layout *plan, int cycles)
{
    lw_horizon *horizon = plan->horizon;
    const lw_daily_item *item = horizon->item;
    const double gap = (double)longest_gap(item);
    const double rate = lw_max(horizon->daily_demand, 1e-9);
    const double batch = fmax(fmax(lw_order_limits(item).low, item->steady_qty), 1);
    const double cycle =
        lw_max(gap, lw_min(lw_min(batch / rate, LONGEST_CYCLE), (double)item->life));
    const long due = lw_due_day(item, lw_next_order_day(item, plan->today)) - plan->today;
    plan->cycle = (long)ceil(cycle);
    plan->full_days = due + (long)ceil((cycles - 1) * cycle) + SPARE_DAYS;
    plan->weighted_days = plan->full_days + (plan->cycle > SPARE_DAYS ? plan->cycle : SPARE_DAYS);
    horizon->is_short_lived = item->life <= 2 * plan->cycle + SPARE_DAYS;
    plan->waste_lag = horizon->is_short_lived ? item->life / 2 : 0;
    plan->days = plan->weighted_days + plan->waste_lag;
    horizon->usual_qty = lw_clamp(lw_max(rate * cycle, 1e-9), lw_order_limits(item));
}

static void add_slot(lw_horizon *horizon, const lw_lot *lot, const float *samples, long today)
{
    size_t place = horizon->slot_count;
    while (place > 0 && horizon->slots[place - 1].received > lot->received - today)
        place--;
    *LW_INSERT(horizon->slots, horizon->slot_count, place) =
        (lw_lot_slot){lot->received - today, lot->expires - today, (float)lot->units, 0, samples};
}

static void lay_out_lots(const layout *plan, const lw_stock *stock)
{
    lw_horizon *horizon = plan->horizon;
    const lw_daily_item *item = horizon->item;
    const long stride = (plan->cycle + CHANCES_A_CYCLE - 1) / CHANCES_A_CYCLE;
    for (size_t i = 0; i < stock->lot_count; i++)
        add_slot(horizon, &stock->lots[i], stock->samples ? stock->samples[i] : NULL, plan->today);
    for (size_t i = 0;
         i < stock->order_count && stock->orders[i].received < plan->today + plan->days; i++)
        add_slot(horizon, &stock->orders[i], NULL, plan->today);
    for (long day = lw_next_order_day(item, plan->today), due = 0;
         (due = lw_due_day(item, day)) < plan->today + plan->days;
         day =
             lw_next_order_day(item, day + (horizon->chance_count < FIRST_CHANCES ? 1 : stride))) {
        *LW_APPEND(horizon->chances, horizon->chance_count) =
            (lw_order_chance){.day = day - plan->today, .due = due - plan->today};
        add_slot(horizon, &(lw_lot){.received = due, .expires = due + item->life - 1}, NULL,
                 plan->today);
    }
    horizon->is_daily = stride == 1;
    horizon->is_pooled = item->decay.shape == 1 && item->decay.fresh_time == 0;
    for (size_t i = 0, chance = 0; i < horizon->slot_count; i++) {
        horizon->is_pooled &= horizon->slots[i].expires >= plan->days;
        if (horizon->slots[i].units == 0)
            horizon->chances[chance++].slot = i;
    }
}

static void cut_periods(const layout *plan)
{
    lw_horizon *horizon = plan->horizon;
    bool *starts = lw_allocate((size_t)plan->days + 1, sizeof *starts);
    for (size_t i = 0; i < horizon->slot_count; i++) {
        const lw_lot_slot *slot = &horizon->slots[i];
        starts[slot->received > 0 ? slot->received : 0] = true;
        starts[slot->expires >= 0 && slot->expires < plan->days ? slot->expires + 1 : 0] = true;
    }
    for (size_t i = 0; i < horizon->chance_count; i++)
        starts[horizon->chances[i].day] = true;
    for (long day = 0; day < plan->days; day++) {
        if (starts[day] || day == 0 || horizon->is_daily)
            LW_APPEND(horizon->periods, horizon->period_count)->first_day = day;
        horizon->periods[horizon->period_count - 1].days++;
    }
    free(starts);
}

static size_t period_on(const lw_horizon *horizon, long day)
{
    size_t period = 0;
    while (period + 1 < horizon->period_count && horizon->periods[period + 1].first_day <= day)
        period++;
    return period;
}

static float weight_on(const layout *plan, double day)
{
    return (float)lw_clamp(((double)plan->weighted_days - day) /
                               (double)(plan->weighted_days - plan->full_days + 1),
                           (lw_span){0, 1});
}

static void fill_period(const layout *plan, lw_period *period)
{
    const lw_horizon *horizon = plan->horizon;
    const lw_daily_item *item = horizon->item;
    const long end = period->first_day + period->days;
    const double middle = (double)period->first_day + (double)(period->days - 1) / 2;
    lw_add_paths(plan->forecast, (size_t)period->first_day, (size_t)end, period->demand);
    period->weight = weight_on(plan, middle);
    period->waste_weight = weight_on(plan, middle - (double)plan->waste_lag);
    period->before = lw_allocate(2 * horizon->slot_count + 2, sizeof(float));
    period->after = period->before + horizon->slot_count + 1;

    while (period->end_slot < horizon->slot_count &&
           horizon->slots[period->end_slot].received <= period->first_day)
        period->end_slot++;
    const double next_delivery =
        (double)(period->end_slot < horizon->slot_count ? horizon->slots[period->end_slot].received
                                                        : end);
    if (item->allows_waiting)
        period->wait_share = (float)(1 / (1 + item->inputs.value[LW_IMPATIENCE] *
                                                  (next_delivery - middle) / LW_DAYS_PER_YEAR));
    if (horizon->is_pooled && period->end_slot > 0)
        period->end_slot = 1;
    while (period->first_slot < period->end_slot &&
           horizon->slots[period->first_slot].expires < period->first_day)
        period->first_slot++;
    for (size_t i = period->first_slot; i < period->end_slot; i++) {
        const double received = (double)horizon->slots[i].received;
        period->before[i] =
            (float)lw_survival(item, (double)period->first_day - received, middle - received);
        period->after[i] =
            horizon->slots[i].expires < end
                ? 0
                : (float)lw_survival(item, middle - received, (double)end - received);
    }
}

/* The mean of the demand from one day until before another, and its variance. */
static double demand_between(const layout *plan, long first, long end, double *variance)
{
    double mean = 0;
    double deviations = 0;
    double own = 0;
    for (long day = first; day < end && day < plan->days; day++) {
        const lw_demand_day *demand = &plan->forecast->days[day];
        mean += lw_expected(demand);
        own += lw_total_variance(demand);
        deviations += variance ? sqrt(lw_total_variance(demand)) : 0;
    }
    if (variance)
        *variance = own + plan->forecast->correlation * (deviations * deviations - own);
    return mean;
}

static void fill_chance(const layout *plan, lw_order_chance *chance, long next_due)
{
    const lw_horizon *horizon = plan->horizon;
    const lw_daily_item *item = horizon->item;
    const long end = next_due < chance->due + item->life ? next_due : chance->due + item->life;
    double lead_variance = 0;
    double cover_variance = 0;
    const double cover = demand_between(plan, chance->due, end, &cover_variance);
    chance->period = period_on(horizon, chance->day);
    chance->weight = weight_on(plan, (double)chance->due + (double)(plan->cycle - 1) / 2);
    chance->lead_demand = (float)demand_between(plan, chance->day, chance->due, &lead_variance);
    chance->lead_deviation = (float)sqrt(lead_variance);
    chance->cover_demand =
        (float)(cover / lw_max(0.05, lw_survival(item, 0, (double)(end - chance->due - 1) / 2)));
    /* It is the unit of safety stock, so it stays above 0 when demand is certain. */
    chance->deviation =
        (float)lw_max(sqrt(cover_variance + (item->life > 1 ? lead_variance : 0)), 0.05 * cover);
    chance->reach = lw_allocate(2 * horizon->slot_count, sizeof(float));
    chance->survival = chance->reach + horizon->slot_count;
    for (size_t i = 0; i < chance->slot; i++) {
        const lw_lot_slot *slot = &horizon->slots[i];
        const long start = slot->received > chance->day ? slot->received : chance->day;
        const long passed_over = slot[1].received > chance->day ? slot[1].received : chance->day;
        /* With a life of one day, nothing that is here can matter to the next delivery. */
        if (slot->expires < chance->day || (item->life == 1 && !item->allows_waiting))

            continue;
        chance->survival[i] = (float)lw_survival(item, (double)(start - slot->received),
                                                 (double)(chance->due - slot->received));
        chance->reach[i] =
            slot->expires + 1 >= end
                ? INFINITY
                : (float)(demand_between(plan, chance->day, slot->expires + 1, NULL) -
                          item->inputs.value[LW_NEWEST_FIRST] *
                              demand_between(plan, passed_over, slot->expires + 1, NULL));
    }
}

void lw_horizon_make(lw_horizon *horizon, const lw_daily_item *item, const lw_stock *stock,
                     const lw_demand_facts *facts, lw_forecast *forecast, int cycles)
{
    assert(stock->order_count == 0 || stock->orders[0].received > forecast->first_day);
    lw_forecast_extend(facts, RATE_DAYS, forecast);
    *horizon = (lw_horizon){.item = item,
                            .waiting = (float)stock->waiting,
                            .daily_demand = lw_forecast_mean(forecast, RATE_DAYS)};
    layout plan = {horizon, forecast, .today = forecast->first_day};
    choose_length(&plan, cycles);
    lw_forecast_extend(facts, (size_t)plan.days, forecast);
    lay_out_lots(&plan, stock);
    cut_periods(&plan);
    for (size_t i = 0; i < horizon->slot_count; i++)
        horizon->slots[i].arrival = period_on(horizon, horizon->slots[i].received);
    for (size_t i = 0; i < horizon->period_count; i++)
        fill_period(&plan, &horizon->periods[i]);
    assert(horizon->chance_count > 0);
    for (size_t i = 0; i < horizon->chance_count; i++)
        fill_chance(&plan, &horizon->chances[i],
                    i + 1 < horizon->chance_count ? horizon->chances[i + 1].due : plan.days);
    double variance = 0;
    const double mean = demand_between(&plan, horizon->chances[0].due, plan.full_days, &variance);
    horizon->most_qty = mean + 3 * sqrt(variance) + stock->waiting +
                        (item->allows_waiting ? 2 * horizon->chances[0].lead_demand : 0);
}

void lw_horizon_free(lw_horizon *horizon)
{
    for (size_t i = 0; i < horizon->period_count; i++)
        free(horizon->periods[i].before);
    for (size_t i = 0; i < horizon->chance_count; i++)
        free(horizon->chances[i].reach);
    free(horizon->periods);
    free(horizon->chances);
    free(horizon->slots);
}
