/* Seeded random scenarios, for property tests and the benchmark. */
#ifndef TESTS_SUPPORT_DRAW_H
#define TESTS_SUPPORT_DRAW_H

#include "scenario/inputs.h"

#include <gsl/gsl_rng.h>

typedef enum {
    DRAW_ORDINARY, /* items that a shop might stock */
    DRAW_WILD      /* also losses, steep trends, clashing limits, pins, no price */
} draw_style;

double draw_uniform(gsl_rng *rng, double low, double high);
double draw_log_uniform(gsl_rng *rng, double low, double high);
bool draw_chance(gsl_rng *rng, double probability);

/* Valid inputs. Cycles run from hours to years, and orders from 1 to 1e8 units. */
lw_inputs draw_scenario(gsl_rng *rng, const lw_model *model, draw_style style);

/* Prints the inputs as arguments for `lotwise solve`, to repeat a failure. */
void print_scenario(const lw_inputs *inputs);

#endif
