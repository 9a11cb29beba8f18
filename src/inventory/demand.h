/* How demand answers to price: f(p) in D(t) = A^nu (f(p) + g t). */
#ifndef LW_INVENTORY_DEMAND_H
#define LW_INVENTORY_DEMAND_H

#include "base/span.h"
#include "scenario/inputs.h"

/* f(p), in units a year. */
double lw_demand_at(const lw_inputs *inputs, double price);

/* D(0) = A^nu f(p) */
double lw_demand_rate(const lw_inputs *inputs, double price, double ads);

/* Where linear demand reaches 0; infinite for the other forms. */
double lw_choke_price(const lw_inputs *inputs);

/* The prices to search: one point unless price=auto, and 0 without a price. */
lw_span lw_price_span(const lw_inputs *inputs);

/* The best price if buying were the only cost. */
double lw_price_guess(const lw_inputs *inputs);

/* When falling demand reaches 0 at this price; infinite if it does not fall. */
double lw_demand_end(const lw_inputs *inputs, double price);

#endif
