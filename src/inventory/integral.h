/* Integrals that the shelf and the shortage share. */
#ifndef LW_INVENTORY_INTEGRAL_H
#define LW_INVENTORY_INTEGRAL_H

/* Demand is linear in time, so each integral over it is kept as two: one for a demand of 1 and one
 * for a demand of t. Price and advertising then change without integrating again. */
#define LW_MOMENT_OF(real)                                                                         \
    struct {                                                                                       \
        real flat, trend;                                                                          \
    }
typedef LW_MOMENT_OF(double) lw_moment;

/* No integral is further out than this, beside the terms that it is the sum of: by any method, and
 * by a series or closed form. */
#define LW_INTEGRAL_ERROR 2e-9
#define LW_SERIES_ERROR 2e-11

/* A series stops at a term this small beside its sum. */
#define LW_NEGLIGIBLE 1e-17

/* The integrals of t^k exp(-rate t) over [0, end], for k = 0, 1, 2. Exact as the rate goes to 0. */
typedef struct {
    double power[3];
    double discount; /* exp(-rate end) */
} lw_discounted;

lw_discounted lw_discount(double rate, double end);

/* Adaptive quadrature, to about 1e-12. NaN if the integrand is not finite. */
double lw_integrate(double (*integrand)(double, void *), void *context, double from, double to);

/* Call once before any function that uses GSL. It replaces the GSL handler that aborts. */
void lw_numerics_start(void);

#endif
