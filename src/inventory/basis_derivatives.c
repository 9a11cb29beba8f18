/* The derivative of each integral is its integrand; docs/models.md lists them. */
#include "inventory/basis.h"

#include "inventory/model.h"

#include <math.h>

/* G'(t). With a shape below 1 that starts infinite, and Newton's steps would stall there. So it is
 * never taken earlier than a small part of the cycle. */
static double decay_rate(const lw_decay *decay, double time, double cycle)
{
    const double age = time - decay->fresh_time;
    if (age < 0 && !decay->is_literal)
        return 0;
    if (decay->shape == 1)
        return decay->scale;
    return decay->scale * decay->shape *
           pow(decay->shape < 1 ? lw_max(age, 1e-5 * cycle + 1e-15) : age, decay->shape - 1);
}

/* The trend's integrand is the time times the flat one. */
static void set_moment(lw_basis_derivatives *derivatives, int id, double time, double slope,
                       double curvature)
{
    derivatives->slope[id] = slope;
    derivatives->curvature[id] = curvature;
    derivatives->slope[id + 1] = time * slope;
    derivatives->curvature[id + 1] = slope + time * curvature;
}

static void set(lw_basis_derivatives *derivatives, int id, double slope, double curvature)
{
    derivatives->slope[id] = slope;
    derivatives->curvature[id] = curvature;
}

static void differentiate_shelf(const lw_basis_context *context, lw_basis_derivatives *derivatives)
{
    const lw_basis *at = &derivatives->at;
    const double time = at->value[LW_B_STOCKOUT];
    const double rate = context->decay->discount_rate;
    const double discount = at->value[LW_B_SHELF_DISCOUNT];
    const double extra = lw_extra_bought(context->decay, time);
    const double bought = 1 + extra;
    const double growth =
        decay_rate(context->decay, time, time + at->value[LW_B_SHORTAGE]) * bought;
    const double credit_left = context->credit_period - time;
    const double interest_discount =
        context->inputs->model->has_undiscounted_interest ? 1 : discount;

    set(derivatives, LW_B_STOCKOUT, 1, 0);
    set(derivatives, LW_B_SHELF_DISCOUNT, -rate * discount, rate * rate * discount);
    set_moment(derivatives, LW_B_SPOILED, time, extra, growth);
    set_moment(derivatives, LW_B_HELD, time, bought * at->carried, growth * at->carried + discount);
    set_moment(derivatives, LW_B_FINANCED, time, bought * at->carried_past_due,
               credit_left > 0 ? 0 : growth * at->carried_past_due + interest_discount);
    set_moment(derivatives, LW_B_SOLD, time, discount, -rate * discount);
    set_moment(derivatives, LW_B_FLOAT, time, lw_max(0, credit_left) * discount,
               credit_left > 0 ? -discount * (1 + rate * credit_left) : 0);
}

static void differentiate_shortage(const lw_basis_context *context,
                                   lw_basis_derivatives *derivatives)
{
    const double *value = derivatives->at.value;
    const double length = value[LW_B_SHORTAGE];
    const double rate = context->decay->discount_rate;
    const double discount = value[LW_B_SHORTAGE_DISCOUNT];
    const double impatience = context->inputs->value[LW_IMPATIENCE];
    const double stays = 1 / (1 + impatience * length);
    const double leaving = impatience * stays * stays;

    set(derivatives, LW_B_SHORTAGE, 1, 0);
    set(derivatives, LW_B_SHORTAGE_DISCOUNT, -rate * discount, rate * rate * discount);
    set(derivatives, LW_B_SHORTAGE_SPAN, discount, -rate * discount);
    set_moment(derivatives, LW_B_BACKLOG, length, stays, -leaving);
    set_moment(derivatives, LW_B_WAITING, length, stays * value[LW_B_SHORTAGE_SPAN],
               stays * discount - leaving * value[LW_B_SHORTAGE_SPAN]);
    set_moment(derivatives, LW_B_LOST, length, impatience * length * stays, leaving);
    /* A longer shortage also puts off all that is in these already. */
    for (int id = LW_B_WAITING; id < LW_B_PRICE; id++) {
        derivatives->slope[id] -= rate * value[id];
        derivatives->curvature[id] -= rate * derivatives->slope[id];
    }
}

static void set_power(lw_basis_derivatives *derivatives, int id, double base, double exponent)
{
    const double slope = exponent * derivatives->at.value[id] / base;
    set(derivatives, id, slope, (exponent - 1) * slope / base);
}

void lw_differentiate_basis(const lw_basis_context *context, lw_basis_derivatives *derivatives)
{
    const double *input = context->inputs->value;
    differentiate_shelf(context, derivatives);
    differentiate_shortage(context, derivatives);
    set(derivatives, LW_B_PRICE, 1, 0);
    set(derivatives, LW_B_ADS, 1, 0);
    if (input[LW_PRICE_ELASTICITY] > 0)
        set_power(derivatives, LW_B_DEMAND, derivatives->at.value[LW_B_PRICE],
                  -input[LW_PRICE_ELASTICITY]);
    else
        set(derivatives, LW_B_DEMAND, -input[LW_PRICE_SLOPE], 0);
    set_power(derivatives, LW_B_LIFT, derivatives->at.value[LW_B_ADS], input[LW_AD_ELASTICITY]);
}
