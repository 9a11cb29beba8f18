/* The stock curve while there is stock: dI/dt = -D(t) - G'(t) I(t), with I(t1) = 0. */
#ifndef LW_INVENTORY_SHELF_H
#define LW_INVENTORY_SHELF_H

#include "inventory/integral.h"
#include "scenario/inputs.h"

/* Stock may not need more than exp(this) units bought for one sold, or doubles would overflow. */
#define LW_MAX_DECAY_EXPONENT 200.0
/* At this exponent 95% of a delivery has spoiled, and longer cycles are hardly worth a look. */
#define LW_SPOILT_EXPONENT 3.0

/* G(t) = scale max(t - fresh_time, 0)^shape; the literal form drops the max. Time is in years. */
typedef struct {
    double scale, shape, fresh_time;
    bool is_literal;
    double discount_rate; /* r, in w(t) = exp(-r t) */
} lw_decay;

lw_decay lw_decay_of(const lw_inputs *inputs);
/* G(t) */
double lw_decay_exponent(const lw_decay *decay, double time);
/* exp(G(t) - G(0)) - 1: the units that spoil for each one that is sold at that time. */
double lw_extra_bought(const lw_decay *decay, double time);
/* When G has risen by `exponent` from 0, or from G(0) if that is lower; infinite without decay. */
double lw_decay_time(const lw_decay *decay, double exponent);

/* For a shelf that empties at t1. */
typedef struct {
    lw_moment spoiled; /* S less the units sold */
    lw_moment held;    /* H(0), the integral of I w */
    double carried;    /* the integral of exp(G(0) - G) w: what one more unit shelved adds to H */
} lw_shelf;

lw_shelf lw_shelf_until(const lw_decay *decay, double stockout_time);

/* The stockout time for a shelf that starts with `units`; NaN if it has not emptied by `latest`. */
double lw_shelf_duration(const lw_decay *decay, lw_moment rate, double units, double latest);

/* I(t), for a demand of rate.flat + rate.trend t. */
double lw_shelf_level(const lw_decay *decay, lw_moment rate, double stockout_time, double time);

/* Whether lw_shelf_until needs quadrature, which takes a thousand times as long. */
bool lw_shelf_is_slow(const lw_decay *decay, double stockout_time);

#endif
