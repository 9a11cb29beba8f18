#include "support/draw.h"

#include "inventory/validate.h"
#include "models/registry.h"

#include <math.h>
#include <stdio.h>

/* An item is drawn around a natural cycle and order, so that its limits and breaks matter. */
typedef struct {
    gsl_rng *rng;
    lw_inputs inputs;
    bool is_wild;
    double cycle, quantity, rate, cost, price;
} sketch;

double draw_uniform(gsl_rng *rng, double low, double high)
{
    return low + (high - low) * gsl_rng_uniform(rng);
}

double draw_log_uniform(gsl_rng *rng, double low, double high)
{
    return exp(draw_uniform(rng, log(low), log(high)));
}

bool draw_chance(gsl_rng *rng, double probability)
{
    return gsl_rng_uniform(rng) < probability;
}

static bool takes(const sketch *item, lw_parameter_id id)
{
    return item->inputs.model->parameters.has[id];
}

static bool has(sketch *item, lw_parameter_id id, double probability)
{
    return draw_chance(item->rng, probability) && takes(item, id);
}

static void put(sketch *item, lw_parameter_id id, double number)
{
    if (takes(item, id))
        lw_inputs_set(&item->inputs, id, number);
}

/* Wild items range four times as far each way. */
static double about(sketch *item, double low, double high)
{
    const double stretch = item->is_wild ? 4 : 1;
    return draw_log_uniform(item->rng, low / stretch, high * stretch);
}

static void draw_price(sketch *item)
{
    const bool needs_price = item->inputs.model != &lw_general;
    put(item, LW_DEMAND, item->rate);
    if (!needs_price && draw_chance(item->rng, item->is_wild ? 0.2 : 0.1))
        return;
    put(item, LW_PRICE, item->price);
    if (has(item, LW_PRICE_SLOPE, 0.4)) {
        put(item, LW_PRICE_SLOPE, item->rate / item->price * about(item, 1, 3));
    } else if (has(item, LW_PRICE_ELASTICITY, 0.4)) {
        put(item, LW_PRICE_ELASTICITY, draw_uniform(item->rng, item->is_wild ? 0.5 : 1.5, 4));
        if (has(item, LW_MAX_PRICE, 0.6))
            put(item, LW_MAX_PRICE, item->price * about(item, 1.2, 3));
    } else {
        return;
    }
    put(item, LW_REFERENCE_PRICE, item->price);
    if (has(item, LW_MAX_PRICE, 0.4))
        item->inputs.automatic.has[LW_PRICE] = true;
}

static void draw_market(sketch *item)
{
    draw_price(item);
    if (has(item, LW_DEMAND_TREND, 0.35))
        put(item, LW_DEMAND_TREND,
            item->rate / item->cycle * about(item, 0.005, item->is_wild ? 0.5 : 0.05) *
                (draw_chance(item->rng, 0.5) ? 1 : -1));
    const bool is_weibull = item->inputs.model == &lw_weibull_credit;
    put(item, LW_ADS, 1);
    if (!draw_chance(item->rng, is_weibull ? 0.9 : 0.25))
        return;
    const double elasticity = about(item, 0.04, 0.25);
    const double ads = ceil(about(item, 1, 20));
    put(item, LW_AD_ELASTICITY, elasticity);
    put(item, LW_AD_COST,
        elasticity * item->rate * item->cost * 0.5 / ads * (is_weibull ? item->cycle : 1));
    put(item, LW_ADS, ads);
    if (has(item, LW_MAX_ADS, 0.7)) {
        put(item, LW_ADS, 1);
        put(item, LW_MAX_ADS, draw_chance(item->rng, 0.5) ? 24 : 365);
        item->inputs.automatic.has[LW_ADS] = true;
    }
}

/* Returns the cost of decay as a yearly share of the stock's value. */
static double draw_decay(sketch *item)
{
    if (has(item, LW_SHELF_LIFE, 0.25))
        put(item, LW_SHELF_LIFE, item->cycle * about(item, 0.6, 2));
    if (!draw_chance(item->rng, 0.85))
        return 0;
    const double loss = about(item, 0.005, 0.3);
    double shape = 1;
    if (has(item, LW_WEIBULL_FORM, 0.3)) {
        put(item, LW_WEIBULL_FORM, LW_LITERAL);
        shape = ceil(draw_uniform(item->rng, 0, 3));
    } else if (has(item, LW_DECAY_SHAPE, 0.5)) {
        shape = draw_log_uniform(item->rng, item->is_wild ? 0.3 : 0.7, item->is_wild ? 6 : 3);
    }
    put(item, LW_DECAY_SHAPE, shape);
    put(item, LW_DECAY, loss / pow(item->cycle, shape));
    if (has(item, LW_FRESH_TIME, 0.6))
        put(item, LW_FRESH_TIME, item->cycle * about(item, 0.1, 1));
    if (has(item, LW_SALVAGE_VALUE, 0.3))
        put(item, LW_SALVAGE_VALUE,
            item->cost * draw_uniform(item->rng, 0, item->is_wild ? 0.9 : 0.4));
    return loss / item->cycle;
}

static void draw_breaks(sketch *item, lw_parameter_id id, lw_breaks *breaks, double value)
{
    double quantity = item->quantity * about(item, 0.4, 1);
    item->inputs.given.has[id] = true;
    breaks->count = 1 + gsl_rng_uniform_int(item->rng, 3);
    for (size_t i = 0; i < breaks->count; i++) {
        if (id == LW_PRICE_BREAKS)
            value *= item->is_wild ? draw_uniform(item->rng, 0.85, 1.03)
                                   : draw_uniform(item->rng, 0.96, 0.995);
        else
            value += about(item, 0.03, 0.15);
        breaks->steps[i].quantity = ceil(quantity);
        breaks->steps[i].value = value;
        quantity = ceil(quantity) * draw_uniform(item->rng, 1.3, 2.5);
    }
}

static void draw_money(sketch *item)
{
    lw_inputs *inputs = &item->inputs;
    put(item, LW_EARN_RATE, about(item, 0.02, 0.09));
    put(item, LW_CHARGE_RATE, about(item, 0.08, 0.18));
    if (has(item, LW_CREDIT_PERIOD, 0.85))
        put(item, LW_CREDIT_PERIOD, lw_min(item->cycle * about(item, 0.1, 2), 2));
    if (has(item, LW_CREDIT_BREAKS, inputs->model == &lw_general ? 0.3 : 0.9))
        draw_breaks(item, LW_CREDIT_BREAKS, &inputs->credit_breaks,
                    inputs->value[LW_CREDIT_PERIOD]);
    if (has(item, LW_PRICE_BREAKS, 0.5)) {
        draw_breaks(item, LW_PRICE_BREAKS, &inputs->price_breaks, item->cost);
        put(item, LW_DISCOUNT_KIND, draw_chance(item->rng, 0.6) ? LW_ALL_UNITS : LW_INCREMENTAL);
    }
    if (has(item, LW_CASH_DISCOUNT, 0.15)) {
        put(item, LW_CASH_DISCOUNT, about(item, 0.003, 0.02));
        put(item, LW_DISCOUNT_PERIOD, inputs->value[LW_CREDIT_PERIOD] / 3);
    }
    if (has(item, LW_INFLATION, inputs->model == &lw_general ? 0.3 : 0.9))
        put(item, LW_INFLATION,
            about(item, 0.02, 0.12) * (item->is_wild && draw_chance(item->rng, 0.2) ? -1 : 1));
    if (has(item, LW_PARTIAL_PAYMENT, 0.5))
        put(item, LW_PARTIAL_PAYMENT, LW_NO);
}

static void draw_supply(sketch *item, double order_cost)
{
    if (has(item, LW_TRUCK_CAPACITY, item->inputs.model == &lw_general ? 0.35 : 0.9)) {
        const double capacity = ceil(item->quantity * about(item, 0.1, 1.5));
        const double cost = lw_min(order_cost * about(item, 0.3, 3), 0.25 * item->cost * capacity);
        put(item, LW_TRUCK_CAPACITY, capacity);
        put(item, LW_TRUCK_COST, cost);
        if (draw_chance(item->rng, 0.7))
            put(item, LW_UNIT_FREIGHT, cost / capacity * about(item, 1.1, 2));
    }
    if (has(item, LW_PACK_SIZE, 0.3))
        put(item, LW_PACK_SIZE, ceil(item->quantity * about(item, 0.02, 0.4)));
    if (has(item, LW_MIN_ORDER, 0.25))
        put(item, LW_MIN_ORDER, ceil(item->quantity * about(item, 0.4, 1.5)));
    if (has(item, LW_MAX_ORDER, 0.2))
        put(item, LW_MAX_ORDER, ceil(item->quantity * about(item, 0.7, 3)));
}

static void draw_shortage(sketch *item, double holding)
{
    if (!has(item, LW_BACKORDER_COST, item->inputs.model == &lw_general ? 0.6 : 0.9))
        return;
    put(item, LW_BACKORDER_COST, holding * about(item, 1, 15));
    if (draw_chance(item->rng, 0.7))
        put(item, LW_IMPATIENCE, about(item, 0.1, 2) / item->cycle);
    if (draw_chance(item->rng, 0.7))
        put(item, LW_LOST_SALE_COST, item->cost * about(item, 0.05, 1));
}

static void draw_pins(sketch *item)
{
    if (draw_chance(item->rng, 0.08))
        put(item, LW_CYCLE, item->cycle * about(item, 0.7, 1.5));
    if (draw_chance(item->rng, 0.08))
        put(item, LW_STOCKOUT, item->cycle * about(item, 0.5, 1));
    if (draw_chance(item->rng, 0.08))
        put(item, LW_ORDER_QTY, item->quantity * about(item, 0.7, 1.5));
    if (draw_chance(item->rng, 0.3))
        put(item, LW_MAX_CYCLE, item->cycle * about(item, 2, 10));
}

/* Two papers' books reward waste or lost sales unless these costs are high enough. */
static void avoid_loopholes(sketch *item)
{
    double *value = item->inputs.value;
    if (item->inputs.model == &lw_tiered_credit)
        value[LW_HOLDING_COST] += 1.2 * (item->price - item->cost) * value[LW_DECAY];
    if (item->inputs.model == &lw_trend_backlog)
        value[LW_BACKORDER_COST] += 2 * item->cost * value[LW_IMPATIENCE];
}

static void draw_once(sketch *item)
{
    item->cycle = draw_log_uniform(item->rng, 2e-4, 3);
    item->quantity = draw_log_uniform(item->rng, 1, 1e8);
    item->rate = item->quantity / item->cycle;
    item->cost = draw_log_uniform(item->rng, 0.1, 100);
    item->price = item->cost * draw_uniform(item->rng, item->is_wild ? 0.9 : 1.35, 2.2);

    const double holding_cost = item->cost * about(item, 0.02, 0.2);
    const double holding_rate = has(item, LW_HOLDING_RATE, 0.7) ? about(item, 0.08, 0.3) : 0;
    const double holding = holding_cost + item->cost * (holding_rate + 0.1 + draw_decay(item));
    const double order_cost = holding * item->quantity * item->cycle / 2;
    put(item, LW_UNIT_COST, item->cost);
    put(item, LW_HOLDING_COST, holding_cost);
    put(item, LW_HOLDING_RATE, holding_rate);
    put(item, LW_ORDER_COST, order_cost);
    draw_market(item);
    draw_money(item);
    draw_supply(item, order_cost);
    draw_shortage(item, holding);
    if (item->is_wild)
        draw_pins(item);
    else
        avoid_loopholes(item);
}

lw_inputs draw_scenario(gsl_rng *rng, const lw_model *model, draw_style style)
{
    sketch item = {.rng = rng, .is_wild = style == DRAW_WILD};
    lw_error error;
    do {
        lw_inputs_start(&item.inputs, model);
        draw_once(&item);
    } while (!lw_validate(&item.inputs, &error));
    return item.inputs;
}

static void print_breaks(const lw_breaks *breaks, const char *unit)
{
    for (size_t i = 0; i < breaks->count; i++)
        printf("%s%.17g:%.17g%s", i ? " " : "'", breaks->steps[i].quantity, breaks->steps[i].value,
               unit);
    printf("'");
}

void print_scenario(const lw_inputs *inputs)
{
    printf("model=%s", inputs->model->name);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        const lw_parameter *parameter = lw_parameter_of(id);
        if (!lw_is_given(inputs, id) || parameter->kind == LW_KIND_TEXT)
            continue;
        printf(" %s=", parameter->name);
        if (id == LW_PRICE_BREAKS)
            print_breaks(&inputs->price_breaks, "");
        else if (id == LW_CREDIT_BREAKS)
            print_breaks(&inputs->credit_breaks, "y");
        else if (parameter->kind == LW_KIND_CHOICE)
            printf("%s", parameter->choices[(int)inputs->value[id]]);
        else
            printf("%s", lw_is_auto(inputs, id) ? "auto"
                                                : lw_value_exact_text(id, inputs->value[id]).text);
    }
    printf("\n");
}
