/* Runs a model's ledger: for its books, their derivatives, or enclosures of them. */
#ifndef LW_MODELS_ACCOUNTS_H
#define LW_MODELS_ACCOUNTS_H

#include "inventory/cycle.h"
#include "inventory/ledger.h"

void lw_account(const lw_ledger *ledger, const lw_cycle *cycle, lw_books *books);

/* `place` gives each decision's place among the free ones, or -1; there may be that many or fewer.
 * The conditions are filled in only for a model that has them. */
typedef void lw_jet_account(const lw_ledger *ledger, const lw_basis_derivatives *basis,
                            const int place[LW_MAX_AXES], lw_jet totals[LW_TOTAL_COUNT]);
lw_jet_account lw_account_jets_2, lw_account_jets_3, lw_account_jets_4;

void lw_account_enclosures(const lw_ledger *ledger, const lw_basis_enclosure *basis,
                           lw_enclosure totals[LW_TOTAL_COUNT]);

#endif
