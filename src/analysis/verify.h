/* Recomputes a paper's printed figures. */
#ifndef LW_ANALYSIS_VERIFY_H
#define LW_ANALYSIS_VERIFY_H

#include "models/examples.h"
#include "scenario/inputs.h"
#include "scenario/result.h"
#include "solver/goal.h"

typedef struct {
    lw_result at_printed_policy;
    lw_result optimum;
    double delta; /* if the row prints one */
} lw_verification;

bool lw_load_example(const char *name, lw_inputs *inputs, lw_error *error);
bool lw_verify(const lw_printed_row *row, lw_proof_effort effort, lw_verification *found,
               lw_error *error);

#endif
