/* Moments of exp(-rate t), by the recurrence that integration by parts gives, run in its stable
 * direction; and 21-point Gauss-Kronrod quadrature (QUADPACK's QAG, through GSL). */
#include "inventory/integral.h"

#include "base/memory.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>

/* Statuses are checked where they are returned. Memory is not: GSL uses some of it unchecked. */
static void on_gsl_error(const char *reason, const char *file, int line, int status)
{
    (void)reason;
    (void)file;
    (void)line;
    if (status == GSL_ENOMEM)
        lw_allocated(NULL);
}

void lw_numerics_start(void)
{
    gsl_set_error_handler(on_gsl_error);
}

lw_discounted lw_discount(double rate, double end)
{
    if (rate == 0)
        return (lw_discounted){{end, end * end / 2, end * end * end / 3}, 1};
    const double exponent = rate * end;
    const double discount = exp(-exponent);
    double unit[3]; /* the same integrals over [0, 1] */
    if (fabs(exponent) > 1) {
        unit[0] = (1 - discount) / exponent;
        unit[1] = (unit[0] - discount) / exponent;
        unit[2] = (2 * unit[1] - discount) / exponent;
    } else {
        /* Upwards the recurrence cancels here, so sum the last as a series and go down. */
        double sum = 0;
        double term = 1.0 / 3;
        for (int n = 4; fabs(term) > LW_NEGLIGIBLE; n++) {
            sum += term;
            term *= exponent / n;
        }
        unit[2] = sum * discount;
        unit[1] = (exponent * unit[2] + discount) / 2;
        unit[0] = exponent * unit[1] + discount;
    }
    return (lw_discounted){{end * unit[0], end * end * unit[1], end * end * end * unit[2]},
                           discount};
}

double lw_integrate(double (*integrand)(double, void *), void *context, double from, double to)
{
    enum {
        INTERVALS = 100
    };
    if (to <= from)
        return 0;
    gsl_integration_workspace *workspace = lw_allocated(gsl_integration_workspace_alloc(INTERVALS));
    const gsl_function function = {integrand, context};
    double result = NAN;
    double error = 0;
    const int status = gsl_integration_qag(&function, from, to, 0, 1e-12, INTERVALS,
                                           GSL_INTEG_GAUSS21, workspace, &result, &error);
    gsl_integration_workspace_free(workspace);
    /* When rounding keeps GSL from the tolerance it still gives its best result and an error. */
    return status == GSL_SUCCESS || error <= 1e-9 * fabs(result) ? result : NAN;
}
