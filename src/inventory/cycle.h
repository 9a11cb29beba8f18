/* One order cycle under a policy: the quantities that every model's ledger is built from. The
 * structs are macros so that each arithmetic can have them; see plain_arithmetic.h. */
#ifndef LW_INVENTORY_CYCLE_H
#define LW_INVENTORY_CYCLE_H

#include "inventory/integral.h"

#define LW_POLICY_OF(real)                                                                         \
    struct {                                                                                       \
        real stockout_time;   /* t1 */                                                             \
        real shortage_length; /* T - t1 */                                                         \
        real price;           /* p; 0 without one */                                               \
        real ads;             /* A */                                                              \
    }

/* Those from `sold` on are weighted by w(t). */
#define LW_CYCLE_OF(real, real_policy, real_moment)                                                \
    struct {                                                                                       \
        real_policy policy;                                                                        \
        real length;       /* T */                                                                 \
        real ad_lift;      /* A^nu */                                                              \
        real_moment rate;  /* D(t) = rate.flat + rate.trend t */                                   \
        real shelved;      /* S */                                                                 \
        real backlog;      /* R */                                                                 \
        real order_qty;    /* Q = S + R */                                                         \
        real spoiled;      /* S less the demand up to t1 */                                        \
        real sold;         /* demand up to t1 */                                                   \
        real held;         /* H(0) */                                                              \
        real financed;     /* H(M) */                                                              \
        real waiting;      /* Wait */                                                              \
        real lost;         /* Lost */                                                              \
        real credit_float; /* Float */                                                             \
        real span;         /* L, the integral of w over the cycle */                               \
        real end_discount; /* w(T) */                                                              \
    }

typedef LW_POLICY_OF(double) lw_policy;
typedef LW_CYCLE_OF(double, lw_policy, lw_moment) lw_cycle;

/* Units demanded from the start of the cycle until `time`. */
static inline double lw_cycle_demand(const lw_cycle *cycle, double time)
{
    return time * (cycle->rate.flat + cycle->rate.trend * time / 2);
}

#endif
