#include "app/daily/order.h"

#include "base/memory.h"
#include "base/names.h"
#include "daily/activity.h"
#include "daily/count_value.h"
#include "ordering/options.h"
#include "ordering/together.h"

#include <stdlib.h>

#define PRICE_DOUBT 0.1 /* between a typed price and the till's */

typedef struct {
    const lw_order_request *request;
    lw_order *order;
    lw_name_index names;     /* of the lines so far */
    lw_name_index suppliers; /* whose lines are joint */
} reading;

static void take_terms(const lw_order_request *request, const lw_daily_item *item, lw_advice *line,
                       long day)
{
    line->pack = item->inputs.value[LW_PACK_SIZE];
    line->unit_cost = lw_purchase_of(item, lw_order_limits(item).low).unit_cost;
    line->usual_units = item->steady_qty;
    line->terms = lw_delivery_terms_of(&item->inputs);
    line->decision.due = lw_due_day(item, day);
    if (request->is_typed && lw_ties_lines(&line->terms))
        LW_REMARK(&line->warnings, LW_SAY_DELIVERY_NOT_COUNTED);
}

/* Returns the stock to order for. */
static lw_stock take_stock(const lw_morning *morning, const lw_stock_ledger *ledger,
                           lw_advice *line)
{
    const lw_stock_estimate *estimate = &morning->estimate;
    const long today = morning->forecast.first_day;
    const lw_stock stock = lw_stock_to_order_for(estimate, &morning->item, ledger, today);
    line->on_hand = estimate->is_counted ? lw_shelf_total(&estimate->likeliest, 0) : NAN;
    line->on_order = lw_on_order(&stock);
    line->count_value = lw_value_of_count(morning, ledger);
    line->is_worth_counting = lw_is_worth_counting(&morning->item, line->count_value);
    lw_warn_of_stock(estimate, &morning->item, ledger, today, &line->warnings);
    if (estimate->is_counted)
        lw_check_forecast(morning, &line->warnings);
    return stock;
}

static void warn_of_price(const lw_daily_item *item, const lw_item_sales *sales,
                          lw_remarks *warnings)
{
    if (!sales->sets_price && lw_is_given(&item->inputs, LW_PRICE) &&
        !lw_is_auto(&item->inputs, LW_PRICE) &&
        lw_reaches(fabs(sales->usual_price - item->price), PRICE_DOUBT * item->price))
        LW_REMARK(warnings, LW_SAY_PRICE_DIFFERS, {item->price, sales->usual_price});
}

static bool has_stopped(const lw_item *item, lw_advice *line)
{
    const lw_day_cache *shop = item->terms.shop;
    const lw_activity activity = {&item->terms.sales.record, shop->sales_end,
                                  item->last_movement_day, line->on_hand};
    line->last_active_day = lw_last_active_day(&activity, shop->day);
    return !item->scenario.spec.text[LW_DEMAND] && lw_is_inactive(&activity, shop->day);
}

static void read_line(const void *context, lw_item *item)
{
    const lw_order_request *request = ((const reading *)context)->request;
    lw_morning *morning = &item->morning;
    lw_advice *line = item->answer;
    lw_stock stock = {0};
    *line = (lw_advice){.status = LW_NOT_ORDERABLE,
                        .placed_units = item->placed,
                        .unit_cost = NAN,
                        .on_hand = NAN,
                        .on_order = NAN,
                        .decision.due = LW_NO_DAY};
    if (lw_see_item(item, true)) {
        stock = take_stock(morning, &item->terms.sales.ledger, line);
        warn_of_price(&morning->item, &item->terms.sales, &line->warnings);
        take_terms(request, &morning->item, line, request->items.day);
        lw_remarks_add_all(&line->warnings, &item->offers.warnings);
    } else {
        line->warnings = item->warnings;
    }

    if (*item->live_name || (!request->is_typed && has_stopped(item, line))) {
        line->status = *item->live_name ? LW_DUPLICATE : LW_INACTIVE;
        line->placed_units = NAN;
        line->is_worth_counting = false;
        line->warnings = (lw_remarks){0};
        if (*item->live_name && request->items.names.count > 0)
            LW_REMARK(&line->warnings, LW_SAY_SAME_ITEM, .texts = {item->live_name});
    } else if (item->is_taken) {
        line->is_joint =
            !request->is_typed && (lw_ties_lines(&line->terms) || isfinite(request->budget));
        line->position = lw_position_of(morning, &item->terms.sales, stock);
        return;
    }
    lw_stock_free(&stock);
}

static void free_line(void *line)
{
    lw_advice_free(line);
}

static void release_cache(void *cache)
{
    lw_day_cache_release(cache);
}

static lw_advice *keep_line(reading *state, lw_item *item)
{
    const lw_morning *morning = &item->morning;
    lw_advice *line = LW_APPEND(state->order->lines, state->order->count);
    *line = *(lw_advice *)item->answer;
    *(lw_advice *)item->answer = (lw_advice){0};
    line->name = lw_copy(item->scenario.name);
    line->scenario_id = item->scenario.id;
    line->item = item->terms.item;
    line->supplier = lw_copy(morning->steady.supplier);
    line->code = lw_copy(morning->offer->code);
    if (line->position) {
        line->inputs = lw_spec_copy(&morning->offer->spec);
        line->position->shared = item->terms.shop;
        line->position->release_shared = release_cache;
        item->terms.shop = NULL;
    }
    return line;
}

static void keep_if_asked_for(void *context, lw_item *item)
{
    reading *state = context;
    const char *supplier = state->request->supplier;
    if (supplier && !lw_is_same_name(supplier, item->morning.steady.supplier))
        return;
    const lw_advice *line = keep_line(state, item);
    lw_name_number(&state->names, line->name);
    if (line->is_joint && *line->supplier)
        lw_name_number(&state->suppliers, line->supplier);
}

static void keep_if_in_same_delivery(void *context, lw_item *item)
{
    reading *state = context;
    size_t number = 0;
    if (((lw_advice *)item->answer)->is_joint &&
        !lw_name_find(&state->names, item->scenario.name, &number) &&
        lw_name_find(&state->suppliers, item->morning.steady.supplier, &number))
        keep_line(state, item)->is_hidden = true;
}

static bool read_lines(lw_store *store, reading *state, const lw_item_choice *choice,
                       const lw_chosen_offers *offers, void (*keep)(void *context, lw_item *item),
                       const lw_work_options *work_options, lw_error *error)
{
    const lw_item_job job = {"Forecasting",       offers,
                             .needs_stock = true, .answer_size = sizeof(lw_advice),
                             .work = read_line,   .free_answer = free_line,
                             .use = keep,         .context = state};
    return lw_for_each_item(store, choice, &job, work_options, error);
}

static bool read_order(lw_store *store, const lw_order_request *request,
                       const lw_chosen_offers *offers, bool with_others,
                       const lw_work_options *work_options, lw_order *order, lw_error *error)
{
    *order = (lw_order){.day = request->items.day, .budget = request->budget};
    reading state = {request, order, .names.by_spelling = true};
    const bool ok = read_lines(store, &state, &request->items, offers, keep_if_asked_for,
                               work_options, error) &&
                    (!with_others || state.suppliers.names.count == 0 ||
                     read_lines(store, &state, &(lw_item_choice){.day = order->day}, offers,
                                keep_if_in_same_delivery, work_options, error));
    lw_name_index_free(&state.names);
    lw_name_index_free(&state.suppliers);
    return ok && (order->count > 0 ||
                  LW_FAIL(error, LW_NOT_FOUND,
                          "no item is bought from '%.255s'; 'lotwise plan' shows who supplies what",
                          request->supplier));
}

bool lw_read_order(lw_store *store, const lw_order_request *request, const lw_chosen_offers *offers,
                   const lw_work_options *work_options, lw_order *order, lw_error *error)
{
    return read_order(store, request, offers, false, work_options, order, error);
}

bool lw_advise_order(lw_store *store, const lw_order_request *request, lw_chosen_offers *offers,
                     const lw_work_options *work_options, lw_order *order, lw_error *error)
{
    /* Items that were not asked for may share a delivery. A budget is for those that were. */
    const bool with_others =
        (request->items.names.count > 0 || request->items.tag) && isinf(request->budget);
    *order = (lw_order){0};
    if (!lw_choose_offers(store, request->items.day, work_options, offers, error) ||
        !read_order(store, request, offers, with_others, work_options, order, error))
        return false;
    if (request->is_typed) {
        lw_set_line_units(order->lines, request->units);
        return true;
    }
    if (!lw_list_options(order, work_options, error))
        return false;
    lw_choose_order_together(order, NULL);
    lw_keep_best_counts(order);
    return true;
}
