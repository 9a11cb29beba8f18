/* One order cycle under a policy: the quantities that every model's ledger is built from. */
#ifndef LW_INVENTORY_CYCLE_H
#define LW_INVENTORY_CYCLE_H

#include "inventory/integral.h"

typedef struct {
    double stockout_time;   /* t1 */
    double shortage_length; /* T - t1 */
    double price;           /* p; 0 without one */
    double ads;             /* A */
} lw_policy;

typedef struct {
    lw_policy policy;
    double length;    /* T */
    double ad_lift;   /* A^nu */
    lw_moment rate;   /* D(t) = rate.flat + rate.trend t */
    double shelved;   /* S */
    double backlog;   /* R */
    double order_qty; /* Q = S + R */
    double spoiled;   /* S less the demand up to t1 */
    /* The rest are weighted by w(t). */
    double sold;         /* demand up to t1 */
    double held;         /* H(0) */
    double financed;     /* H(M) */
    double waiting;      /* Wait */
    double lost;         /* Lost */
    double credit_float; /* Float */
    double span;         /* L, the integral of w over the cycle */
    double end_discount; /* w(T) */
} lw_cycle;

/* Units demanded from the start of the cycle until `time`. */
static inline double lw_cycle_demand(const lw_cycle *cycle, double time)
{
    return time * (cycle->rate.flat + cycle->rate.trend * time / 2);
}

#endif
