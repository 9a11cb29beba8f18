/* The best policy of every case and tier, and of every supplier. */
#ifndef LW_ANALYSIS_ALTERNATIVES_H
#define LW_ANALYSIS_ALTERNATIVES_H

#include "supply/supplier_choice.h"

typedef struct {
    lw_result result;   /* a case's has its name and tier even if it has no policy */
    double from_qty;    /* where a case's tier begins */
    const char *detail; /* a case's meaning, or a supplier's code; borrowed */
    size_t place;       /* a supplier's, among the offers */
} lw_alternative;

typedef struct {
    lw_alternative *cases; /* on the winning supplier's terms */
    size_t case_count;
    lw_alternative *suppliers; /* best first; none unless there is a choice */
    size_t supplier_count;
} lw_alternatives;

lw_alternatives lw_find_alternatives(const lw_offers *offers, const lw_offer *winner,
                                     lw_proof_effort effort);
void lw_alternatives_free(lw_alternatives *alternatives);

#endif
