#include "app/daily/show_stock.h"

#include "report/daily/stock_tables.h"
#include "report/wording.h"

typedef struct {
    lw_report *report;
    const lw_item_choice *choice;
    double pending;
    lw_stock_tables tables;
    long taken, refused, warning_count;
} stocktaking;

/* Stock can be followed before an item's demand or costs are known. */
static bool see_without_terms(lw_item *item)
{
    lw_morning *morning = &item->morning;
    const lw_offer *offer = &item->offers.items[0];
    if (offer->fault)
        return false;
    item->warnings = (lw_remarks){0};
    lw_result_start(&morning->steady, "");
    lw_daily_item_start(&morning->item, &offer->inputs, &morning->steady,
                        &item->terms.sales.calendar, &(lw_error){0});
    morning->facts.stated.mean = morning->forecast.days ? morning->facts.stated.mean : 0;
    item->is_taken =
        morning->forecast.days || lw_forecast_make(&morning->facts, item->terms.shop->day,
                                                   LW_DAYS_PER_WEEK, &morning->forecast);
    return item->is_taken;
}

static void roll_item(const void *context, lw_item *item)
{
    (void)context;
    const lw_morning *morning = &item->morning;
    if (lw_see_item(item, true) || see_without_terms(item))
        *(lw_stock *)item->answer =
            lw_roll_forward(&morning->item, &item->stock, &item->terms.sales.record,
                            &morning->forecast, &item->warnings);
}

static void free_answer(void *stock)
{
    lw_stock_free(stock);
}

static void report_projection(const stocktaking *state, lw_item *item)
{
    lw_morning *morning = &item->morning;
    lw_projected_day days[LW_PROJECTED_DAYS];
    lw_forecast_extend(&morning->facts, LW_PROJECTED_DAYS, &morning->forecast);
    lw_project_stock(&morning->item, item->answer, state->pending, &morning->forecast, days);
    lw_report_chart(state->report, lw_projection_chart(item->scenario.name, state->choice->day,
                                                       state->pending, days));
}

static void report_item(void *context, lw_item *item)
{
    stocktaking *state = context;
    if (state->taken + state->refused == 0) {
        if (state->choice->names.count == 1 && item->is_taken && item->stock.count_day != LW_NO_DAY)
            report_projection(state, item);
        state->tables = lw_report_stock_start(state->report, state->choice->day,
                                              state->choice->names.count > 0);
    }
    *(item->is_taken ? &state->taken : &state->refused) += 1;
    lw_report_stock_item(&state->tables,
                         &(lw_stock_view){item->scenario.name, state->choice->day,
                                          item->is_taken ? item->answer : NULL, &item->stock,
                                          lw_worded_in_line(&item->warnings).text,
                                          *item->live_name});
    if (!*item->live_name || state->choice->names.count > 0)
        lw_report_item_warnings(state->report, item->scenario.name, lw_worded(&item->warnings).text,
                                &state->warning_count);
}

bool lw_report_stock(lw_store *store, const lw_item_choice *choice, double pending,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    stocktaking state = {report, choice, pending, .taken = 0};
    const lw_item_job job = {
        "Rolling stock forward", .needs_stock = true,        .answer_size = sizeof(lw_stock),
        .work = roll_item,       .free_answer = free_answer, .use = report_item,
        .context = &state};
    const bool ok = lw_for_each_item(store, choice, &job, work_options, error);
    lw_report_drop_empty_sections(report);
    lw_report_more_warnings(report, state.warning_count);
    return ok && lw_check_refusals(choice, state.taken, state.refused, "stock", error);
}
