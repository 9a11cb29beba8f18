#include "solver/domain.h"

#include "inventory/demand.h"
#include "inventory/shelf.h"

#include <math.h>

static lw_span pinned(const lw_inputs *inputs, lw_parameter_id id, lw_span otherwise)
{
    return lw_is_given(inputs, id) ? (lw_span){inputs->value[id], inputs->value[id]} : otherwise;
}

lw_domain lw_domain_of(const lw_inputs *inputs)
{
    return lw_domain_within(inputs, (lw_span){LW_MIN_CYCLE, inputs->value[LW_MAX_CYCLE]});
}

lw_domain lw_domain_within(const lw_inputs *inputs, lw_span cycles)
{
    const double *value = inputs->value;
    const lw_span any = {0, INFINITY};
    const lw_decay decay = lw_decay_of(inputs);
    lw_domain domain = {.price = lw_price_span(inputs), .ads = {value[LW_ADS], value[LW_ADS]}};
    if (lw_is_auto(inputs, LW_ADS))
        domain.ads = (lw_span){1, value[LW_AD_ELASTICITY] > 0 ? value[LW_MAX_ADS] : 1};
    domain.quantity = lw_overlap(pinned(inputs, LW_ORDER_QTY, any),
                                 (lw_span){value[LW_MIN_ORDER], value[LW_MAX_ORDER]});

    /* max_cycle bounds the search only, so a pin overrides it. */
    domain.cycle =
        pinned(inputs, LW_CYCLE, (lw_span){cycles.low, lw_max(cycles.high, value[LW_STOCKOUT])});
    domain.cycle.high = lw_min(domain.cycle.high, lw_demand_end(inputs, domain.price.low));
    const double longest_shelf =
        lw_min(value[LW_SHELF_LIFE], lw_decay_time(&decay, LW_MAX_DECAY_EXPONENT));
    domain.stockout = lw_overlap(pinned(inputs, LW_STOCKOUT, any),
                                 (lw_span){0, lw_min(longest_shelf, domain.cycle.high)});
    if (lw_is_given(inputs, LW_BACKORDER_COST))
        domain.shortage = (lw_span){lw_max(0, domain.cycle.low - domain.stockout.high),
                                    lw_max(0, domain.cycle.high - domain.stockout.low)};
    else
        domain.stockout = lw_overlap(domain.stockout, domain.cycle);
    return domain;
}

bool lw_has_freedom(const lw_inputs *inputs)
{
    const bool may_run_short = lw_is_given(inputs, LW_BACKORDER_COST);
    const int time_pins = lw_is_given(inputs, LW_CYCLE) + lw_is_given(inputs, LW_STOCKOUT);
    const int free_times = may_run_short ? 2 - time_pins : time_pins == 0;
    return lw_has_any(inputs->automatic) || free_times > lw_is_given(inputs, LW_ORDER_QTY);
}
