/* Links a scenario to the stored quotes for its item. */
#ifndef LW_APP_SOURCING_H
#define LW_APP_SOURCING_H

#include "analysis/problem.h"
#include "base/date.h"
#include "store/scenarios.h"

/* Adds an offer for each ladder in force on `day` that the scenario's `supplier` allows, or, if
 * there is none, the scenario as it stands. Call it within a transaction. */
void lw_gather_offers(lw_store *store, const lw_scenario *scenario, const lw_spec *overrides,
                      const lw_date *day, lw_problem *problem);

#endif
