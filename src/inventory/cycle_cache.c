#include "inventory/cycle_cache.h"

#include "inventory/demand.h"
#include "inventory/model.h"
#include "inventory/plain_arithmetic.h"

#include "inventory/cycle_formulas.h"

#include <math.h>

void lw_cycle_cache_start(lw_cycle_cache *cache, const lw_inputs *inputs)
{
    /* NaN equals nothing, so it marks a memo as empty. */
    *cache = (lw_cycle_cache){
        .inputs = inputs, .decay = lw_decay_of(inputs), .due.time = NAN, .price = NAN, .ads = NAN};
    for (int i = 0; i < LW_MEMO_SIZE; i++)
        cache->shelves[i].time = cache->shortage_lengths[i] = NAN;
}

static void read_shelf(lw_cycle_cache *cache, double time, lw_shelf_integrals *reading)
{
    enum {
        SLOW_EFFORT = 1000
    };
    cache->effort += lw_shelf_is_slow(&cache->decay, time) ? SLOW_EFFORT : 0;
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

static void recall_market(lw_cycle_cache *cache, const lw_policy *policy)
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
}

static double weigh(lw_moment rate, lw_moment moment)
{
    return rate.flat * moment.flat + rate.trend * moment.trend;
}

static void put_moment(lw_basis *basis, int id, lw_moment moment)
{
    basis->value[id] = moment.flat;
    basis->value[id + 1] = moment.trend;
}

/* Splits the shelf at the day the bill is due: takings before it earn, and stock after it costs. */
static void measure_credit(lw_cycle_cache *cache, const lw_shelf_integrals *end,
                           double credit_period, lw_basis *basis)
{
    const lw_shelf_integrals *due = end;
    lw_moment financed = {0, 0};
    if (credit_period < end->time) {
        if (cache->due.time != credit_period)
            read_shelf(cache, credit_period, &cache->due);
        due = &cache->due;
        const double later = end->time - credit_period;
        const lw_moment shelved_for_later = {
            later + end->shelf.spoiled.flat - due->shelf.spoiled.flat,
            later * (end->time + credit_period) / 2 + end->shelf.spoiled.trend -
                due->shelf.spoiled.trend};
        financed = (lw_moment){end->financed.held.flat - due->financed.held.flat -
                                   due->financed.carried * shelved_for_later.flat,
                               end->financed.held.trend - due->financed.held.trend -
                                   due->financed.carried * shelved_for_later.trend};
    }
    const double *power = due->demand.power;
    put_moment(basis, LW_B_FINANCED, financed);
    put_moment(
        basis, LW_B_FLOAT,
        (lw_moment){credit_period * power[0] - power[1], credit_period * power[1] - power[2]});
    basis->carried_past_due = end->financed.carried - due->financed.carried;
}

void lw_measure_basis(lw_cycle_cache *cache, const lw_policy *policy, double credit_period,
                      lw_basis *basis)
{
    const lw_shelf_integrals *end = recall_shelf(cache, policy->stockout_time);
    const lw_shortage *shortage = recall_shortage(cache, policy->shortage_length);
    double *value = basis->value;
    recall_market(cache, policy);
    cache->evaluations++;
    cache->effort++;

    value[LW_B_STOCKOUT] = policy->stockout_time;
    value[LW_B_SHELF_DISCOUNT] = end->demand.discount;
    put_moment(basis, LW_B_SPOILED, end->shelf.spoiled);
    put_moment(basis, LW_B_HELD, end->shelf.held);
    put_moment(basis, LW_B_SOLD, (lw_moment){end->demand.power[0], end->demand.power[1]});
    basis->carried = end->shelf.carried;
    measure_credit(cache, end, credit_period, basis);

    value[LW_B_SHORTAGE] = policy->shortage_length;
    value[LW_B_SHORTAGE_DISCOUNT] = shortage->discount;
    value[LW_B_SHORTAGE_SPAN] = shortage->span;
    put_moment(basis, LW_B_BACKLOG, shortage->backlog);
    put_moment(basis, LW_B_WAITING, shortage->waiting);
    put_moment(basis, LW_B_LOST, shortage->lost);

    value[LW_B_PRICE] = policy->price;
    value[LW_B_DEMAND] = cache->demand;
    value[LW_B_ADS] = policy->ads;
    value[LW_B_LIFT] = cache->ad_lift;
}

void lw_measure_cycle(lw_cycle_cache *cache, const lw_policy *policy, double credit_period,
                      lw_cycle *cycle)
{
    lw_basis basis;
    lw_measure_basis(cache, policy, credit_period, &basis);
    compose_cycle(cache->inputs, &basis, cycle);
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
    const lw_shortage still_to_come = lw_shortage_lasting(cache->inputs->value[LW_IMPATIENCE], 0,
                                                          lw_max(0, cycle->length - time));
    const lw_moment rate_by_wait = {cycle->rate.flat + cycle->rate.trend * cycle->length,
                                    -cycle->rate.trend};
    return weigh(rate_by_wait, still_to_come.backlog) - cycle->backlog;
}
