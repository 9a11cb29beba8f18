/* The integrals of the stock curve; docs/models.md has the equations.
 *
 * Constant decay has a closed form. Weibull decay, and constant decay where that form would cancel,
 * are summed as power series in G. Where a series would alternate and lose digits, GSL's adaptive
 * quadrature takes over. All three agree to about 1e-12.
 *
 * Invariant: the time on the shelf is not negative. */
#include "inventory/shelf.h"

#include "base/roots.h"
#include "base/span.h"

#include <assert.h>
#include <math.h>

/* Past these the series alternate and lose digits, and quadrature takes over. */
#define SERIES_MAX_DISCOUNT 8.0
#define SERIES_MAX_LITERAL 5.0

lw_decay lw_decay_of(const lw_inputs *inputs)
{
    const double *value = inputs->value;
    const bool decays = value[LW_DECAY] > 0;
    const double shape = decays ? value[LW_DECAY_SHAPE] : 1;
    return (lw_decay){
        /* With decay=2%/day the Weibull clock runs in days. */
        .scale = value[LW_DECAY] * (shape == 1 ? 1 : pow(inputs->periods[LW_DECAY], shape - 1)),
        .shape = shape,
        .fresh_time = decays ? value[LW_FRESH_TIME] : 0,
        .is_literal = decays && value[LW_WEIBULL_FORM] == LW_LITERAL,
        .discount_rate = value[LW_INFLATION],
    };
}

static double exponent_at_age(const lw_decay *decay, double age)
{
    return decay->scale * (decay->shape == 1 ? age : pow(age, decay->shape));
}

double lw_decay_exponent(const lw_decay *decay, double time)
{
    const double age = time - decay->fresh_time;
    return age > 0 || decay->is_literal ? exponent_at_age(decay, age) : 0;
}

double lw_extra_bought(const lw_decay *decay, double time)
{
    return expm1(lw_decay_exponent(decay, time) -
                 (decay->is_literal ? lw_decay_exponent(decay, 0) : 0));
}

double lw_decay_time(const lw_decay *decay, double exponent)
{
    if (decay->scale == 0)
        return INFINITY;
    const double target = exponent + lw_min(0, lw_decay_exponent(decay, 0));
    const double aged_by = fabs(target) / decay->scale;
    return decay->fresh_time +
           copysign(decay->shape == 1 ? aged_by : pow(aged_by, 1 / decay->shape), target);
}

/* Constant decay. Cancels unless (scale + discount_rate) age is well away from 0. */
static lw_shelf aged_closed_form(const lw_decay *decay, double age)
{
    const lw_discounted grown = lw_discount(-decay->scale, age);
    const lw_discounted discounted = lw_discount(decay->discount_rate, age);
    const double rate = decay->scale + decay->discount_rate;
    return (lw_shelf){
        .spoiled = {grown.power[0] - age, grown.power[1] - age * age / 2},
        .held = {(grown.power[0] - discounted.power[0]) / rate,
                 (grown.power[1] - discounted.power[1]) / rate},
        .carried = -expm1(-rate * age) / rate,
    };
}

/* exp(G) - 1, expanded in powers of G and integrated term by term. */
static lw_moment spoiled_series(double shape, double exponent, double age)
{
    lw_moment sum = {0, 0};
    double term = exponent;
    for (int n = 1; fabs(term) > LW_NEGLIGIBLE * fabs(sum.flat); n++) {
        sum.flat += term / (n * shape + 1);
        sum.trend += term / (n * shape + 2);
        term *= exponent / (n + 1);
    }
    return (lw_moment){age * sum.flat, age * age * sum.trend};
}

/* y = exp(G) carried solves y' = G' y + w. Its series has one row for each power m of the discount
 * and one column for each power n of G, and `held` is the integral of y. */
static lw_shelf aged_series(const lw_decay *decay, double age)
{
    const double exponent = exponent_at_age(decay, age);
    const double growth = decay->shape * exponent;
    lw_moment held = {0, 0};
    double y = 0;
    double lead = 1;
    for (int m = 0; fabs(lead) > LW_NEGLIGIBLE; m++) {
        double power = m + 1;
        double term = lead;
        do {
            y += term;
            held.flat += term / (power + 1);
            held.trend += term / (power + 2);
            power += decay->shape;
            term *= growth / power;
        } while (fabs(term) > LW_NEGLIGIBLE * fabs(y) || fabs(growth) > power);
        lead *= -decay->discount_rate * age / (m + 2);
    }
    return (lw_shelf){
        .spoiled = spoiled_series(decay->shape, exponent, age),
        .held = {age * age * held.flat, age * age * age * held.trend},
        .carried = age * y * exp(-exponent),
    };
}

/* The shelf as if decay began at time 0. The literal form also asks for negative ages. */
static lw_shelf aged(const lw_decay *decay, double age)
{
    /* From 0.5 on, the closed form loses less than a digit. */
    if (decay->shape == 1 && fabs((decay->scale + decay->discount_rate) * age) > 0.5)
        return aged_closed_form(decay, age);
    return aged_series(decay, age);
}

/* Joins a shelf that ages from `start` on to the fresh one before it. */
static lw_shelf physical_shelf(const lw_decay *decay, double stockout_time)
{
    const double start = decay->fresh_time;
    if (start == 0)
        return aged(decay, stockout_time);
    const lw_decay none = {.shape = 1, .discount_rate = decay->discount_rate};
    const lw_shelf fresh = aged(&none, lw_min(start, stockout_time));
    const double age = stockout_time - start;
    if (age <= 0)
        return (lw_shelf){.held = fresh.held, .carried = fresh.carried};

    const lw_shelf old = aged(decay, age);
    const double discount = exp(-decay->discount_rate * start);
    const lw_moment left = {age + old.spoiled.flat, age * age / 2 + old.spoiled.trend};
    const lw_moment held = {fresh.carried * left.flat + discount * old.held.flat,
                            fresh.carried * left.trend + discount * old.held.trend};
    return (lw_shelf){
        .spoiled = {old.spoiled.flat, start * old.spoiled.flat + old.spoiled.trend},
        .held = {fresh.held.flat + held.flat, fresh.held.trend + start * held.flat + held.trend},
        .carried = fresh.carried + discount * old.carried,
    };
}

/* The ageing shelf, read from the age -fresh_time on. */
static lw_shelf literal_shelf(const lw_decay *decay, double stockout_time)
{
    const double start = decay->fresh_time;
    const double age = stockout_time - start;
    const lw_shelf from = aged(decay, -start);
    const lw_shelf to = aged(decay, age);
    const double origin = exp(lw_decay_exponent(decay, 0));
    const double discount = exp(-decay->discount_rate * start);
    const lw_moment grown = {stockout_time + to.spoiled.flat - from.spoiled.flat,
                             (age * age - start * start) / 2 + to.spoiled.trend -
                                 from.spoiled.trend};
    const lw_moment held = {to.held.flat - from.held.flat - from.carried * grown.flat,
                            to.held.trend - from.held.trend - from.carried * grown.trend};
    return (lw_shelf){
        .spoiled = {grown.flat / origin - stockout_time,
                    (start * grown.flat + grown.trend) / origin -
                        stockout_time * stockout_time / 2},
        .held = {discount * held.flat, discount * (start * held.flat + held.trend)},
        .carried = origin * discount * (to.carried - from.carried),
    };
}

typedef struct {
    const lw_decay *decay;
    lw_moment rate;
    double stockout_time;
    double start_exponent;
    double shelved; /* S, where it is needed */
} shelf_integrand;

/* Splits at the kink where decay begins. */
static double integrate_shelf(double (*integrand)(double, void *), shelf_integrand *shelf,
                              double from)
{
    const double kink = lw_clamp(shelf->decay->fresh_time, (lw_span){from, shelf->stockout_time});
    return lw_integrate(integrand, shelf, from, kink) +
           lw_integrate(integrand, shelf, kink, shelf->stockout_time);
}

static double units_needed(double time, void *context)
{
    const shelf_integrand *shelf = context;
    return (shelf->rate.flat + shelf->rate.trend * time) *
           exp(lw_decay_exponent(shelf->decay, time) - shelf->start_exponent);
}

/* With constant decay: the demand until it begins, and then what must be there for the rest. */
static double level_closed_form(const lw_decay *decay, lw_moment rate, double stockout_time,
                                double time)
{
    const double start =
        decay->is_literal ? time : lw_clamp(decay->fresh_time, (lw_span){time, stockout_time});
    const lw_discounted grown = lw_discount(-decay->scale, stockout_time - start);
    return (start - time) * (rate.flat + rate.trend * (start + time) / 2) +
           (rate.flat + rate.trend * start) * grown.power[0] + rate.trend * grown.power[1];
}

double lw_shelf_level(const lw_decay *decay, lw_moment rate, double stockout_time, double time)
{
    if (time >= stockout_time)
        return 0;
    if (decay->shape == 1)
        return level_closed_form(decay, rate, stockout_time, time);
    shelf_integrand shelf = {decay, rate, stockout_time,
                             .start_exponent = lw_decay_exponent(decay, time)};
    return integrate_shelf(units_needed, &shelf, time);
}

static bool is_literal(const lw_decay *decay)
{
    return decay->is_literal && decay->fresh_time > 0;
}

/* Not for the literal form. It does not depend on discounting, so its series always serves. */
static lw_moment spoiled_until(const lw_decay *decay, double time)
{
    const double age = lw_max(0, time - decay->fresh_time);
    const lw_moment old = spoiled_series(decay->shape, exponent_at_age(decay, age), age);
    return (lw_moment){old.flat, decay->fresh_time * old.flat + old.trend};
}

/* What must be shelved to last until `time`. */
static double units_shelved(lw_moment rate, double time, lw_moment spoiled)
{
    return rate.flat * (time + spoiled.flat) + rate.trend * (time * time / 2 + spoiled.trend);
}

static double discounted_level(double time, void *context)
{
    const shelf_integrand *shelf = context;
    const lw_decay *decay = shelf->decay;
    const double level =
        is_literal(decay)
            ? lw_shelf_level(decay, shelf->rate, shelf->stockout_time, time)
            : (shelf->shelved - units_shelved(shelf->rate, time, spoiled_until(decay, time))) *
                  exp(-lw_decay_exponent(decay, time));
    return level * exp(-decay->discount_rate * time);
}

static double discounted_survival(double time, void *context)
{
    const shelf_integrand *shelf = context;
    return exp(shelf->start_exponent - lw_decay_exponent(shelf->decay, time) -
               shelf->decay->discount_rate * time);
}

static lw_shelf shelf_by_quadrature(const lw_decay *decay, double end)
{
    const lw_moment spoiled =
        is_literal(decay)
            ? (lw_moment){lw_shelf_level(decay, (lw_moment){1, 0}, end, 0) - end,
                          lw_shelf_level(decay, (lw_moment){0, 1}, end, 0) - end * end / 2}
            : spoiled_until(decay, end);
    shelf_integrand flat = {decay, {1, 0}, end, lw_decay_exponent(decay, 0), end + spoiled.flat};
    shelf_integrand trend = {
        decay, {0, 1}, end, flat.start_exponent, end * end / 2 + spoiled.trend};
    return (lw_shelf){
        .spoiled = spoiled,
        .held = {integrate_shelf(discounted_level, &flat, 0),
                 integrate_shelf(discounted_level, &trend, 0)},
        .carried = integrate_shelf(discounted_survival, &flat, 0),
    };
}

bool lw_shelf_is_slow(const lw_decay *decay, double stockout_time)
{
    return (decay->shape != 1 && fabs(decay->discount_rate) * (stockout_time - decay->fresh_time) >
                                     SERIES_MAX_DISCOUNT) ||
           (is_literal(decay) && fabs(lw_decay_exponent(decay, 0)) > SERIES_MAX_LITERAL);
}

lw_shelf lw_shelf_until(const lw_decay *decay, double stockout_time)
{
    assert(!(stockout_time < 0));
    if (lw_shelf_is_slow(decay, stockout_time))
        return shelf_by_quadrature(decay, stockout_time);
    return is_literal(decay) ? literal_shelf(decay, stockout_time)
                             : physical_shelf(decay, stockout_time);
}

typedef struct {
    lw_decay decay;
    lw_moment rate;
    double units;
} stocked_shelf;

/* The logarithm tames exponential growth, so that the root finder's secants are good. */
static double excess_stock(double time, void *context)
{
    const stocked_shelf *shelf = context;
    const lw_moment spoiled = lw_shelf_until(&shelf->decay, time).spoiled;
    return asinh(units_shelved(shelf->rate, time, spoiled) / shelf->units - 1);
}

double lw_shelf_duration(const lw_decay *decay, lw_moment rate, double units, double latest)
{
    if (units <= 0)
        return 0;
    stocked_shelf shelf = {*decay, rate, units};
    shelf.decay.discount_rate = 0; /* units do not depend on it */
    return lw_first_root(excess_stock, &shelf, 2 * units / rate.flat,
                         lw_min(latest, lw_decay_time(decay, LW_MAX_DECAY_EXPONENT)));
}
