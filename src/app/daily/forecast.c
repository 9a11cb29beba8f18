#include "app/daily/forecast.h"

#include "report/daily/forecasts.h"
#include "report/wording.h"

typedef struct {
    const lw_forecast_request *request;
    lw_report *report;
    lw_table rows;
    lw_table *summary;
    long taken, refused, warning_count;
} forecasting;

static void forecast_item(const void *context, lw_item *item)
{
    const lw_forecast_request *request = ((const forecasting *)context)->request;
    const lw_day_cache *shop = item->terms.shop;
    lw_morning *morning = &item->morning;
    if (!lw_see_item(item, false))
        return;
    lw_forecast_extend(&morning->facts, request->days, &morning->forecast);
    lw_check_forecast(morning, &item->warnings);
    if (!request->rows)
        *(lw_track_record *)item->answer =
            lw_track_forecast(&morning->facts, &shop->index, &shop->calendar, shop->day);
}

static void report_item(void *context, lw_item *item)
{
    forecasting *state = context;
    const lw_forecast_request *request = state->request;
    const lw_lines warnings = lw_worded_in_line(&item->warnings);
    const lw_forecast_view view = {
        item->scenario.name, &item->morning.forecast,          &item->terms.sales.record,
        request->days,       *(lw_track_record *)item->answer, warnings.text};
    lw_report_item_warnings(state->report, view.name, lw_worded(&item->warnings).text,
                            &state->warning_count);
    state->refused += !item->is_taken;
    if (!item->is_taken)
        return;
    if (state->taken++ == 0 && request->chart)
        *request->chart = lw_forecast_chart(&view);
    if (request->rows) {
        lw_put_forecast_days(&state->rows, &view);
    } else if (request->items.names.count > 0) {
        lw_report_forecast(state->report, &view);
    } else {
        if (!state->summary)
            state->summary =
                lw_report_forecast_summary(state->report, request->items.day, request->days);
        lw_put_forecast_summary(state->summary, &view);
    }
}

static bool write_rows(void *context, lw_error *error)
{
    forecasting *state = context;
    return !state->request->rows || lw_write_rows(state->request->rows, &state->rows, error);
}

bool lw_forecast_items(lw_store *store, const lw_forecast_request *request,
                       const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    forecasting state = {request, report, .taken = 0};
    const lw_item_job job = {
        "Forecasting",         .takes_sales_alone = true, .answer_size = sizeof(lw_track_record),
        .work = forecast_item, .use = report_item,        .flush = write_rows,
        .context = &state};
    lw_add_forecast_columns(&state.rows);
    const bool ok = lw_for_each_item(store, &request->items, &job, work_options, error) &&
                    (!request->rows || lw_write_last_rows(request->rows, &state.rows, error));
    lw_report_more_warnings(report, state.warning_count);
    lw_table_free(&state.rows);
    return ok && lw_check_refusals(&request->items, state.taken, state.refused, "forecast", error);
}
