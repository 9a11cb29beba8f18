/* What depends on the size of an order: price and credit tiers, freight and packs. */
#ifndef LW_INVENTORY_TARIFF_H
#define LW_INVENTORY_TARIFF_H

#include "base/span.h"
#include "scenario/inputs.h"

#define LW_MAX_TIERS (2 * LW_MAX_BREAKS + 1)

/* A charge of fixed + per_unit Q. */
typedef struct {
    double fixed, per_unit;
} lw_charge;

/* A range of order sizes with no price or credit break inside. */
typedef struct {
    lw_span quantity;
    lw_charge goods; /* incremental breaks give it a fixed part */
    double credit_period;
} lw_tier;

/* Fills `tiers` in rising order and returns their number, at least 1. */
size_t lw_tiers(const lw_inputs *inputs, lw_tier tiers[LW_MAX_TIERS]);

/* A range of order sizes over which freight is one straight line. */
typedef struct {
    lw_span quantity;
    lw_span neighbours; /* where the load before ends, and the next begins */
    lw_charge charge;
    double trucks;
} lw_load;

/* The load that holds this order size. */
lw_load lw_load_of(const lw_inputs *inputs, double quantity);

/* A line that freight never falls below within `quantity`; freight itself if that is one load. */
lw_charge lw_freight_floor(const lw_inputs *inputs, lw_span quantity);

/* Moves both ends inwards to whole packs. False if no order is left. */
bool lw_fit_to_packs(const lw_inputs *inputs, lw_span *quantity);

#endif
