#include "inventory/plain_arithmetic.h"
#include "models/accounts.h"

#include "models/ledgers.h"

void lw_account(const lw_ledger *ledger, const lw_cycle *cycle, lw_books *books)
{
    keep_books(ledger, cycle, books);
}
