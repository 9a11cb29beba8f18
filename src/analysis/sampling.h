/* How unsure a planner is of some parameters, and draws from that. */
#ifndef LW_ANALYSIS_SAMPLING_H
#define LW_ANALYSIS_SAMPLING_H

#include "scenario/inputs.h"

enum {
    LW_MAX_UNCERTAINTIES = 12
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
} lw_uncertainty;

typedef struct {
    lw_uncertainty items[LW_MAX_UNCERTAINTIES];
    size_t count;
} lw_uncertainties;

/* What follows a leading +- or its like; NULL if there is none. */
const char *lw_after_plus_minus(const char *text);
/* Rewrites each ".." as ":", so that both ways to write a range read alike. */
void lw_dots_to_colons(char *text);

/* Adds "key=RANGE". A range is LOW..HIGH, LOW..LIKELY..HIGH, or +-AMOUNT about the value in `base`,
 * and may follow uniform:, triangular: or normal:. */
bool lw_uncertainties_add(lw_uncertainties *uncertainties, const char *text, const lw_inputs *base,
                          lw_error *error);

/* A Latin hypercube: `count` rows with a number for each uncertainty. The caller frees it. */
double *lw_draw_samples(const lw_uncertainties *uncertainties, size_t count, unsigned long seed);

void lw_apply_sample(const lw_uncertainties *uncertainties, const double *row, lw_inputs *inputs);

typedef struct {
    lw_uncertainties uncertainties;
    size_t samples;
    unsigned long seed;
} lw_risk_request;

#endif
