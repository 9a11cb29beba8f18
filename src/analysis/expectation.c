#include "analysis/expectation.h"

#include "daily/decision.h"
#include "inventory/model.h"

void lw_note_expectation(const lw_offer *offer, const lw_item_sales *sales,
                         const lw_shop_model *shop, long day, lw_result *result)
{
    const lw_inputs *inputs = &offer->inputs;
    if (!lw_is_solved(result))
        return;
    if (offer->from_sales.has[LW_DEMAND])
        LW_REMARK(&result->notes, LW_SAY_DEMAND_FROM_SALES,
                  {inputs->value[LW_DEMAND] / LW_DAYS_PER_YEAR});
    if (inputs->model->is_published ||
        (sales->record.count == 0 && !lw_is_given(inputs, LW_DEMAND_SD)))
        return;

    lw_calendar calendar = sales->calendar;
    calendar.closed_weekdays = (lw_weekdays)inputs->value[LW_CLOSED_DAYS];
    const lw_demand_facts facts = {&sales->record, &calendar, shop ? &shop->sales : NULL,
                                   lw_stated_demand_of(inputs, result)};
    lw_daily_item item;
    lw_forecast forecast;
    if (!lw_daily_item_start(&item, inputs, result, &calendar, &(lw_error){0}) ||
        !lw_forecast_make(&facts, day, 1, &forecast))
        return;
    const lw_long_run expected = lw_expect_long_run(&item, &facts, &forecast);
    LW_REMARK(&result->notes, result->is_profit ? LW_SAY_EXPECT_PROFIT : LW_SAY_EXPECT_COST,
              {expected.fill_rate, expected.waste,
               result->is_profit ? expected.profit : -expected.profit, expected.safety_stock});
    lw_forecast_free(&forecast);
}
