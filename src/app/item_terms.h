/* Links a scenario to the stored quotes for its item. */
#ifndef LW_APP_ITEM_TERMS_H
#define LW_APP_ITEM_TERMS_H

#include "base/date.h"
#include "store/quotes.h"
#include "store/scenarios.h"
#include "supply/ladder.h"

/* What the database says about one scenario's suppliers on one day, in the home currency. */
typedef struct {
    lw_quotes quotes; /* the ladders point into these */
    lw_ladder *ladders;
    size_t ladder_count;
    lw_strings warnings;
    char *fault; /* with no ladders: why the scenario's own terms will not do either */
} lw_market;

/* Finds the ladders in force that the scenario's `supplier` allows. Call it within a transaction.
 */
lw_market lw_read_market(lw_store *store, const lw_scenario *scenario, const lw_spec *overrides,
                         const lw_date *day);

/* Adds an offer for each ladder, or else the scenario as it stands, and frees the market. It needs
 * no database, so any thread may do it. */
void lw_pose_offers(lw_market *market, const lw_spec *scenario, const lw_spec *overrides,
                    lw_problem *problem);
void lw_market_free(lw_market *market);

/* Both steps, on today's terms. */
void lw_gather_offers(lw_store *store, const lw_scenario *scenario, const lw_spec *overrides,
                      lw_problem *problem);

#endif
