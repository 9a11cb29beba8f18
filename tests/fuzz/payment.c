#include "importers/read/payment.h"
#include "fuzz/fuzz.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = as_string(data, size);
    lw_payment payment;
    if (lw_payment_read(text, &payment))
        require(payment.credit_days >= 0 && isfinite(payment.credit_days) &&
                !(payment.discount_days > payment.credit_days) && !(payment.cash_discount < 0) &&
                !(payment.cash_discount >= 1));
    free(text);
    return 0;
}
