/* What depends on the size of an order: price and credit tiers, freight and packs. */
#ifndef LW_INVENTORY_TARIFF_H
#define LW_INVENTORY_TARIFF_H

#include "base/span.h"
#include "scenario/inputs.h"

/* Free delivery may cut each of a supplier's prices twice: with and without the cash discount. */
#define LW_MAX_TIERS (2 * LW_MAX_BREAKS + 1 + 2 * (LW_MAX_BREAKS + 1))

/* A charge of fixed + per_unit Q. */
typedef struct {
    double fixed, per_unit;
} lw_charge;

/* A range of order sizes with no price or credit break inside. */
typedef struct {
    lw_span quantity;
    lw_charge goods; /* incremental breaks give it a fixed part */
    double credit_period;
    double fee[2]; /* for the delivery, by whether the cash discount is taken off the goods */
} lw_tier;

/* Fills `tiers` in rising order and returns their number, at least 1. */
size_t lw_tiers(const lw_inputs *inputs, lw_tier tiers[LW_MAX_TIERS]);
/* The same for an order that is a delivery by itself: it bears the whole fee, and a new tier starts
 * where its goods reach free delivery. */
size_t lw_tiers_alone(const lw_inputs *inputs, lw_tier tiers[LW_MAX_TIERS]);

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
