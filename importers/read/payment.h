/* Payment terms as suppliers spell them: "Net 30", "2/10 n/30", "14 Tage 2% Skonto, 30 Tage netto".
 */
#ifndef LW_IMPORTERS_READ_PAYMENT_H
#define LW_IMPORTERS_READ_PAYMENT_H

#include <stdbool.h>

typedef struct {
    double credit_days;
    double cash_discount, discount_days; /* NaN without a discount */
    const char *assumption;              /* what had to be approximated; NULL if nothing */
} lw_payment;

/* False for anything that is not a known spelling. */
bool lw_payment_read(const char *cell, lw_payment *payment);

#endif
