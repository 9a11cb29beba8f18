/* The limits, pins and search bounds of a scenario, as one span for each decision. */
#ifndef LW_SOLVER_DOMAIN_H
#define LW_SOLVER_DOMAIN_H

#include "base/span.h"
#include "scenario/inputs.h"

/* About three seconds. It binds only when ordering is free. */
#define LW_MIN_CYCLE 1e-7

typedef struct {
    lw_span cycle, stockout, shortage, price, ads;
    lw_span quantity; /* before packs */
} lw_domain;

/* Spans may come out empty; lw_explain_infeasibility then says why. */
lw_domain lw_domain_of(const lw_inputs *inputs);

/* The same with other bounds on a cycle that is not pinned. */
lw_domain lw_domain_within(const lw_inputs *inputs, lw_span cycles);

/* False when pins leave nothing to choose. */
bool lw_has_freedom(const lw_inputs *inputs);

#endif
