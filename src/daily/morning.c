#include "daily/morning.h"

#include "daily/till_price.h"
#include "inventory/model.h"

#include <stdlib.h>

#define DEMAND_RATIO 1.4  /* between the forecast and a typed demand, past which that is doubted */
#define LEAST_DEMAND 1e-3 /* a year; the steady model needs some */

enum {
    STALE_DAYS = 4
};

void lw_item_sales_free(lw_item_sales *sales)
{
    lw_record_free(&sales->record);
    lw_ledger_free(&sales->ledger);
    free(sales->calendar.events);
    *sales = (lw_item_sales){.ledger.count_day = LW_NO_DAY};
}

static bool lacks_demand(const lw_offer *offer)
{
    return !offer->fault && (!offer->spec.text[LW_DEMAND] || offer->from_sales.has[LW_DEMAND]);
}

/* The text is only for the record of a run or an order. */
static void set_from_sales(lw_offer *offer, lw_parameter_id id, double number, double periods)
{
    if (!offer->inputs.model->parameters.has[id])
        return;
    lw_inputs_set(&offer->inputs, id, number);
    offer->inputs.periods[id] = periods;
    lw_spec_set(&offer->spec, id, lw_value_text(id, number, periods).text);
    offer->from_sales.has[id] = true;
}

/* The sales were made at some price and advertising, and `demand` is stated for those. */
static void set_demand(lw_offer *offer, double yearly, double sales_price)
{
    const lw_inputs *inputs = &offer->inputs;
    const double *value = inputs->value;
    const bool has_own_price = lw_is_given(inputs, LW_PRICE) && !lw_is_auto(inputs, LW_PRICE);
    const double price = sales_price > 0 ? sales_price
                         : has_own_price ? value[LW_PRICE]
                                         : value[LW_MARKUP] * value[LW_UNIT_COST];
    if (value[LW_PRICE_SLOPE] + value[LW_PRICE_ELASTICITY] > 0 &&
        !lw_is_given(inputs, LW_REFERENCE_PRICE)) {
        if (!(price > 0))
            return;
        set_from_sales(offer, LW_REFERENCE_PRICE, price, 1);
    }
    const double demand =
        lw_max(yearly / pow(value[LW_ADS], value[LW_AD_ELASTICITY]), LEAST_DEMAND);
    set_from_sales(offer, LW_DEMAND, demand, LW_DAYS_PER_YEAR);
}

static void read_closed_days(const lw_offer *offer, lw_calendar *calendar)
{
    const char *closed = offer->spec.text[LW_CLOSED_DAYS];
    if (!closed || !lw_weekdays_parse(closed, &calendar->closed_weekdays))
        calendar->closed_weekdays = 0;
}

bool lw_shelf_rules_of(const lw_offer *offer, lw_item_sales *sales, lw_daily_item *item)
{
    lw_result unsolved;
    read_closed_days(offer, &sales->calendar);
    if (offer->fault)
        return false;
    lw_result_start(&unsolved, "");
    lw_daily_item_start(item, &offer->inputs, &unsolved, &sales->calendar, &(lw_error){0});
    return true;
}

void lw_morning_free(lw_morning *morning)
{
    lw_forecast_free(&morning->forecast);
    lw_stock_estimate_free(&morning->estimate);
}

static void start_morning(lw_morning *morning, const lw_offers *offers, lw_item_sales *sales,
                          const lw_shop_model *shop)
{
    *morning = (lw_morning){.offer = &offers->items[0],
                            .facts = {&sales->record,
                                      &sales->calendar,
                                      shop ? &shop->sales : NULL,
                                      {.mean = NAN, .deviation = NAN}}};
    lw_result_start(&morning->steady, "");
    read_closed_days(morning->offer, &sales->calendar);
}

/* Each needs the other: the books mark the days that sold out, the forecast learns from those, and
 * what it expected tells which of them the books got wrong. */
static bool forecast_with_stock(lw_morning *morning, lw_item_sales *sales,
                                const lw_shop_model *shop, long day)
{
    lw_sales_record *record = &sales->record;
    lw_daily_item rules;
    if (sales->ledger.count_day == LW_NO_DAY || !lw_shelf_rules_of(morning->offer, sales, &rules))
        return lw_forecast_make(&morning->facts, day, LW_ENOUGH_DAYS, &morning->forecast);
    const lw_leak_evidence evidence = lw_weigh_leaks(&rules, &sales->ledger, record, day);
    const lw_leaks leaks =
        lw_judge_leaks(&rules, &evidence, shop && shop->has_leaks ? &shop->leaks : NULL);
    lw_mark_empty_days(&rules, &sales->ledger, &leaks, record, day);
    if (!lw_forecast_make(&morning->facts, day, LW_ENOUGH_DAYS, &morning->forecast))
        return false;
    const uint64_t marks = lw_hash_of_signs(record);
    morning->estimate =
        lw_estimate_stock(&rules, &sales->ledger, &leaks, record, &morning->forecast);
    if (marks == lw_hash_of_signs(record))
        return true;
    lw_forecast_free(&morning->forecast);
    return lw_forecast_make(&morning->facts, day, LW_ENOUGH_DAYS, &morning->forecast);
}

/* The scenario holds the till's latest price, and a past morning had its own. */
static void follow_till(lw_offers *offers, const lw_item_sales *sales)
{
    for (lw_offer *offer = offers->items; offer < offers->items + offers->count; offer++)
        if (sales->sets_price && !offer->fault &&
            lw_price_has_moved(offer->inputs.value[LW_PRICE], sales->usual_price))
            set_from_sales(offer, LW_PRICE, sales->usual_price, 1);
}

static void set_demands(lw_offers *offers, const lw_forecast *forecast, double sales_price)
{
    for (size_t i = 0; i < offers->count; i++)
        if (lacks_demand(&offers->items[i]))
            set_demand(&offers->items[i],
                       lw_forecast_mean(forecast, LW_ENOUGH_DAYS) * LW_DAYS_PER_YEAR, sales_price);
}

bool lw_use_forecast(lw_offers *offers, lw_item_sales *sales, const lw_shop_model *shop, long day)
{
    if (!lacks_demand(&offers->items[0]))
        return true;
    lw_morning morning;
    start_morning(&morning, offers, sales, shop);
    const bool is_known = forecast_with_stock(&morning, sales, shop, day);
    if (is_known)
        set_demands(offers, &morning.forecast, sales->price);
    lw_morning_free(&morning);
    return is_known;
}

/* If steady demand allows no supplier a policy, as when a pack outlasts its shelf life, ordering
 * day by day may still pay. Then the cheapest is taken. */
static void choose_supplier(lw_morning *morning, const lw_offers *offers)
{
    morning->offer = lw_solve_best_offer(offers, &lw_unpinned_line, &morning->steady);
    for (size_t i = 0; morning->steady.status == LW_INFEASIBLE && i < offers->count; i++) {
        const lw_offer *offer = &offers->items[i];
        lw_result result;
        if (offer->fault ||
            offer->inputs.value[LW_UNIT_COST] >= morning->offer->inputs.value[LW_UNIT_COST])
            continue;
        lw_offer_solve(offer, &lw_unpinned_line, &result);
        if (result.status == LW_INFEASIBLE) {
            morning->offer = offer;
            morning->steady = result;
        }
    }
}

static void take_leaks(lw_morning *morning)
{
    if (morning->estimate.is_counted) {
        morning->item.loss = morning->estimate.leaks.loss;
        morning->item.inputs.value[LW_NEWEST_FIRST] = morning->estimate.leaks.newest_first;
    }
}

bool lw_see_morning(lw_morning *morning, lw_offers *offers, lw_item_sales *sales,
                    const lw_shop_model *shop, long day, bool needs_terms, lw_remarks *reason)
{
    const lw_offer *first = &offers->items[0];
    const bool is_stated = !first->fault && !lacks_demand(first);
    follow_till(offers, sales);
    start_morning(morning, offers, sales, shop);
    if (is_stated && (needs_terms || lw_has_any(first->inputs.automatic)))
        choose_supplier(morning, offers);
    if (is_stated)
        morning->facts.stated = lw_stated_demand_of(&morning->offer->inputs, &morning->steady);
    if (!forecast_with_stock(morning, sales, shop, day)) {
        if (first->fault)
            lw_remarks_add_all(reason, first->fault);
        else
            LW_REMARK(reason, LW_SAY_NO_DEMAND, {(double)day});
        return false;
    }
    if (!needs_terms)
        return true;
    if (!is_stated) {
        set_demands(offers, &morning->forecast, sales->price);
        choose_supplier(morning, offers);
    }

    lw_error error;
    bool ok = false;
    if (morning->steady.status == LW_INVALID)
        lw_remarks_add_all(reason, &morning->steady.warnings);
    else if (morning->offer->inputs.model->is_published)
        LW_REMARK(reason, LW_SAY_NOT_GENERAL, .texts = {morning->steady.model});
    else if (!lw_daily_item_start(&morning->item, &morning->offer->inputs, &morning->steady,
                                  &sales->calendar, &error))
        lw_remarks_add_line(reason, error.message);
    else
        ok = true;
    take_leaks(morning);
    return ok;
}

bool lw_see_stock_alone(lw_morning *morning, lw_offers *offers, lw_item_sales *sales,
                        const lw_shop_model *shop, long day)
{
    const lw_stated_demand stated =
        morning->forecast.days ? morning->facts.stated : (lw_stated_demand){.deviation = NAN};
    lw_morning_free(morning);
    start_morning(morning, offers, sales, shop);
    morning->facts.stated = stated;
    const bool ok = lw_shelf_rules_of(morning->offer, sales, &morning->item) &&
                    forecast_with_stock(morning, sales, shop, day);
    take_leaks(morning);
    return ok;
}

void lw_warn_of_stale_sales(const lw_sales_record *record, long day, lw_remarks *warnings)
{
    const lw_sales_record known = lw_record_before(record, day);
    const long last = lw_record_end(&known) - 1;
    if (known.count > 0 && day - last > STALE_DAYS)
        LW_REMARK(warnings, LW_SAY_STALE_SALES, {(double)last, (double)(day - last)});
}

void lw_check_forecast(const lw_morning *morning, lw_remarks *warnings)
{
    const lw_forecast *forecast = &morning->forecast;
    const lw_sales_model *model = &forecast->model;
    const lw_stated_demand *stated = &morning->facts.stated;
    if (model->known_days < LW_ENOUGH_DAYS && !isnan(stated->mean) && isnan(stated->deviation))
        LW_REMARK(warnings, LW_SAY_SPREAD_ASSUMED, {sqrt(lw_usual_variance(stated->mean))});
    if (model->known_days == 0)
        return;
    const long end = lw_past_end(&model->past);
    const double mean = lw_forecast_mean(forecast, LW_ENOUGH_DAYS);
    lw_warn_of_stale_sales(morning->facts.record, forecast->first_day, warnings);
    if (model->known_days < LW_ENOUGH_DAYS)
        LW_REMARK(warnings,
                  isnan(stated->mean) ? LW_SAY_SHORT_RECORD : LW_SAY_SHORT_RECORD_AND_DEMAND,
                  {(double)model->known_days});
    else if (mean > DEMAND_RATIO * stated->mean || stated->mean > DEMAND_RATIO * mean)
        LW_REMARK(warnings, LW_SAY_DEMAND_DIFFERS, {mean, stated->mean});
    if (model->off_days >= LW_DAYS_PER_WEEK)
        LW_REMARK(warnings, LW_SAY_NOT_SELLING, {model->off_days});
    if (morning->facts.record->kinds[end - 1 - morning->facts.record->first_day] == LW_SPREAD)
        LW_REMARK(warnings, LW_SAY_SALES_ARE_TOTALS);
}
