/* The equations of docs/models.md written out a second time, by plain quadrature, sharing no
 * arithmetic with the product. Slow, and good to about 1e-9. */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include "scenario/result.h"

typedef struct {
    double gain;  /* profit or negated cost; minus infinity if the policy breaks a rule */
    double gross; /* the yearly size of the terms, which sets the rounding */
    double order_qty;
} oracle_verdict;

/* Prices the policy in a solved result, and checks it against every limit and pin. */
oracle_verdict oracle_judge(const lw_inputs *inputs, const lw_result *result);

#endif
