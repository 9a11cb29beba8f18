/* How unsure a planner is of some parameters, and draws from that. */
#ifndef LW_ANALYSIS_SAMPLING_H
#define LW_ANALYSIS_SAMPLING_H

#include "scenario/inputs.h"

enum {
    LW_MAX_DOUBTS = 12
};

typedef enum {
    LW_UNIFORM,
    LW_TRIANGULAR,
    LW_NORMAL
} lw_distribution;

typedef struct {
    lw_parameter_id parameter;
    lw_distribution distribution;
    bool is_relative; /* the numbers are factors on each supplier's own value */
    lw_span span;     /* for a normal one, a standard deviation either side of the mean */
    double mode;
    double periods;
} lw_doubt;

typedef struct {
    lw_doubt items[LW_MAX_DOUBTS];
    size_t count;
} lw_doubts;

/* Adds "key=RANGE". A range is LOW..HIGH, LOW..LIKELY..HIGH, or +-AMOUNT about the value in `base`,
 * and may follow uniform:, triangular: or normal:. */
bool lw_doubts_add(lw_doubts *doubts, const char *text, const lw_inputs *base, lw_error *error);

/* A Latin hypercube: `count` rows with a number for each doubt. The caller frees it. */
double *lw_doubts_draw(const lw_doubts *doubts, size_t count, unsigned long seed);

void lw_doubts_apply(const lw_doubts *doubts, const double *row, lw_inputs *inputs);

#endif
