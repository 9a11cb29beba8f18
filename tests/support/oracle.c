#include "support/oracle.h"

#include "models/registry.h"

#include <gsl/gsl_integration.h>
#include <math.h>

/* Fields are named by the symbols of the equations. */
typedef struct world {
    const lw_inputs *inputs;
    const double *value;
    double t1, T, p, A, r, M;
    double from; /* the lower end of an inner integral */
    double (*integrand)(struct world, double);
} world;

static double call(double t, void *context)
{
    const world *at = context;
    return at->integrand(*at, t);
}

static double integral(world at, double (*integrand)(world, double), double from, double to)
{
    if (to <= from)
        return 0;
    at.integrand = integrand;
    const double ends[] = {from, fmin(fmax(at.value[LW_FRESH_TIME], from), to), to};
    gsl_integration_workspace *workspace = gsl_integration_workspace_alloc(60);
    const gsl_function function = {call, &at};
    double sum = 0;
    for (int i = 0; i < 2; i++) {
        double part = 0;
        double error = 0;
        gsl_integration_qag(&function, ends[i], ends[i + 1], 0, 1e-10, 60, GSL_INTEG_GAUSS15,
                            workspace, &part, &error);
        sum += part;
    }
    gsl_integration_workspace_free(workspace);
    return sum;
}

static double demand(world at, double t)
{
    const double *v = at.value;
    double f = v[LW_DEMAND] - v[LW_PRICE_SLOPE] * (at.p - v[LW_REFERENCE_PRICE]);
    if (v[LW_PRICE_ELASTICITY] > 0)
        f *= pow(at.p / (v[LW_REFERENCE_PRICE] > 0 ? v[LW_REFERENCE_PRICE] : 1),
                 -v[LW_PRICE_ELASTICITY]);
    return pow(at.A, v[LW_AD_ELASTICITY]) * (f + v[LW_DEMAND_TREND] * t);
}

static double exponent(world at, double t)
{
    const double age = t - at.value[LW_FRESH_TIME];
    return at.value[LW_DECAY] * pow(at.value[LW_WEIBULL_FORM] == LW_LITERAL ? age : fmax(age, 0),
                                    at.value[LW_DECAY_SHAPE]);
}

static double needed(world at, double u)
{
    return demand(at, u) * exp(exponent(at, u) - exponent(at, at.from));
}

static double stock(world at, double t)
{
    at.from = t;
    return integral(at, needed, t, at.t1);
}

static double staying(world at, double u)
{
    return demand(at, u) / (1 + at.value[LW_IMPATIENCE] * (at.T - u));
}

static double weight(world at, double t)
{
    return exp(-at.r * t);
}

static double held(world at, double t)
{
    return stock(at, t) * weight(at, t);
}

static double waiting(world at, double t)
{
    return integral(at, staying, at.t1, t) * weight(at, t);
}

static double lost(world at, double t)
{
    return staying(at, t) * at.value[LW_IMPATIENCE] * (at.T - t) * weight(at, t);
}

static double sold(world at, double t)
{
    return demand(at, t) * weight(at, t);
}

static double floating(world at, double t)
{
    return sold(at, t) * (at.M - t);
}

static double step_value(const lw_breaks *breaks, double base, double quantity)
{
    for (size_t i = 0; i < breaks->count && quantity >= breaks->steps[i].quantity * (1 - 1e-9); i++)
        base = breaks->steps[i].value;
    return base;
}

static double mean_cost(const lw_inputs *inputs, double quantity)
{
    const lw_breaks *breaks = &inputs->price_breaks;
    double cost = inputs->value[LW_UNIT_COST];
    if (inputs->value[LW_DISCOUNT_KIND] == LW_ALL_UNITS)
        return step_value(breaks, cost, quantity);
    double total = 0;
    double start = 0;
    for (size_t i = 0; i < breaks->count && breaks->steps[i].quantity < quantity; i++) {
        total += cost * (breaks->steps[i].quantity - start);
        start = breaks->steps[i].quantity;
        cost = breaks->steps[i].value;
    }
    return (total + cost * (quantity - start)) / quantity;
}

static double freight(const double *v, double quantity)
{
    if (v[LW_TRUCK_CAPACITY] == 0)
        return v[LW_UNIT_FREIGHT] * quantity;
    const double trucks = floor(quantity / v[LW_TRUCK_CAPACITY] * (1 + 1e-9));
    const double rest = fmax(0, quantity - trucks * v[LW_TRUCK_CAPACITY]);
    const double loose = v[LW_UNIT_FREIGHT] > 0 ? floor(v[LW_TRUCK_COST] / v[LW_UNIT_FREIGHT]) : 0;
    return trucks * v[LW_TRUCK_COST] +
           (rest <= loose + 1e-9 * quantity ? rest * v[LW_UNIT_FREIGHT] : v[LW_TRUCK_COST]);
}

typedef struct {
    double S, R, Q, H, Base;
} totals;

static double takings(world at, double x)
{
    return at.p * demand(at, 0) * x * (1 + at.value[LW_EARN_RATE] * x / 2);
}

static double weibull_cash(world at, totals sum)
{
    const double Ie = at.value[LW_EARN_RATE];
    const double Ic = at.value[LW_CHARGE_RATE];
    const double P = at.value[LW_UNIT_COST] * sum.Q;
    const double M = at.M;
    if (at.t1 < M) {
        const double U2 = takings(at, at.t1) * (1 + Ie * (M - at.t1)) + at.p * sum.R * (1 + Ie * M);
        return U2 < P * (1 - 1e-8) ? -INFINITY : (U2 - P) * (1 + Ie * (at.T - M));
    }
    const double U1 = takings(at, M) + at.p * sum.R * (1 + Ie * M);
    if (U1 >= P * (1 - 1e-9))
        return (U1 - P) * (1 + Ie * (at.T - M)) +
               takings(at, at.t1 - M) * (1 + Ie * (at.T - at.t1));
    double low = M;
    double high = 2 * at.t1;
    for (int i = 0; i < 80; i++) {
        const double B = (low + high) / 2;
        const bool is_paid =
            at.value[LW_PARTIAL_PAYMENT] == LW_YES
                ? (P - U1) * (1 + Ic * (B - M)) <= takings(at, B - M)
                : P * (1 + Ic * (B - M)) <= takings(at, B) + at.p * sum.R * (1 + Ie * B);
        *(is_paid ? &high : &low) = B;
    }
    return high > at.t1 + 1e-8 * at.T ? -INFINITY
                                      : takings(at, at.t1 - high) * (1 + Ie * (at.T - at.t1));
}

static double general_gain(world at, totals sum, double c)
{
    const double *v = at.value;
    const double Sold = integral(at, sold, 0, at.t1);
    const double L = integral(at, weight, 0, at.T);
    const double filled = sum.R * weight(at, at.T);
    const double Float = integral(at, floating, 0, fmin(at.M, at.t1));
    return (at.p * (Sold + filled) +
            (v[LW_SALVAGE_VALUE] - v[LW_DISPOSAL_COST]) * (sum.S - Sold - at.r * sum.H) +
            (at.p > 0 ? at.p : c) * v[LW_EARN_RATE] * (Float + filled * at.M) -
            c * (sum.S + filled) - freight(v, sum.Q) - sum.Base - v[LW_HOLDING_RATE] * c * sum.H -
            c * v[LW_CHARGE_RATE] * integral(at, held, at.M, at.t1) - v[LW_AD_COST] * at.A * L) /
           L;
}

static double inflation_cost(world at, totals sum)
{
    const double *v = at.value;
    const double c = v[LW_UNIT_COST];
    world plain = at;
    plain.r = 0;
    plain.M = at.t1;
    return sum.Base + v[LW_ORDER_COST] * (weight(at, at.T) - 1) +
           c * (sum.S - integral(at, demand, 0, at.t1)) +
           c * v[LW_CHARGE_RATE] * integral(at, stock, at.M, at.t1) -
           at.p * v[LW_EARN_RATE] * (integral(plain, floating, 0, at.t1) + sum.R * (at.T - at.t1));
}

static double gain(world at, totals sum)
{
    const lw_model *model = at.inputs->model;
    const double *v = at.value;
    const double c = mean_cost(at.inputs, sum.Q);
    if (model == &lw_weibull_credit)
        return (weibull_cash(at, sum) - sum.Base - v[LW_AD_COST] * at.A - freight(v, sum.Q)) / at.T;
    if (model == &lw_trend_backlog)
        return -(sum.Base + c * sum.Q) / at.T - v[LW_AD_COST] * pow(at.A, v[LW_AD_ELASTICITY]);
    if (model == &lw_tiered_credit)
        return ((at.p - c) * sum.Q - sum.Base +
                at.p * v[LW_EARN_RATE] * integral(at, floating, 0, fmin(at.M, at.t1)) -
                c * v[LW_CHARGE_RATE] * integral(at, held, at.M, at.t1)) /
               at.T;
    if (model == &lw_fresh_salvage)
        return at.t1 < v[LW_FRESH_TIME] * (1 - 1e-9)
                   ? -INFINITY
                   : -(sum.Base + (c - v[LW_SALVAGE_VALUE]) * v[LW_DECAY] * sum.H) / at.T;
    if (model == &lw_inflation_credit)
        return -inflation_cost(at, sum) / at.T;
    world early = at;
    early.M = v[LW_DISCOUNT_PERIOD];
    return fmax(general_gain(at, sum, c),
                v[LW_CASH_DISCOUNT] > 0 ? general_gain(early, sum, c * (1 - v[LW_CASH_DISCOUNT]))
                                        : -INFINITY);
}

static bool at_most(double number, double limit)
{
    return number <= limit * (1 + 2e-9);
}

static bool keeps_pin(const lw_inputs *inputs, lw_parameter_id id, double number)
{
    return !lw_is_given(inputs, id) || lw_is_auto(inputs, id) ||
           (at_most(number, inputs->value[id]) && at_most(inputs->value[id], number));
}

static bool keeps_rules(world at, double Q)
{
    const lw_inputs *in = at.inputs;
    const double *v = at.value;
    const double packs = v[LW_PACK_SIZE] > 0 ? Q / v[LW_PACK_SIZE] : 1;
    return at_most(at.t1, at.T) && (lw_is_given(in, LW_BACKORDER_COST) || at.t1 == at.T) &&
           at_most(at.t1, v[LW_SHELF_LIFE]) && at_most(v[LW_MIN_ORDER], Q) &&
           at_most(Q, v[LW_MAX_ORDER]) && fabs(packs - round(packs)) <= 2e-9 * packs &&
           demand(at, at.T) >= -2e-9 * demand(at, 0) &&
           at_most(at.T, fmax(v[LW_MAX_CYCLE], fmax(v[LW_CYCLE], v[LW_STOCKOUT]))) &&
           (!lw_is_auto(in, LW_ADS) || (at.A == round(at.A) && at.A <= v[LW_MAX_ADS])) &&
           (!lw_is_auto(in, LW_PRICE) || (at.p >= v[LW_UNIT_COST] && at.p <= v[LW_MAX_PRICE])) &&
           keeps_pin(in, LW_CYCLE, at.T) && keeps_pin(in, LW_STOCKOUT, at.t1) &&
           keeps_pin(in, LW_ORDER_QTY, Q) && keeps_pin(in, LW_ADS, at.A) &&
           keeps_pin(in, LW_PRICE, at.p);
}

oracle_verdict oracle_judge(const lw_inputs *inputs, const lw_result *result)
{
    const double *v = inputs->value;
    const double *figure = result->figure;
    world at = {.inputs = inputs,
                .value = v,
                .t1 = figure[LW_R_STOCKOUT],
                .T = figure[LW_R_CYCLE],
                .p = fmax(figure[LW_R_PRICE], 0),
                .A = figure[LW_R_ADS],
                .r = v[LW_INFLATION]};
    totals sum = {.S = stock(at, 0),
                  .R = integral(at, staying, at.t1, at.T),
                  .H = integral(at, held, 0, at.t1)};
    sum.Q = sum.S + sum.R;
    sum.Base = v[LW_ORDER_COST] + v[LW_HOLDING_COST] * sum.H +
               v[LW_BACKORDER_COST] * integral(at, waiting, at.t1, at.T) +
               v[LW_LOST_SALE_COST] * integral(at, lost, at.t1, at.T);
    at.M = step_value(&inputs->credit_breaks, v[LW_CREDIT_PERIOD], sum.Q);
    const double yearly = keeps_rules(at, sum.Q) ? gain(at, sum) : -INFINITY;
    return (oracle_verdict){
        yearly, fabs(yearly) + (sum.Base + (at.p + v[LW_UNIT_COST]) * sum.Q) / at.T, sum.Q};
}
