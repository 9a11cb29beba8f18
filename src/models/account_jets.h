/* The body of account_jets_N.c, which sets JET_AXES and names the function JET_ACCOUNT. The work
 * grows with the square of the axes, so each number of them has its own code. */
#ifndef LW_MODELS_ACCOUNT_JETS_H
#define LW_MODELS_ACCOUNT_JETS_H

#include "inventory/jet_arithmetic.h"
#include "models/accounts.h"

#include "models/ledgers.h"

void JET_ACCOUNT(const lw_ledger *ledger, const lw_basis_derivatives *basis,
                 const int place[LW_MAX_AXES], lw_jet totals[LW_TOTAL_COUNT])
{
    real jets[LW_TOTAL_COUNT];
    total_books(ledger, &(real_basis){basis, place}, jets);
    for (int total = 0;
         total < (ledger->inputs->model->unmet_condition ? LW_TOTAL_COUNT : LW_CONDITION);
         total++) {
        totals[total].value = jets[total].at[0];
        LW_UNROLLED
        for (int i = 0; i < JET_AXES; i++) {
            totals[total].gradient[i] = jets[total].at[1 + i];
            LW_UNROLLED
            for (int j = 0; j <= i; j++)
                totals[total].hessian[i][j] = totals[total].hessian[j][i] =
                    jets[total].at[JET_HESSIAN + i * (i + 1) / 2 + j];
        }
    }
}

#endif
