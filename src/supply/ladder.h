/* Turns a ladder of quotes into offers for a scenario. */
#ifndef LW_SUPPLY_LADDER_H
#define LW_SUPPLY_LADDER_H

#include "supply/quote.h"
#include "supply/supplier_choice.h"

/* Money in the rungs and the defaults is in the home currency. */
typedef struct {
    lw_quote *rungs; /* by rising quantity; their blanks get filled in */
    size_t count;
    lw_quote defaults; /* the supplier's */
    bool has_defaults;
} lw_ladder;

/* Quoted fields win over the scenario's, and `overrides` over both.
 *
 * Prices and credit periods become breaks. Where any other term changes along the ladder, such as
 * the pack or the order fee, each segment becomes an offer of its own. */
void lw_add_ladder(lw_offers *offers, const lw_spec *scenario, const lw_spec *overrides,
                   const lw_ladder *ladder);

#endif
