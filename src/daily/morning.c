#include "daily/morning.h"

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
    free(sales->calendar.events);
    *sales = (lw_item_sales){0};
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

static lw_demand_facts facts_of(const lw_offers *offers, lw_item_sales *sales,
                                const lw_sales_model *shop)
{
    const lw_offer *first = &offers->items[0];
    const char *closed = first->spec.text[LW_CLOSED_DAYS];
    if (!closed || !lw_weekdays_parse(closed, &sales->calendar.closed_weekdays))
        sales->calendar.closed_weekdays = 0;
    return (lw_demand_facts){
        &sales->record, &sales->calendar, shop, {.mean = NAN, .deviation = NAN}};
}

static void set_demands(lw_offers *offers, const lw_forecast *forecast, double sales_price)
{
    for (size_t i = 0; i < offers->count; i++)
        if (lacks_demand(&offers->items[i]))
            set_demand(&offers->items[i],
                       lw_forecast_mean(forecast, LW_ENOUGH_DAYS) * LW_DAYS_PER_YEAR, sales_price);
}

bool lw_use_forecast(lw_offers *offers, lw_item_sales *sales, const lw_sales_model *shop, long day)
{
    if (!lacks_demand(&offers->items[0]))
        return true;
    const lw_demand_facts facts = facts_of(offers, sales, shop);
    lw_forecast forecast;
    if (!lw_forecast_make(&facts, day, LW_ENOUGH_DAYS, &forecast))
        return false;
    set_demands(offers, &forecast, sales->price);
    lw_forecast_free(&forecast);
    return true;
}

/* If steady demand allows no supplier a policy, as when a pack outlasts its shelf life, ordering
 * day by day may still pay. Then the cheapest is taken. */
static void choose_supplier(lw_morning *morning, const lw_offers *offers)
{
    morning->offer = lw_solve_best_offer(offers, &lw_unpinned, &morning->steady);
    for (size_t i = 0; morning->steady.status == LW_INFEASIBLE && i < offers->count; i++) {
        const lw_offer *offer = &offers->items[i];
        lw_result result;
        if (offer->fault ||
            offer->inputs.value[LW_UNIT_COST] >= morning->offer->inputs.value[LW_UNIT_COST])
            continue;
        lw_offer_solve(offer, &lw_unpinned, &result);
        if (result.status == LW_INFEASIBLE) {
            morning->offer = offer;
            morning->steady = result;
        }
    }
}

bool lw_see_morning(lw_morning *morning, lw_offers *offers, lw_item_sales *sales,
                    const lw_sales_model *shop, long day, bool needs_terms, lw_remarks *reason)
{
    const lw_offer *first = &offers->items[0];
    const bool is_stated = !first->fault && !lacks_demand(first);
    *morning = (lw_morning){.offer = first, .facts = facts_of(offers, sales, shop)};
    lw_result_start(&morning->steady, "");
    if (is_stated && (needs_terms || lw_has_any(first->inputs.automatic)))
        choose_supplier(morning, offers);
    if (is_stated)
        morning->facts.stated = lw_stated_demand_of(&morning->offer->inputs, &morning->steady);
    if (!lw_forecast_make(&morning->facts, day, LW_ENOUGH_DAYS, &morning->forecast)) {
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
    if (morning->steady.status == LW_INVALID)
        lw_remarks_add_all(reason, &morning->steady.warnings);
    else if (morning->offer->inputs.model->is_published)
        LW_REMARK(reason, LW_SAY_NOT_GENERAL, .texts = {morning->steady.model});
    else if (!lw_daily_item_start(&morning->item, &morning->offer->inputs, &morning->steady,
                                  &sales->calendar, &error))
        lw_remarks_add_line(reason, error.message);
    else
        return true;
    return false;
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
