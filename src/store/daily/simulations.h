/* Simulations, kept for the history. Call this within a transaction; see store.h. */
#ifndef LW_STORE_DAILY_SIMULATIONS_H
#define LW_STORE_DAILY_SIMULATIONS_H

#include "daily/simulation.h"
#include "store/store.h"

typedef struct {
    long first_day, last_day;
    long seed; /* -1 if the demand was recorded sales */
} lw_simulated_period;

void lw_simulation_insert(lw_store *store, int64_t journal_id, int revision,
                          const lw_simulated_period *period, const char *rule,
                          const lw_simulated *found);

#endif
