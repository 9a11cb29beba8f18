#include "store/daily/simulations.h"

#include "store/sql.h"

void lw_simulation_insert(lw_store *store, int64_t journal_id, int revision,
                          const lw_simulated_period *period, const char *rule,
                          const lw_simulated *found)
{
    lw_sql_run(store,
               lw_sql(store,
                      "INSERT INTO simulation VALUES (?, ?, ?, ?, ?, nullif(?, -1), ?, ?, ?)",
                      "intyyiddd", journal_id, revision, rule, period->first_day, period->last_day,
                      (int64_t)period->seed, found->profit, found->fill_rate, found->waste));
}
