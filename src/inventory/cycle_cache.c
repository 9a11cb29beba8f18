#include "inventory/cycle_cache.h"

#include "inventory/demand.h"
#include "inventory/model.h"

#include <math.h>

void lw_cycle_cache_start(lw_cycle_cache *cache, const lw_inputs *inputs)
{
    /* NaN equals nothing, so it marks a memo as empty. */
    *cache = (lw_cycle_cache){
        .inputs = inputs, .decay = lw_decay_of(inputs), .due.time = NAN, .price = NAN, .ads = NAN};
    for (int i = 0; i < LW_MEMO_SIZE; i++)
        cache->shelves[i].time = cache->shortage_lengths[i] = NAN;
}

static void read_shelf(const lw_cycle_cache *cache, double time, lw_shelf_integrals *reading)
{
    reading->time = time;
    reading->demand = lw_discount(cache->decay.discount_rate, time);
    reading->financed = reading->shelf = lw_shelf_until(&cache->decay, time);
    if (cache->inputs->model->has_undiscounted_interest) {
        lw_decay undiscounted = cache->decay;
        undiscounted.discount_rate = 0;
        reading->financed = lw_shelf_until(&undiscounted, time);
    }
}

static const lw_shelf_integrals *recall_shelf(lw_cycle_cache *cache, double time)
{
    for (int i = 0; i < LW_MEMO_SIZE; i++)
        if (cache->shelves[i].time == time)
            return &cache->shelves[i];
    lw_shelf_integrals *reading = &cache->shelves[cache->next_shelf++ % LW_MEMO_SIZE];
    read_shelf(cache, time, reading);
    return reading;
}

static const lw_shortage *recall_shortage(lw_cycle_cache *cache, double length)
{
    for (int i = 0; i < LW_MEMO_SIZE; i++)
        if (cache->shortage_lengths[i] == length)
            return &cache->shortages[i];
    const unsigned slot = cache->next_shortage++ % LW_MEMO_SIZE;
    cache->shortage_lengths[slot] = length;
    cache->shortages[slot] = lw_shortage_lasting(cache->inputs->value[LW_IMPATIENCE],
                                                 cache->decay.discount_rate, length);
    return &cache->shortages[slot];
}

static lw_moment recall_rate(lw_cycle_cache *cache, const lw_policy *policy)
{
    const double *value = cache->inputs->value;
    if (cache->price != policy->price) {
        cache->price = policy->price;
        cache->demand = lw_demand_at(cache->inputs, policy->price);
    }
    if (cache->ads != policy->ads) {
        cache->ads = policy->ads;
        cache->ad_lift = pow(policy->ads, value[LW_AD_ELASTICITY]);
    }
    return (lw_moment){cache->ad_lift * cache->demand, cache->ad_lift * value[LW_DEMAND_TREND]};
}

static double weigh(lw_moment rate, lw_moment moment)
{
    return rate.flat * moment.flat + rate.trend * moment.trend;
}

/* Splits the shelf at the day the bill is due: takings before it earn, and stock after it costs. */
static void measure_credit(lw_cycle_cache *cache, const lw_shelf_integrals *end,
                           double credit_period, lw_cycle *cycle)
{
    const lw_shelf_integrals *due = end;
    cycle->financed = 0;
    if (credit_period < end->time) {
        if (cache->due.time != credit_period)
            read_shelf(cache, credit_period, &cache->due);
        due = &cache->due;
        const double shelved_for_later = cycle->shelved - lw_cycle_demand(cycle, credit_period) -
                                         weigh(cycle->rate, due->shelf.spoiled);
        cycle->financed = weigh(cycle->rate, end->financed.held) -
                          weigh(cycle->rate, due->financed.held) -
                          due->financed.carried * shelved_for_later;
    }
    const double *power = due->demand.power;
    cycle->credit_float = weigh(cycle->rate, (lw_moment){credit_period * power[0] - power[1],
                                                         credit_period * power[1] - power[2]});
}

void lw_measure_cycle(lw_cycle_cache *cache, const lw_policy *policy, double credit_period,
                      lw_cycle *cycle)
{
    const lw_shelf_integrals *end = recall_shelf(cache, policy->stockout_time);
    const lw_shortage *shortage = recall_shortage(cache, policy->shortage_length);
    const lw_moment rate = recall_rate(cache, policy);
    const double length = policy->stockout_time + policy->shortage_length;
    const lw_moment rate_by_wait = {rate.flat + rate.trend * length, -rate.trend};
    const double discount = end->demand.discount;

    cache->evaluations++;
    cycle->policy = *policy;
    cycle->length = length;
    cycle->ad_lift = cache->ad_lift;
    cycle->rate = rate;
    cycle->spoiled = weigh(rate, end->shelf.spoiled);
    cycle->shelved = lw_cycle_demand(cycle, end->time) + cycle->spoiled;
    cycle->backlog = weigh(rate_by_wait, shortage->backlog);
    cycle->order_qty = cycle->shelved + cycle->backlog;
    cycle->sold = weigh(rate, (lw_moment){end->demand.power[0], end->demand.power[1]});
    cycle->held = weigh(rate, end->shelf.held);
    cycle->waiting = discount * weigh(rate_by_wait, shortage->waiting);
    cycle->lost = discount * weigh(rate_by_wait, shortage->lost);
    cycle->span = end->demand.power[0] + discount * shortage->span;
    cycle->end_discount = discount * shortage->discount;
    measure_credit(cache, end, credit_period, cycle);
}

void lw_add_unsold(lw_cycle_cache *cache, double credit_period, double units, lw_cycle *cycle)
{
    const lw_shelf_integrals *end = recall_shelf(cache, cycle->policy.stockout_time);
    cycle->shelved += units;
    cycle->order_qty += units;
    cycle->spoiled += units;
    cycle->held += units * end->shelf.carried;
    if (credit_period < end->time) /* measuring the cycle has read the shelf at that time */
        cycle->financed += units * (end->financed.carried - cache->due.financed.carried);
}

double lw_time_to_sell(const lw_inputs *inputs, double units, double price, double ads)
{
    const lw_decay decay = lw_decay_of(inputs);
    const double lift = pow(ads, inputs->value[LW_AD_ELASTICITY]);
    const lw_moment rate = {lift * lw_demand_at(inputs, price),
                            lift * inputs->value[LW_DEMAND_TREND]};
    return lw_shelf_duration(&decay, rate, units, fmin(1e6, lw_demand_end(inputs, price)));
}

double lw_cycle_stock(const lw_cycle_cache *cache, const lw_cycle *cycle, double time)
{
    if (time <= cycle->policy.stockout_time)
        return lw_shelf_level(&cache->decay, cycle->rate, cycle->policy.stockout_time, time);
    const lw_shortage still_to_come =
        lw_shortage_lasting(cache->inputs->value[LW_IMPATIENCE], 0, cycle->length - time);
    const lw_moment rate_by_wait = {cycle->rate.flat + cycle->rate.trend * cycle->length,
                                    -cycle->rate.trend};
    return weigh(rate_by_wait, still_to_come.backlog) - cycle->backlog;
}
