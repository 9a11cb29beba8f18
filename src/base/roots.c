#include "base/roots.h"

#include "base/memory.h"
#include "base/span.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

enum {
    MAX_ITERATIONS = 200 /* Brent's method needs a dozen; this only bounds the loop */
};

double lw_first_root(double (*function)(double, void *), void *context, double guess, double limit)
{
    double end = lw_min(limit, guess);
    while (end < limit && function(end, context) < 0)
        end = lw_min(limit, 4 * end);

    gsl_function problem = {function, context};
    gsl_root_fsolver *solver = lw_allocated(gsl_root_fsolver_alloc(gsl_root_fsolver_brent));
    int status = gsl_root_fsolver_set(solver, &problem, 0, end);
    for (int i = 0; status == GSL_SUCCESS && i < MAX_ITERATIONS; i++) {
        status = gsl_root_fsolver_iterate(solver);
        if (gsl_root_test_interval(gsl_root_fsolver_x_lower(solver),
                                   gsl_root_fsolver_x_upper(solver), 0, 1e-14) == GSL_SUCCESS)
            break;
    }
    const double root = status == GSL_SUCCESS ? gsl_root_fsolver_root(solver) : NAN;
    gsl_root_fsolver_free(solver);
    return root;
}
