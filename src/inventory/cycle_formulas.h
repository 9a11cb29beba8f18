/* A cycle from its basis; docs/models.md has the equations. Include an arithmetic first. */
#ifndef LW_INVENTORY_CYCLE_FORMULAS_H
#define LW_INVENTORY_CYCLE_FORMULAS_H

#include "inventory/model.h"

static inline real minus(real left, real right)
{
    return plus(left, scaled(-1, right));
}

static inline real most(real left, real right)
{
    return scaled(-1, least(scaled(-1, left), scaled(-1, right)));
}

/* An integral for the demand rate->flat + rate->trend t. */
static LW_INLINED real weighed(const real_basis *basis, int id, const real_moment *rate,
                               bool has_trend)
{
    const real flat = times(rate->flat, basis_function(basis, id));
    return has_trend ? plus(flat, times(rate->trend, basis_function(basis, id + 1))) : flat;
}

/* Plain numbers are cheap. The others leave at 0 what the inputs put no price on. */
static inline bool is_wanted(const lw_inputs *inputs, lw_parameter_id price)
{
    return sizeof(real) == sizeof(double) || inputs->value[price] > 0;
}

static inline void compose_shortage(const lw_inputs *inputs, const real_basis *basis,
                                    real_cycle *cycle)
{
    const bool has_trend = inputs->value[LW_DEMAND_TREND] != 0;
    real_moment by_wait = cycle->rate;
    if (has_trend)
        by_wait = (real_moment){plus(cycle->rate.flat, times(cycle->rate.trend, cycle->length)),
                                scaled(-1, cycle->rate.trend)};
    cycle->backlog = weighed(basis, LW_B_BACKLOG, &by_wait, has_trend);
    cycle->waiting = weighed(basis, LW_B_WAITING, &by_wait, has_trend);
    cycle->lost = is_wanted(inputs, LW_LOST_SALE_COST)
                      ? weighed(basis, LW_B_LOST, &by_wait, has_trend)
                      : constant(0);
}

static inline void compose_cycle(const lw_inputs *inputs, const real_basis *basis,
                                 real_cycle *cycle)
{
    const double *value = inputs->value;
    const bool has_trend = value[LW_DEMAND_TREND] != 0;
    const real stockout = cycle->policy.stockout_time = basis_function(basis, LW_B_STOCKOUT);
    cycle->policy.shortage_length = basis_function(basis, LW_B_SHORTAGE);
    cycle->policy.price = basis_function(basis, LW_B_PRICE);
    cycle->policy.ads = basis_function(basis, LW_B_ADS);
    cycle->length = cycle->span = plus(stockout, cycle->policy.shortage_length);
    cycle->ad_lift = basis_function(basis, LW_B_LIFT);
    cycle->rate = (real_moment){times(cycle->ad_lift, basis_function(basis, LW_B_DEMAND)),
                                scaled(value[LW_DEMAND_TREND], cycle->ad_lift)};

    cycle->sold = times(stockout, has_trend ? plus(cycle->rate.flat,
                                                   scaled(0.5, times(cycle->rate.trend, stockout)))
                                            : cycle->rate.flat);
    cycle->spoiled = weighed(basis, LW_B_SPOILED, &cycle->rate, has_trend);
    cycle->shelved = plus(cycle->sold, cycle->spoiled);
    cycle->held = weighed(basis, LW_B_HELD, &cycle->rate, has_trend);
    cycle->financed = is_wanted(inputs, LW_CHARGE_RATE)
                          ? weighed(basis, LW_B_FINANCED, &cycle->rate, has_trend)
                          : constant(0);
    cycle->credit_float = is_wanted(inputs, LW_EARN_RATE)
                              ? weighed(basis, LW_B_FLOAT, &cycle->rate, has_trend)
                              : constant(0);
    compose_shortage(inputs, basis, cycle);
    cycle->order_qty = plus(cycle->shelved, cycle->backlog);
    cycle->end_discount = constant(1);
    if (value[LW_INFLATION] == 0)
        return;

    const real discount = basis_function(basis, LW_B_SHELF_DISCOUNT);
    cycle->sold = weighed(basis, LW_B_SOLD, &cycle->rate, has_trend);
    cycle->waiting = times(discount, cycle->waiting);
    cycle->lost = times(discount, cycle->lost);
    cycle->span = plus(basis_function(basis, LW_B_SOLD),
                       times(discount, basis_function(basis, LW_B_SHORTAGE_SPAN)));
    cycle->end_discount = times(discount, basis_function(basis, LW_B_SHORTAGE_DISCOUNT));
}

#endif
