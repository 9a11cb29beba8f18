/* One scenario as every solver in the benchmark sees it. solvers.py loads this through ctypes. */
#ifndef TESTS_BENCH_CONTEST_H
#define TESTS_BENCH_CONTEST_H

#include <stdbool.h>

typedef struct {
    double gain; /* minus infinity if no feasible policy was found */
    double seconds;
    long evaluations;
} contest_outcome;

/* The model's name; NULL past the last. */
const char *contest_model(int model);

/* Makes the current scenario, without packs, and returns how many variables a peer searches; 0 if
 * it has no feasible policy. The variables run from 0 to 1. */
int contest_draw(int model, unsigned long seed);

/* What the peers minimise: lotwise's own objective, negated, or a penalty that leads back to the
 * feasible policies. */
double contest_loss(const double *variables);
double contest_gain(const double *variables);

contest_outcome contest_lotwise(void);
/* `algorithm` is NLopt's name for a global method, such as GN_CRS2_LM. */
contest_outcome contest_nlopt(const char *algorithm);

typedef struct {
    double seconds; /* with the full proof */
    bool has_packs;
    bool is_optimal; /* without a proof: neither the proof nor the dense search finds better */
    bool is_bounded; /* by concavity alone */
    bool is_proved;  /* to within 0.01% */
    bool is_beaten;  /* its bound, by the dense search */
} contest_audit;

/* Checks lotwise alone on a scenario as it is drawn, packs and all. */
contest_audit contest_prove(int model, unsigned long seed, bool is_wild);

#endif
