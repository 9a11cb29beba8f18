/* Links a scenario to the stored quotes for its item. */
#ifndef LW_APP_CATALOGUE_ITEM_TERMS_H
#define LW_APP_CATALOGUE_ITEM_TERMS_H

#include "app/catalogue/day_cache.h"
#include "base/date.h"
#include "store/catalogue/quotes.h"
#include "store/catalogue/scenarios.h"
#include "supply/ladder.h"

/* What the database says about one scenario on one day: its suppliers' terms, in the home currency,
 * the defaults, and its sales. */
typedef struct {
    lw_quotes quotes; /* the ladders point into these */
    lw_ladder *ladders;
    size_t ladder_count;
    lw_remarks warnings;
    lw_remarks fault; /* with no ladders: why the scenario's own terms will not do either */
    lw_day_cache *shop;
    lw_terms_version version;
    int64_t item; /* 0 if there is none; these three are read as far as was asked */
    int64_t sales_stamp;
    lw_item_sales sales;
    bool follows_sales; /* it has those, and no demand of its own */
} lw_item_terms;

typedef enum {
    LW_READ_NO_SALES,     /* enough to tell whether a run is outdated */
    LW_READ_NEEDED_SALES, /* those of an item that follows them */
    LW_READ_SALES
} lw_sales_reading;

/* Finds the ladders in force that the scenario's `supplier` allows. Call it within a transaction.
 */
lw_item_terms lw_read_item_terms(lw_store *store, const lw_scenario *scenario,
                                 const lw_spec *overrides, const lw_date *day,
                                 lw_sales_reading reading);

/* Adds an offer for each ladder, or else the scenario as it stands. It needs no database, so any
 * thread may do it; the terms are freed on the thread that read them. */
void lw_make_offers(lw_item_terms *terms, const lw_spec *scenario, const lw_spec *overrides,
                    lw_offers *offers);
void lw_item_terms_free(lw_item_terms *terms);

/* The same, and gives offers that follow the sales their demand. */
void lw_make_steady_offers(lw_item_terms *terms, const lw_spec *scenario, const lw_spec *overrides,
                           lw_offers *offers);

#endif
