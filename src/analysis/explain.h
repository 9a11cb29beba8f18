/* Says why an answer is what it is, by solving the nearby questions. */
#ifndef LW_ANALYSIS_EXPLAIN_H
#define LW_ANALYSIS_EXPLAIN_H

#include "supply/supplier_choice.h"

/* Adds notes to `result`, which `offer` gave: what each pin and limit costs, and what the next
 * break, the other way to pay and the next best supplier would bring. */
void lw_explain(const lw_offers *offers, const lw_offer *offer, lw_proof_effort effort,
                lw_result *result);

#endif
