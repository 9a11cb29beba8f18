#include "app/daily/show_stock.h"

#include "daily/count_value.h"
#include "report/daily/stock_tables.h"
#include "report/wording.h"

typedef struct {
    lw_report *report;
    const lw_item_choice *choice;
    double pending, on_hand;
    lw_stock_tables tables;
    long taken, refused, warning_count;
} stocktaking;

typedef struct {
    lw_stock likeliest;
    double count_value;
} found_stock;

/* Stock can be followed before an item's demand or costs are known. */
static bool see_without_terms(lw_item *item)
{
    item->warnings = (lw_remarks){0};
    item->is_taken = lw_see_stock_alone(&item->morning, &item->offers, &item->terms.sales,
                                        &item->terms.shop->model, item->terms.shop->day);
    return item->is_taken;
}

static void estimate_item(const void *context, lw_item *item)
{
    const lw_morning *morning = &item->morning;
    const lw_stock_ledger *ledger = &item->terms.sales.ledger;
    const long day = ((const stocktaking *)context)->choice->day;
    found_stock *found = item->answer;
    if (lw_see_item(item, true))
        found->count_value = lw_value_of_count(morning, ledger);
    else if (item->offers.items[0].fault || !see_without_terms(item))
        return;
    found->likeliest = lw_likeliest_stock(&morning->estimate, &morning->item, ledger, day);
    lw_warn_of_stock(&morning->estimate, &morning->item, ledger, day, &item->warnings);
}

static void free_answer(void *found)
{
    lw_stock_free(&((found_stock *)found)->likeliest);
}

static void report_projection(const stocktaking *state, lw_item *item)
{
    lw_morning *morning = &item->morning;
    lw_projected_day days[LW_PROJECTED_DAYS];
    lw_forecast_extend(&morning->facts, LW_PROJECTED_DAYS, &morning->forecast);
    lw_stock stock = lw_stock_to_order_for(&morning->estimate, &morning->item,
                                           &item->terms.sales.ledger, state->choice->day);
    lw_project_stock(&morning->item, &stock, state->pending, &morning->forecast, days);
    lw_stock_free(&stock);
    lw_report_chart(state->report, lw_projection_chart(item->scenario.name, state->choice->day,
                                                       state->pending, days));
}

static void report_item(void *context, lw_item *item)
{
    stocktaking *state = context;
    const found_stock *found = item->answer;
    if (state->taken + state->refused == 0) {
        if (state->choice->names.count == 1 && item->is_taken && item->morning.estimate.is_counted)
            report_projection(state, item);
        state->tables = lw_report_stock_start(state->report, state->choice->day,
                                              state->choice->names.count > 0);
    }
    *(item->is_taken ? &state->taken : &state->refused) += 1;
    lw_report_stock_item(&state->tables,
                         &(lw_stock_view){item->scenario.name, state->choice->day,
                                          item->is_taken ? &found->likeliest : NULL,
                                          &item->terms.sales.ledger,
                                          lw_worded_in_line(&item->warnings).text, *item->live_name,
                                          &item->morning, found->count_value});
    if (!*item->live_name || state->choice->names.count > 0)
        lw_report_item_warnings(state->report, item->scenario.name, lw_worded(&item->warnings).text,
                                &state->warning_count);
}

bool lw_report_stock(lw_store *store, const lw_item_choice *choice, double pending,
                     const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    stocktaking state = {report, choice, pending, .taken = 0};
    const lw_item_job job = {"Working out the stock", .answer_size = sizeof(found_stock),
                             .work = estimate_item,   .free_answer = free_answer,
                             .use = report_item,      .context = &state};
    const bool ok = lw_for_each_item(store, choice, &job, work_options, error);
    if (state.taken > 0)
        lw_report_stock_finish(report, &state.tables);
    lw_report_drop_empty_sections(report);
    lw_report_more_warnings(report, state.warning_count);
    return ok && lw_check_refusals(choice, state.taken, state.refused, "stock", error);
}

static void take_on_hand(void *context, lw_item *item)
{
    if (item->is_taken && item->morning.estimate.is_counted)
        ((stocktaking *)context)->on_hand = lw_on_hand(&((found_stock *)item->answer)->likeliest);
}

double lw_on_hand_of(lw_store *store, char *name, long day)
{
    const lw_item_choice choice = {{&name, 1}, NULL, day};
    stocktaking state = {.choice = &choice, .on_hand = NAN};
    const lw_item_job job = {"Working out the stock", .answer_size = sizeof(found_stock),
                             .work = estimate_item,   .free_answer = free_answer,
                             .use = take_on_hand,     .context = &state};
    lw_for_each_item(store, &choice, &job, &(lw_work_options){.jobs = 1}, &(lw_error){0});
    return state.on_hand;
}
