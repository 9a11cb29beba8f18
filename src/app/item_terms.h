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
    lw_remarks warnings;
    lw_remarks fault; /* with no ladders: why the scenario's own terms will not do either */
} lw_item_terms;

/* Finds the ladders in force that the scenario's `supplier` allows. Call it within a transaction.
 */
lw_item_terms lw_read_item_terms(lw_store *store, const lw_scenario *scenario,
                                 const lw_spec *overrides, const lw_date *day);

/* Adds an offer for each ladder, or else the scenario as it stands, and frees the terms. It needs
 * no database, so any thread may do it. */
void lw_make_offers(lw_item_terms *terms, const lw_spec *scenario, const lw_spec *overrides,
                    lw_offers *offers);
void lw_item_terms_free(lw_item_terms *terms);

/* Both steps, on today's terms. */
void lw_gather_offers(lw_store *store, const lw_scenario *scenario, const lw_spec *overrides,
                      lw_offers *offers);

#endif
