#include "support/check.h"

#include "models/registry.h"
#include "solver/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static gsl_rng *generator;

void check_close(double actual, double expected, double relative, const char *file, int line)
{
    if (fabs(actual - expected) <= relative * fabs(expected))
        return;
    print_error("%.15g is not within %g of %.15g\n", actual, relative, expected);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part))
        return;
    print_error("\"%s\" does not contain \"%s\"\n", text, part);
    _fail(file, line);
}

int start_tests(void **state)
{
    (void)state;
    lw_numerics_start();
    generator = gsl_rng_alloc(gsl_rng_mt19937);
    return generator ? 0 : 1;
}

int stop_tests(void **state)
{
    (void)state;
    gsl_rng_free(generator);
    return 0;
}

gsl_rng *seeded(unsigned long seed)
{
    gsl_rng_set(generator, seed);
    return generator;
}

unsigned long trials(unsigned long usual)
{
    const char *scale = getenv("LOTWISE_TEST_SCALE");
    return usual * (scale ? strtoul(scale, NULL, 10) : 1);
}

lw_inputs inputs_from(const char *assignments)
{
    lw_spec spec = {0};
    lw_inputs inputs = {0};
    lw_error error;
    const bool ok =
        lw_spec_assign_all(&spec, assignments, &error) && lw_resolve(&spec, &inputs, &error);
    lw_spec_free(&spec);
    if (!ok)
        fail_msg("%s", error.message);
    return inputs;
}

lw_result solved(const char *assignments)
{
    const lw_inputs inputs = inputs_from(assignments);
    lw_result result;
    lw_solve(&inputs, &result);
    return result;
}
