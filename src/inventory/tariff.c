#include "inventory/tariff.h"

#include <math.h>

static double next_break(const lw_breaks *breaks, size_t passed)
{
    return passed < breaks->count ? breaks->steps[passed].quantity : INFINITY;
}

size_t lw_tiers(const lw_inputs *inputs, lw_tier tiers[LW_MAX_TIERS])
{
    const lw_breaks *prices = &inputs->price_breaks;
    const lw_breaks *credits = &inputs->credit_breaks;
    lw_tier tier = {.goods.per_unit = inputs->value[LW_UNIT_COST],
                    .credit_period = inputs->value[LW_CREDIT_PERIOD]};
    size_t count = 0;
    for (size_t price = 0, credit = 0;;) {
        const double end = lw_min(next_break(prices, price), next_break(credits, credit));
        tier.quantity.high = lw_just_below(end);
        tiers[count++] = tier;
        if (isinf(end))
            return count;
        tier.quantity.low = end;
        if (next_break(credits, credit) == end)
            tier.credit_period = credits->steps[credit++].value;
        if (next_break(prices, price) == end) {
            const double cost = prices->steps[price++].value;
            if (inputs->value[LW_DISCOUNT_KIND] == LW_INCREMENTAL)
                tier.goods.fixed += (tier.goods.per_unit - cost) * end;
            tier.goods.per_unit = cost;
        }
    }
}

/* The order from which goods at this charge, less the discount, are delivered free. */
static double free_from(const double *value, lw_charge goods, double discount)
{
    const double lacking = value[LW_FREE_DELIVERY_FROM] / (1 - discount) - goods.fixed;
    if (value[LW_FREE_DELIVERY_FROM] == 0)
        return INFINITY;
    return lacking > 0 ? lacking / goods.per_unit : 0;
}

size_t lw_tiers_alone(const lw_inputs *inputs, lw_tier tiers[LW_MAX_TIERS])
{
    const double *value = inputs->value;
    if (value[LW_DELIVERY_FEE] == 0)
        return lw_tiers(inputs, tiers);
    lw_tier whole[LW_MAX_TIERS];
    const size_t whole_count = lw_tiers(inputs, whole);
    size_t count = 0;
    for (size_t i = 0; i < whole_count; i++) {
        lw_tier tier = whole[i];
        tier.fee[0] = tier.fee[1] = value[LW_DELIVERY_FEE];
        for (int pays_early = 0; pays_early < 2; pays_early++) {
            const double cut = free_from(value, tier.goods, pays_early * value[LW_CASH_DISCOUNT]);
            if (!(cut < tier.quantity.high))
                break;
            if (lw_just_below(cut) > tier.quantity.low) {
                tiers[count] = tier;
                tiers[count++].quantity.high = lw_just_below(cut);
                tier.quantity.low = cut;
            }
            tier.fee[pays_early] = 0;
        }
        tiers[count++] = tier;
    }
    return count;
}

/* U: the most units that go loose rather than in one more truck. */
static double loose_limit(const double *value)
{
    if (value[LW_UNIT_FREIGHT] == 0)
        return 0;
    return floor(value[LW_TRUCK_COST] / value[LW_UNIT_FREIGHT] * (1 + LW_ON_BOUNDARY));
}

/* A load that starts just after one boundary and ends on the next. */
static lw_load load_between(double after, double until, lw_charge charge, double trucks)
{
    return (lw_load){{lw_just_above(after), until}, {after, lw_just_above(until)}, charge, trucks};
}

lw_load lw_load_of(const lw_inputs *inputs, double quantity)
{
    const double *value = inputs->value;
    const double capacity = value[LW_TRUCK_CAPACITY];
    const double per_unit = value[LW_UNIT_FREIGHT];
    if (capacity == 0)
        return load_between(0, INFINITY, (lw_charge){0, per_unit}, 0);

    const double loose = loose_limit(value);
    double full = floor(quantity / capacity * (1 + LW_ON_BOUNDARY));
    if (loose < capacity && full > 0 && lw_reaches(full * capacity, quantity))
        full--; /* a full truck ends the load before it */
    const double start = full * capacity;
    const double end = (full + 1) * capacity;
    const lw_charge with_loose = {full * (value[LW_TRUCK_COST] - per_unit * capacity), per_unit};
    if (loose >= capacity) /* no truck goes part full, so freight jumps as each one fills */
        return (lw_load){
            {start, lw_just_below(end)}, {lw_just_below(start), end}, with_loose, full};
    if (loose > 0 && lw_reaches(start + loose, quantity))
        return load_between(start, start + loose, with_loose, full);
    return load_between(start + loose, end, (lw_charge){(full + 1) * value[LW_TRUCK_COST], 0},
                        full + 1);
}

lw_charge lw_freight_floor(const lw_inputs *inputs, lw_span quantity)
{
    const double *value = inputs->value;
    const lw_load first = lw_load_of(inputs, quantity.low);
    if (quantity.high <= first.quantity.high)
        return first.charge;
    const double capacity = value[LW_TRUCK_CAPACITY];
    const double loose_saving = value[LW_TRUCK_COST] - value[LW_UNIT_FREIGHT] * capacity;
    return (lw_charge){loose_limit(value) >= capacity ? -loose_saving : 0,
                       value[LW_TRUCK_COST] / capacity};
}

bool lw_fit_to_packs(const lw_inputs *inputs, lw_span *quantity)
{
    const double pack = inputs->value[LW_PACK_SIZE];
    if (pack > 0) {
        /* Forgives rounding, but never so much of a pack that a huge order moves by one. */
        const lw_span packs = {quantity->low / pack, quantity->high / pack};
        quantity->low = pack * lw_max(1, ceil(packs.low - lw_min(packs.low * LW_ON_BOUNDARY, 0.1)));
        quantity->high = pack * floor(packs.high + lw_min(packs.high * LW_ON_BOUNDARY, 0.1));
        return quantity->low <= quantity->high;
    }
    return quantity->high > 0 && lw_settle(quantity);
}
