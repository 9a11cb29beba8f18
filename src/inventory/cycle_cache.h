/* Measures a policy's cycle from the integrals of shelf.h and shortage.h. */
#ifndef LW_INVENTORY_CYCLE_CACHE_H
#define LW_INVENTORY_CYCLE_CACHE_H

#include "inventory/basis.h"
#include "inventory/cycle.h"
#include "inventory/shelf.h"
#include "inventory/shortage.h"

/* All that depends on one time on the shelf. */
typedef struct {
    double time;
    lw_shelf shelf;
    lw_shelf financed; /* the same, discounted as the model's interest is */
    lw_discounted demand;
} lw_shelf_integrals;

enum {
    LW_MEMO_SIZE = 4
};

/* Measures the cycles of one scenario. A search varies one decision at a time, so the cache
 * remembers its last few integrals. It borrows `inputs`, and belongs to one thread. */
typedef struct {
    const lw_inputs *inputs;
    lw_decay decay;
    lw_shelf_integrals shelves[LW_MEMO_SIZE];
    lw_shelf_integrals due;
    double shortage_lengths[LW_MEMO_SIZE];
    lw_shortage shortages[LW_MEMO_SIZE];
    unsigned next_shelf, next_shortage;
    double price, demand; /* the last f(p) */
    double ads, ad_lift;  /* the last A^nu */
    long evaluations;
    long effort; /* the same, with slow integrals counted by their time */
} lw_cycle_cache;

void lw_cycle_cache_start(lw_cycle_cache *cache, const lw_inputs *inputs);
void lw_measure_basis(lw_cycle_cache *cache, const lw_policy *policy, double credit_period,
                      lw_basis *basis);
void lw_measure_cycle(lw_cycle_cache *cache, const lw_policy *policy, double credit_period,
                      lw_cycle *cycle);

/* Shelves `units` more than the cycle can sell. What decay leaves of them is thrown away at t1. */
void lw_add_unsold(lw_cycle_cache *cache, double credit_period, double units, lw_cycle *cycle);

/* How long `units` last on the shelf at this price and advertising; NaN if for ever. */
double lw_time_to_sell(const lw_inputs *inputs, double units, double price, double ads);

/* Stock at `time`; negative for customers waiting. */
double lw_cycle_stock(const lw_cycle_cache *cache, const lw_cycle *cycle, double time);

#endif
