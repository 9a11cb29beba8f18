#include "forecast/track_record.h"

static void add_week(lw_track_record *sums, double *sold, const lw_sales_record *record,
                     const lw_forecast *forecast)
{
    for (long ahead = 0; ahead < LW_DAYS_PER_WEEK; ahead++) {
        const lw_demand_day *demand = &forecast->days[ahead];
        const long day = forecast->first_day + ahead;
        const double sales = lw_sold_on(record, day);
        const double last_week = lw_sold_on(record, day - LW_DAYS_PER_WEEK);
        if (isnan(sales + last_week) || record->kinds[day - record->first_day] != LW_SOLD_FREELY ||
            lw_sell_out_on(record, day).chance >= 0.5 || (demand->off_chance == 1 && sales == 0))
            continue;
        *sold += sales;
        sums->days++;
        sums->error += fabs(lw_expected(demand) - sales);
        sums->naive_error += fabs(last_week - sales);
        sums->bias += lw_expected(demand) - sales;
        sums->in_band +=
            sales >= lw_demand_quantile(demand, 0.1) && sales <= lw_demand_quantile(demand, 0.9);
    }
}

lw_track_record lw_track_forecast(const lw_demand_facts *facts, const lw_sales_record *shop_index,
                                  const lw_calendar *shop_calendar, long day)
{
    const lw_sales_record known = lw_record_before(facts->record, day);
    lw_track_record sums = {0};
    double sold = 0;
    for (long week = 1; week <= LW_TRACKED_WEEKS && known.count > 0; week++) {
        const long first = lw_record_end(&known) - week * LW_DAYS_PER_WEEK;
        if (first < known.first_day + LW_DAYS_PER_WEEK)
            break;
        lw_sales_model shop;
        lw_sales_model_fit(&shop, shop_index, shop_calendar, NULL, first);
        lw_forecast forecast;
        if (lw_forecast_make(&(lw_demand_facts){&known, facts->calendar, &shop, facts->stated},
                             first, LW_DAYS_PER_WEEK, &forecast))
            add_week(&sums, &sold, &known, &forecast);
        lw_forecast_free(&forecast);
        lw_sales_model_free(&shop);
    }
    if (!(sold > 0))
        return (lw_track_record){0};
    return (lw_track_record){sums.days, sums.error / sold, sums.naive_error / sold,
                             sums.bias / sold, sums.in_band / sums.days};
}
