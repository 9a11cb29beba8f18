#include "inventory/interval_arithmetic.h"
#include "models/accounts.h"

#include "models/ledgers.h"

void lw_account_enclosures(const lw_ledger *ledger, const lw_basis_enclosure *basis,
                           lw_enclosure totals[LW_TOTAL_COUNT])
{
    total_books(ledger, basis, totals);
}
