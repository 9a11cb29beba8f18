/* A plain search to check the solver against: a grid, then random walks from its best points. */
#ifndef TESTS_SUPPORT_DENSE_H
#define TESTS_SUPPORT_DENSE_H

#include "inventory/cycle.h"
#include "scenario/inputs.h"

#include <gsl/gsl_rng.h>

typedef struct {
    double gain; /* minus infinity if no feasible policy turned up */
    lw_policy policy;
} dense_best;

dense_best dense_search(const lw_inputs *inputs, gsl_rng *rng);

#endif
