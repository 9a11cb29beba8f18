/* Prices a policy under inputs other than those it was made for.
 *
 * What is kept is what a buyer acts on: the order size, the backorders at which a delivery is due,
 * the supplier, and any price or advertising level that those inputs leave open. The interval
 * between orders follows from demand. */
#ifndef LW_ANALYSIS_EVALUATE_POLICY_H
#define LW_ANALYSIS_EVALUATE_POLICY_H

#include "supply/supplier_choice.h"

/* `priced` is infeasible, with the reason, if the policy breaks a limit. `change` may be NULL. */
void lw_evaluate_under(const lw_offers *offers, const lw_input_change *change,
                       const lw_result *policy, lw_result *priced);

/* The same, but an order may outlast its shelf life, and pays for what it then throws away. */
void lw_evaluate_with_unsold(const lw_offers *offers, const lw_input_change *change,
                             const lw_result *policy, lw_result *priced);

/* For a policy that breaks a limit: the first feasible one on the way from it to `optimum`. */
void lw_evaluate_nearest(const lw_offers *offers, const lw_input_change *change,
                         const lw_result *policy, const lw_result *optimum, lw_result *priced);

#endif
