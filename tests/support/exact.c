#include "support/exact.h"

#include "base/memory.h"
#include "daily/decision.h"
#include "solver/solver.h"

#include <gsl/gsl_cdf.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_DEMAND = 80,
    MOST_PARTS = 8,
    TODAY = 20000
};

#define RARE 1e-7 /* a state that is met less often than this takes the optimal order unasked */

/* A state is a number in mixed radix: the stock of each age from the oldest on, or one total if
 * nothing expires, and then the orders under way from the earliest on. */
typedef struct {
    const lw_inputs *inputs;
    int life, lead, pack, most;
    int shelf_parts, parts, radix[MOST_PARTS];
    size_t states;
    double chances[MOST_DEMAND + 1], mean;
    int demands;
} process;

static void set_demand(process *p)
{
    const double mean = p->inputs->value[LW_DEMAND] / 365;
    const double sd = p->inputs->value[LW_DEMAND_SD];
    double below = 0;
    for (int units = 0; units <= MOST_DEMAND && below < 1 - 1e-12; units++) {
        const double upto = sd < 0
                                ? gsl_cdf_poisson_P((unsigned)units, mean)
                                : gsl_cdf_gamma_P(units + 0.5, pow(mean / sd, 2), sd * sd / mean);
        p->chances[p->demands++] = upto - below;
        p->mean += units * (upto - below);
        below = upto;
    }
    p->chances[p->demands - 1] += 1 - below;
}

static process process_of(const lw_inputs *inputs)
{
    const double *v = inputs->value;
    process p = {inputs, .life = isinf(v[LW_SHELF_LIFE]) ? 0 : (int)round(v[LW_SHELF_LIFE] * 365),
                 .lead = (int)round(v[LW_LEAD_TIME] * 365), .pack = (int)fmax(1, v[LW_PACK_SIZE]),
                 .states = 1};
    p.most = (int)v[LW_MAX_ORDER] / p.pack * p.pack;
    set_demand(&p);
    p.shelf_parts = p.life ? p.life : 1;
    p.parts = p.shelf_parts + (p.lead > 1 ? p.lead - 1 : 0);
    for (int i = 0; i < p.parts; i++) {
        p.radix[i] = i >= p.shelf_parts ? p.most / p.pack + 1
                     : p.life           ? p.most + 1
                                        : 3 * p.most + 1;
        p.states *= (size_t)p.radix[i];
    }
    return p;
}

static void unpack(const process *p, size_t state, int *parts)
{
    for (int i = 0; i < p->parts; i++) {
        parts[i] = (int)(state % (size_t)p->radix[i]) * (i >= p->shelf_parts ? p->pack : 1);
        state /= (size_t)p->radix[i];
    }
}

/* Returns the day's cost, and the next morning's state. */
static double step(const process *p, const int *parts, int order, int demand, size_t *next)
{
    const double *v = p->inputs->value;
    int x[MOST_PARTS + 2] = {0};
    memcpy(x, parts, (size_t)p->parts * sizeof *x);
    x[p->lead ? p->parts : p->shelf_parts - 1] += order;
    int held = 0;
    for (int i = 0; i < p->shelf_parts; i++) {
        int *lot = &x[v[LW_NEWEST_FIRST] > 0 ? p->shelf_parts - 1 - i : i];
        const int sold = *lot < demand ? *lot : demand;
        *lot -= sold;
        demand -= sold;
        held += *lot;
    }
    const int thrown = p->life ? x[0] : 0;
    x[1] += x[0] - thrown;
    *next = 0;
    for (int i = p->parts; i-- > 0;) {
        const int digit = x[i + 1] / (i >= p->shelf_parts ? p->pack : 1);
        *next =
            *next * (size_t)p->radix[i] + (size_t)(digit < p->radix[i] ? digit : p->radix[i] - 1);
    }
    return (order > 0) * v[LW_ORDER_COST] + order * v[LW_UNIT_COST] +
           demand * v[LW_LOST_SALE_COST] + thrown * v[LW_DISPOSAL_COST] +
           (held - thrown) * v[LW_HOLDING_COST] / 365;
}

static double value_of(const process *p, const int *parts, int order, const double *values)
{
    int on_hand = p->lead ? 0 : order;
    for (int i = 0; i < p->shelf_parts; i++)
        on_hand += parts[i];
    double sum = 0;
    double cost = 0;
    size_t next = 0;
    for (int demand = 0; demand < p->demands; demand++) {
        /* Once the shelf is empty, more demand changes only the sales lost. */
        cost = demand <= on_hand ? step(p, parts, order, demand, &next)
                                 : cost + p->inputs->value[LW_LOST_SALE_COST];
        sum += p->chances[demand] * (cost + values[next]);
    }
    return sum;
}

/* Each sweep is damped, since an order cycle can make the chain periodic. */
static double optimise(const process *p, int *orders)
{
    double *values = lw_allocate(p->states, sizeof *values);
    double *gains = lw_allocate(p->states, sizeof *gains);
    lw_span bounds = {0, 1};
    while (bounds.high - bounds.low > 1e-7) {
        bounds = (lw_span){INFINITY, -INFINITY};
        for (size_t state = 0; state < p->states; state++) {
            int parts[MOST_PARTS] = {0};
            unpack(p, state, parts);
            gains[state] = INFINITY;
            for (int order = 0; order <= p->most; order += p->pack) {
                const double gain = value_of(p, parts, order, values) - values[state];
                orders[state] = gain < gains[state] ? order : orders[state];
                gains[state] = fmin(gains[state], gain);
            }
            bounds = (lw_span){fmin(bounds.low, gains[state]), fmax(bounds.high, gains[state])};
        }
        for (size_t state = 0; state < p->states; state++)
            values[state] += 0.8 * (gains[state] - bounds.low);
    }
    free(values);
    free(gains);
    return (bounds.low + bounds.high) / 2;
}

static int ask_lotwise(const process *p, const int *parts)
{
    const lw_calendar calendar = {0};
    lw_result steady;
    lw_daily_item item;
    lw_solve(p->inputs, &steady);
    if (!lw_daily_item_start(&item, p->inputs, &steady, &calendar, &(lw_error){0}))
        abort();
    lw_stock stock = {0};
    for (int i = 0; i < p->parts; i++)
        (i < p->shelf_parts ? lw_stock_shelve : lw_stock_expect)(
            &stock, lw_lot_of(&item, parts[i], TODAY + 1 + i - p->shelf_parts));
    const lw_demand_facts facts = {&(lw_sales_record){0}, &calendar, NULL,
                                   lw_stated_demand_of(p->inputs, &steady)};
    lw_forecast forecast;
    lw_forecast_make(&facts, TODAY, 1, &forecast);
    const double units = lw_decide(&item, &stock, &facts, &forecast, NAN).best.units;
    lw_forecast_free(&forecast);
    lw_stock_free(&stock);
    return (int)round(units);
}

/* Runs the chain from an empty shelf until it settles. */
static void price_lotwise(const process *p, int *orders, exact_costs *costs)
{
    double *shares = lw_allocate(p->states, sizeof *shares);
    double *later = lw_allocate(p->states, sizeof *later);
    bool *is_asked = lw_allocate(p->states, sizeof *is_asked);
    shares[0] = 1;
    for (double change = 1; change > 1e-9;) {
        costs->achieved = change = 0;
        for (size_t state = 0; state < p->states; state++) {
            int parts[MOST_PARTS] = {0};
            unpack(p, state, parts);
            if (shares[state] > RARE && !is_asked[state]) {
                orders[state] = ask_lotwise(p, parts);
                is_asked[state] = true;
            }
            for (int demand = 0; shares[state] > 0 && demand < p->demands; demand++) {
                size_t next = 0;
                const double share = shares[state] * p->chances[demand];
                costs->achieved += share * step(p, parts, orders[state], demand, &next);
                later[next] += share;
            }
        }
        for (size_t state = 0; state < p->states; state++) {
            change += fabs(later[state] - shares[state]);
            shares[state] += 0.8 * (later[state] - shares[state]);
            later[state] = 0;
        }
    }
    free(shares);
    free(later);
    free(is_asked);
}

exact_costs exact_solve(const lw_inputs *inputs)
{
    const process p = process_of(inputs);
    int *orders = lw_allocate(p.states, sizeof *orders);
    exact_costs costs = {.optimum = optimise(&p, orders)};
    costs.avoidable = costs.optimum - p.mean * inputs->value[LW_UNIT_COST];
    price_lotwise(&p, orders, &costs);
    free(orders);
    return costs;
}
