/* The integrals of a shortage; docs/models.md has the equations.
 *
 * Without discounting they are moments of 1 / (1 + a u), which a recurrence gives exactly.
 * Discounting is expanded as a series in those moments, or if it is heavy left to GSL's adaptive
 * quadrature.
 *
 * Invariant: the length is not negative. */
#include "inventory/shortage.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>

/* Up to this, discount_rate times length is expanded as a series of at most MAX_TERMS terms. */
#define SERIES_MAX_DISCOUNT 3.0
enum {
    MAX_TERMS = 32
};

/* stay[k] is the integral of u^k / (1 + a u) over [0, 1], for k up to `last`. Neighbours obey
 * stay[k - 1] + a stay[k] = 1 / k, which is followed in the direction that keeps digits. */
static void staying_moments(double a, int last, double *stay)
{
    if (a > 0.3) { /* each step up then multiplies an error by less than 3.4, and its weight falls
                      faster */
        stay[0] = log1p(a) / a;
        for (int k = 1; k <= last; k++)
            stay[k] = (1.0 / k - stay[k - 1]) / a;
        return;
    }
    stay[last] = 0;
    double term = 1;
    for (int n = last + 1; fabs(term) > LW_NEGLIGIBLE; n++) {
        stay[last] += term / n;
        term *= -a;
    }
    for (int k = last; k > 0; k--)
        stay[k - 1] = 1.0 / k - a * stay[k];
}

static void discount_by_series(lw_shortage *shortage, double impatience, double rate, double length)
{
    double weight[MAX_TERMS] = {1}; /* (rate length)^m / m! */
    int terms = 1;
    for (; terms < MAX_TERMS && fabs(weight[terms - 1] * rate * length) > LW_NEGLIGIBLE; terms++)
        weight[terms] = weight[terms - 1] * rate * length / terms;
    double stay[MAX_TERMS + 2];
    staying_moments(impatience * length, terms + 1, stay);

    const double flat = shortage->discount * length * length;
    const double trend = flat * length;
    for (int m = 0; m < terms; m++) {
        shortage->waiting.flat += flat * weight[m] * stay[m + 1] / (m + 1);
        shortage->waiting.trend += trend * weight[m] * stay[m + 2] / (m + 1);
        shortage->lost.flat += flat * impatience * weight[m] * stay[m + 1];
        shortage->lost.trend += trend * impatience * weight[m] * stay[m + 2];
    }
    shortage->backlog = (lw_moment){length * stay[0], length * length * stay[1]};
}

typedef struct {
    double impatience, rate, length;
    bool has_trend;
} shortage_integrand;

/* The variable of integration is the backlog from a demand of 1 up to some wait. That spreads out
 * the short waits, where nearly all impatient customers who stay are found. */
static double wait_at(double backlog, const shortage_integrand *shortage)
{
    return shortage->impatience > 0 ? expm1(shortage->impatience * backlog) / shortage->impatience
                                    : backlog;
}

/* Demand that faces this wait, discounted from when it comes. */
static double arriving(double wait, const shortage_integrand *shortage)
{
    return (shortage->has_trend ? wait : 1) * exp(-shortage->rate * (shortage->length - wait));
}

static double waiting(double backlog, void *context)
{
    const shortage_integrand *shortage = context;
    const double wait = wait_at(backlog, shortage);
    return arriving(wait, shortage) * -expm1(-shortage->rate * wait) / shortage->rate;
}

static double leaving(double backlog, void *context)
{
    const shortage_integrand *shortage = context;
    const double wait = wait_at(backlog, shortage);
    return arriving(wait, shortage) * shortage->impatience * wait;
}

static void discount_by_quadrature(lw_shortage *shortage, double impatience, double rate,
                                   double length)
{
    shortage_integrand flat = {impatience, rate, length, false};
    shortage_integrand trend = {impatience, rate, length, true};
    double stay[2];
    staying_moments(impatience * length, 1, stay);
    shortage->backlog = (lw_moment){length * stay[0], length * length * stay[1]};
    const double end = shortage->backlog.flat;
    shortage->waiting =
        (lw_moment){lw_integrate(waiting, &flat, 0, end), lw_integrate(waiting, &trend, 0, end)};
    shortage->lost =
        (lw_moment){lw_integrate(leaving, &flat, 0, end), lw_integrate(leaving, &trend, 0, end)};
}

lw_shortage lw_shortage_lasting(double impatience, double discount_rate, double length)
{
    assert(!(length < 0));
    if (length == 0)
        return (lw_shortage){.discount = 1};
    const lw_discounted time = lw_discount(discount_rate, length);
    lw_shortage shortage = {.span = time.power[0], .discount = time.discount};
    if (fabs(discount_rate * length) <= SERIES_MAX_DISCOUNT)
        discount_by_series(&shortage, impatience, discount_rate, length);
    else
        discount_by_quadrature(&shortage, impatience, discount_rate, length);
    return shortage;
}
