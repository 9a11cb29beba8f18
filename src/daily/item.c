#include "daily/item.h"

#include "inventory/demand.h"
#include "models/registry.h"

enum {
    LONGEST_CLOSURE = 800 /* days; a calendar that shuts the shop for longer is not followed */
};

static double chosen(const lw_inputs *inputs, const lw_result *steady, lw_parameter_id id)
{
    if (lw_is_auto(inputs, id) && lw_is_solved(steady))
        return steady->figure[id == LW_PRICE ? LW_R_PRICE : LW_R_ADS];
    return id == LW_PRICE ? lw_price_span(inputs).low : inputs->value[id];
}

lw_stated_demand lw_stated_demand_of(const lw_inputs *inputs, const lw_result *steady)
{
    const double spread = inputs->value[LW_DEMAND_SD];
    const double yearly = lw_demand_at(inputs, chosen(inputs, steady, LW_PRICE)) *
                          pow(chosen(inputs, steady, LW_ADS), inputs->value[LW_AD_ELASTICITY]);
    return (lw_stated_demand){yearly / LW_DAYS_PER_YEAR, spread, spread == LW_POISSON,
                              .is_weighed =
                                  spread == 0 || fmod(inputs->value[LW_PACK_SIZE], 1) > 0};
}

static bool rewards_batches(const lw_inputs *inputs)
{
    return inputs->value[LW_ORDER_COST] + inputs->value[LW_TRUCK_COST] > 0 ||
           inputs->price_breaks.count + inputs->credit_breaks.count > 0;
}

static bool check_item(const lw_daily_item *item, const lw_result *steady, lw_error *error)
{
    const lw_inputs *inputs = &item->inputs;
    lw_span sizes = {inputs->value[LW_MIN_ORDER], inputs->value[LW_MAX_ORDER]};
    if (!lw_fit_to_packs(inputs, &sizes))
        return LW_FAIL(
            error, LW_BAD_INPUT,
            "no order size fits min_order, max_order and pack_size together; loosen one");
    if (!(item->delivery_days & ~item->calendar->closed_weekdays))
        return LW_FAIL(error, LW_BAD_INPUT, "delivery_days: the shop is closed on all of them (%s)",
                       lw_weekdays_text(item->delivery_days).text);
    if (item->lead > LW_LONGEST_LEAD)
        return LW_FAIL(error, LW_BAD_INPUT, "lead_time: day by day it can be at most %d days",
                       LW_LONGEST_LEAD);
    if (lw_has_any(inputs->automatic) && !lw_is_solved(steady))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "price or ads is auto, but 'lotwise solve' finds no policy; give a number");
    return !lw_has_price(inputs) || lw_is_given(inputs, LW_UNIT_COST) ||
           LW_FAIL(error, LW_INCOMPLETE,
                   "unit_cost is missing, so waste would look free; import its terms, or set "
                   "unit_cost");
}

bool lw_daily_item_start(lw_daily_item *item, const lw_inputs *inputs, const lw_result *steady,
                         const lw_calendar *calendar, lw_error *error)
{
    const double *value = inputs->value;
    const double slack = 1e-6; /* of a day: 3d is not quite 3 once it has been years */
    *item = (lw_daily_item){
        .inputs = *inputs,
        .decay = lw_decay_of(inputs),
        .calendar = calendar,
        .price = chosen(inputs, steady, LW_PRICE),
        .advertising = value[LW_AD_COST] * chosen(inputs, steady, LW_ADS) / LW_DAYS_PER_YEAR,
        .pays_early =
            lw_is_solved(steady) ? lw_case_of(steady)->pays_early : value[LW_CASH_DISCOUNT] > 0,
        .allows_waiting = lw_is_given(inputs, LW_BACKORDER_COST),
        .life = (long)lw_clamp(floor(value[LW_SHELF_LIFE] * LW_DAYS_PER_YEAR + slack),
                               (lw_span){1, LW_KEEPS}),
        .lead = (long)ceil(value[LW_LEAD_TIME] * LW_DAYS_PER_YEAR - slack),
        .delivery_days = (lw_weekdays)value[LW_DELIVERY_DAYS],
        .fill_target = value[LW_MIN_FILL_RATE],
        .steady_qty = rewards_batches(inputs) ? steady->figure[LW_R_ORDER_QTY] : NAN,
    };
    /* Customers who all wait, at a cost, are reason enough to hold stock. */
    const bool all_wait = value[LW_BACKORDER_COST] > 0 && value[LW_IMPATIENCE] == 0;
    item->is_target_assumed = !lw_has_price(inputs) && !lw_is_given(inputs, LW_MIN_FILL_RATE) &&
                              !all_wait && value[LW_LOST_SALE_COST] <= value[LW_UNIT_COST];
    if (item->is_target_assumed)
        item->fill_target = LW_USUAL_FILL_RATE;
    return check_item(item, steady, error);
}

lw_purchase lw_purchase_of(const lw_daily_item *item, double units)
{
    const lw_inputs *inputs = &item->inputs;
    lw_tier tiers[LW_MAX_TIERS];
    const lw_tier *tier = tiers + lw_tiers(inputs, tiers) - 1;
    while (tier > tiers && !lw_reaches(units, tier->quantity.low))
        tier--;
    const lw_charge freight = lw_load_of(inputs, units).charge;
    const double cost = tier->goods.per_unit + (units > 0 ? tier->goods.fixed / units : 0);
    return (lw_purchase){
        .unit_cost = item->pays_early ? cost * (1 - inputs->value[LW_CASH_DISCOUNT]) : cost,
        .freight = units > 0 ? freight.fixed + freight.per_unit * units : 0,
        .credit_period = item->pays_early ? inputs->value[LW_DISCOUNT_PERIOD] : tier->credit_period,
    };
}

lw_span lw_order_limits(const lw_daily_item *item)
{
    lw_span sizes = {item->inputs.value[LW_MIN_ORDER], item->inputs.value[LW_MAX_ORDER]};
    lw_fit_to_packs(&item->inputs, &sizes);
    return sizes;
}

double lw_survival(const lw_daily_item *item, double from_age, double to_age)
{
    const double kept = item->loss > 0 ? pow(1 - item->loss, to_age - from_age) : 1;
    if (item->decay.scale == 0)
        return kept;
    return kept * exp(lw_decay_exponent(&item->decay, from_age / LW_DAYS_PER_YEAR) -
                      lw_decay_exponent(&item->decay, to_age / LW_DAYS_PER_YEAR));
}

bool lw_is_delivery_day(const lw_daily_item *item, long day)
{
    return lw_falls_on(day, item->delivery_days) && !lw_is_closed(item->calendar, day);
}

long lw_due_day(const lw_daily_item *item, long day)
{
    long due = day + item->lead;
    while (!lw_is_delivery_day(item, due) && due < day + item->lead + LONGEST_CLOSURE)
        due++;
    return due;
}

bool lw_is_order_day(const lw_daily_item *item, long day)
{
    if (lw_is_closed(item->calendar, day))
        return false;
    const long last = lw_due_day(item, day) - item->lead;
    for (long later = day + 1; later <= last; later++)
        if (!lw_is_closed(item->calendar, later))
            return false;
    return true;
}

long lw_next_order_day(const lw_daily_item *item, long day)
{
    const long last = day + LONGEST_CLOSURE;
    while (day < last && !lw_is_order_day(item, day))
        day++;
    return day;
}
