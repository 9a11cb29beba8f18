/* Every integrand is a product of monotone factors, so their ends enclose it. An integral whose
 * integrand keeps one sign lies between its own ends, and any other within the mean-value form
 * about them (Moore, Kearfott and Cloud, Introduction to Interval Analysis, chapter 6).
 *
 * The ends are computed, not exact, so each is widened by the errors that integral.h states. */
#include "inventory/basis.h"

#include "base/interval.h"
#include "inventory/model.h"

#include <math.h>

typedef struct {
    const lw_basis_context *context;
    const lw_basis *low, *high;
    lw_basis_enclosure *enclosure;
} box;

/* `error` is what a difference may have lost besides. */
static lw_span between(double first, double second, double error)
{
    return lw_interval_widened(lw_interval_hull(first, second), LW_INTEGRAL_ERROR, error);
}

static lw_span ends_of(const box *state, int id, double error)
{
    return between(state->low->value[id], state->high->value[id], error);
}

static lw_span ends_of_decision(const box *state, int id)
{
    state->enclosure->slope[id] = (lw_span){1, 1};
    return state->enclosure->value[id] = (lw_span){state->low->value[id], state->high->value[id]};
}

/* From anywhere in the box, one of its ends is at most half the width away. */
static lw_span enclose_by_slope(lw_span ends, lw_span slope, lw_span axis)
{
    if (slope.low >= 0 || slope.high <= 0)
        return ends;
    return lw_interval_widened(ends, 0, lw_min(-slope.low, slope.high) * (axis.high - axis.low));
}

static void set_monotone(const box *state, int id, lw_span slope)
{
    state->enclosure->slope[id] = slope;
    state->enclosure->value[id] = ends_of(state, id, 0);
}

/* `error` is that of the flat integral. */
static void set_shelf_moment(const box *state, int id, lw_span slope, double error, double reach)
{
    lw_basis_enclosure *enclosure = state->enclosure;
    const lw_span time = enclosure->value[LW_B_STOCKOUT];
    enclosure->slope[id] = slope;
    enclosure->slope[id + 1] = lw_interval_times(time, slope);
    enclosure->value[id] = enclose_by_slope(ends_of(state, id, error), slope, time);
    enclosure->value[id + 1] =
        enclose_by_slope(ends_of(state, id + 1, error * reach), enclosure->slope[id + 1], time);
}

/* With the literal form and an even shape, stock stops growing at the fresh time. */
static lw_span enclose_extra_bought(const lw_decay *decay, lw_span time)
{
    const double first = lw_extra_bought(decay, time.low);
    const double last = lw_extra_bought(decay, time.high);
    lw_span extra = lw_interval_hull(first, last);
    if (decay->is_literal)
        extra.low = lw_min(extra.low, lw_extra_bought(decay, lw_clamp(decay->fresh_time, time)));
    return lw_interval_widened(extra, LW_INTEGRAL_ERROR, decay->is_literal ? 1e-12 : 0);
}

static void enclose_shelf(const box *state)
{
    const lw_decay *decay = state->context->decay;
    const lw_span time = ends_of_decision(state, LW_B_STOCKOUT);
    const lw_span discount = ends_of(state, LW_B_SHELF_DISCOUNT, 0);
    const lw_span extra = enclose_extra_bought(decay, time);
    const lw_span bought = lw_interval_plus((lw_span){1, 1}, extra);
    const double due = state->context->credit_period;
    const bool is_financed = time.high > due;

    /* The literal form measures from the fresh time, so its errors have that size too. */
    const double reach = time.high + (decay->is_literal ? decay->fresh_time : 0);
    const double error = lw_shelf_is_slow(decay, time.high) ? LW_INTEGRAL_ERROR : LW_SERIES_ERROR;
    const double stock = reach + fabs(state->high->value[LW_B_SPOILED]);
    const double carried = state->high->carried + state->high->carried_past_due + reach;

    set_monotone(state, LW_B_SHELF_DISCOUNT, lw_interval_scaled(-decay->discount_rate, discount));
    set_shelf_moment(state, LW_B_SPOILED, extra, error * reach, reach);
    set_shelf_moment(state, LW_B_HELD,
                     lw_interval_times(bought, lw_interval_not_negative(between(
                                                   state->low->carried, state->high->carried,
                                                   error * (reach - time.high)))),
                     error * reach * reach, reach);
    set_shelf_moment(
        state, LW_B_FINANCED,
        lw_interval_times(bought, lw_interval_not_negative(between(
                                      state->low->carried_past_due, state->high->carried_past_due,
                                      is_financed ? error * carried : 0))),
        is_financed ? error * carried * stock : 0, reach);
    set_shelf_moment(state, LW_B_SOLD, discount, 0, 0);
    set_shelf_moment(
        state, LW_B_FLOAT,
        lw_interval_times(between(lw_max(0, due - time.high), lw_max(0, due - time.low), 0),
                          discount),
        0, 0);
}

/* These obey y' = source - r y, so exp(r s) y rises. */
static void set_postponed(const box *state, int id, lw_span source)
{
    lw_basis_enclosure *enclosure = state->enclosure;
    const double rate = state->context->decay->discount_rate;
    const lw_span length = enclosure->value[LW_B_SHORTAGE];
    const lw_span ends = ends_of(state, id, 0);
    lw_span value = ends;
    if (rate > 0) {
        const double fall = exp(-rate * (length.high - length.low));
        const double most = state->low->value[id] + source.high * (length.high - length.low);
        value =
            between(state->low->value[id] * fall, lw_min(state->high->value[id] / fall, most), 0);
    }
    enclosure->slope[id] = lw_interval_plus(source, lw_interval_scaled(-rate, value));
    enclosure->value[id] = lw_overlap(value, enclose_by_slope(ends, enclosure->slope[id], length));
}

static void enclose_shortage(const box *state)
{
    const double impatience = state->context->inputs->value[LW_IMPATIENCE];
    const lw_span length = ends_of_decision(state, LW_B_SHORTAGE);
    const lw_span discount = ends_of(state, LW_B_SHORTAGE_DISCOUNT, 0);
    const lw_span span = ends_of(state, LW_B_SHORTAGE_SPAN, 0);
    const lw_span stays =
        between(1 / (1 + impatience * length.high), 1 / (1 + impatience * length.low), 0);
    const lw_span waits = between(length.low / (1 + impatience * length.low),
                                  length.high / (1 + impatience * length.high), 0);
    const lw_span leaves = lw_interval_scaled(impatience, waits);

    set_monotone(state, LW_B_SHORTAGE_DISCOUNT,
                 lw_interval_scaled(-state->context->decay->discount_rate, discount));
    set_monotone(state, LW_B_SHORTAGE_SPAN, discount);
    set_monotone(state, LW_B_BACKLOG, stays);
    set_monotone(state, LW_B_BACKLOG + 1, waits);
    /* Without discounting the product is `waits`, whose ends are tighter than its factors'. */
    const lw_span waited =
        state->context->decay->discount_rate == 0 ? waits : lw_interval_times(stays, span);
    set_postponed(state, LW_B_WAITING, waited);
    set_postponed(state, LW_B_WAITING + 1, lw_interval_times(waits, span));
    set_postponed(state, LW_B_LOST, leaves);
    set_postponed(state, LW_B_LOST + 1, lw_interval_times(leaves, length));
}

/* The slope of a power is monotone too. */
static void set_power(const box *state, int id, double exponent)
{
    const double *low = state->low->value;
    const double *high = state->high->value;
    set_monotone(state, id,
                 between(exponent * low[id] / low[id - 1], exponent * high[id] / high[id - 1], 0));
}

void lw_enclose_basis(const lw_basis_context *context, const lw_basis *low, const lw_basis *high,
                      lw_basis_enclosure *enclosure)
{
    const box state = {context, low, high, enclosure};
    const double *input = context->inputs->value;
    enclose_shelf(&state);
    enclose_shortage(&state);
    ends_of_decision(&state, LW_B_PRICE);
    ends_of_decision(&state, LW_B_ADS);
    set_power(&state, LW_B_LIFT, input[LW_AD_ELASTICITY]);
    if (input[LW_PRICE_ELASTICITY] > 0) {
        set_power(&state, LW_B_DEMAND, -input[LW_PRICE_ELASTICITY]);
    } else {
        const double size = input[LW_DEMAND] + input[LW_PRICE_SLOPE] * input[LW_REFERENCE_PRICE];
        enclosure->slope[LW_B_DEMAND] = (lw_span){-input[LW_PRICE_SLOPE], -input[LW_PRICE_SLOPE]};
        enclosure->value[LW_B_DEMAND] = lw_interval_widened(
            lw_interval_hull(low->value[LW_B_DEMAND], high->value[LW_B_DEMAND]), 0, 1e-15 * size);
    }
}
