#include "app/daily/order.h"

#include "base/memory.h"
#include "base/names.h"
#include "ordering/together.h"
#include "report/daily/today.h"
#include "report/wording.h"
#include "store/catalogue/journal.h"
#include "store/daily/ledger.h"

#include <stdlib.h>

/* A line that shares a delivery is only sized up at first, and decided once it has its share of the
 * fee. */
typedef enum {
    ASKED_FOR,
    OTHERS, /* that were not asked for, but may share a delivery with those */
    JOINT
} ordering_pass;

typedef struct {
    const lw_order_request *request;
    ordering_pass pass;
    lw_chosen_offers offers;
    lw_name_index lines;     /* by scenario */
    lw_name_index suppliers; /* whose lines are joint */

    lw_order *order;
    lw_name_index items; /* met so far, */
    lw_strings owners;   /* and the scenario of each */
} ordering;

static void warn_of_aims(const lw_daily_item *item, const lw_advice *line, lw_remarks *warnings)
{
    const double *value = item->inputs.value;
    if (item->is_target_assumed)
        LW_REMARK(warnings, LW_SAY_FILL_ASSUMED, {item->fill_target});
    if (line->decision.misses_fill_target)
        LW_REMARK(warnings, LW_SAY_FILL_UNREACHABLE, {item->fill_target});
    if (item->fill_target == 0 && item->price > 0 && line->units == 0 &&
        item->price + value[LW_LOST_SALE_COST] <= line->unit_cost)
        LW_REMARK(warnings, LW_SAY_NO_MARGIN);
    if (item->life == LW_KEEPS &&
        value[LW_HOLDING_COST] + value[LW_HOLDING_RATE] + value[LW_DECAY] + value[LW_CHARGE_RATE] ==
            0)
        LW_REMARK(warnings, LW_SAY_NO_CARRYING_COST);
}

/* `share` is NULL for a line that is chosen alone. */
static void decide(lw_item *item, double given, const lw_fee_share *share, size_t line_count,
                   lw_advice *line)
{
    lw_morning *morning = &item->morning;
    const lw_daily_item *terms = &morning->item;
    const bool is_counted = item->stock.count_day != LW_NO_DAY;
    lw_stock stock = lw_roll_forward(terms, &item->stock, &item->terms.sales.record,
                                     &morning->forecast, &item->warnings);
    line->on_hand = is_counted ? lw_on_hand(&stock) : NAN;
    line->on_order = lw_on_order(&stock);
    line->decision.due = lw_due_day(terms, morning->forecast.first_day);
    line->share = share ? *share : line->share;
    if (is_counted && share && isnan(item->placed) && !isnan(given)) {
        line->decision = lw_value_joint_order(morning, &stock, share, given);
    } else if (is_counted && share && isnan(item->placed)) {
        line->joint = lw_joint_line_of(morning, &stock, share, line_count);
        line->decision = line->joint.decision;
    } else if (is_counted)
        line->decision = lw_decide(terms, &stock, &morning->facts, &morning->forecast,
                                   isnan(item->placed) ? given : 0);
    lw_stock_free(&stock);

    line->advised_units = is_counted ? line->decision.advised_units : NAN;
    line->units = !isnan(item->placed) ? 0 : isnan(given) ? line->decision.best.units : given;
    line->unit_cost =
        lw_purchase_of(terms, lw_max(line->units, lw_order_limits(terms).low)).unit_cost;
    line->status = !isnan(item->placed)          ? LW_ALREADY_PLACED
                   : line->units > 0             ? LW_TO_ORDER
                   : !is_counted                 ? LW_NEEDS_COUNT
                   : line->decision.is_order_day ? LW_ENOUGH
                                                 : LW_NOT_TODAY;
    if (line->status == LW_ALREADY_PLACED) {
        line->advised_units = 0;
        line->placed_goods = item->placed * lw_purchase_of(terms, item->placed).unit_cost;
    }
    if (is_counted) {
        lw_check_forecast(morning, &item->warnings);
        warn_of_aims(terms, line, &item->warnings);
    }
}

static bool is_allowed(const lw_daily_item *item, double units, lw_remarks *reason)
{
    const lw_span limits = lw_order_limits(item);
    const double pack = item->inputs.value[LW_PACK_SIZE];
    if (!(units > 0))
        return true;
    const double nearest = lw_clamp(pack > 0 ? pack * round(units / pack) : units, limits);
    if (!lw_is_on(nearest, units))
        LW_REMARK(reason, LW_SAY_UNITS_NOT_ALLOWED, {units, nearest});
    return lw_is_on(nearest, units);
}

static void advise_item(const void *context, lw_item *item)
{
    const ordering *state = context;
    const lw_order_request *request = state->request;

    lw_advice *line = item->answer;
    *line = (lw_advice){.status = LW_NOT_ORDERABLE,
                        .placed_units = item->placed,
                        .unit_cost = NAN,
                        .on_hand = NAN,
                        .on_order = NAN};
    const bool is_seen = lw_see_item(item, true);
    if (!is_seen ||
        (request->supplier && !lw_is_same_name(request->supplier, item->morning.steady.supplier)) ||
        !is_allowed(&item->morning.item, request->units, &item->warnings))
        return;
    line->pack = item->morning.item.inputs.value[LW_PACK_SIZE];
    line->usual_units = item->morning.item.steady_qty;
    line->terms = lw_delivery_terms_of(&item->morning.item.inputs);
    line->is_joint =
        isnan(request->units) && (lw_ties_lines(&line->terms) || isfinite(request->budget));
    size_t number = 0;
    if (state->pass == JOINT && lw_name_find(&state->lines, item->scenario.name, &number)) {
        decide(item, NAN, &state->order->lines[number].share, state->order->count, line);
    } else if (request->share) {
        decide(item, request->units, lw_ties_lines(&line->terms) ? request->share : NULL,
               request->line_count, line);
    } else if (line->is_joint && state->pass != JOINT) {
        line->status = LW_NOT_TODAY;
        line->share = lw_fee_share_of(&item->morning);
    } else if (state->pass == ASKED_FOR) {
        decide(item, request->units, NULL, 1, line);
        if (lw_ties_lines(&line->terms))
            LW_REMARK(&item->warnings, LW_SAY_DELIVERY_NOT_COUNTED);
    }

    lw_remarks_add_all(&item->warnings, &item->offers.warnings);
}

/* A copy of a scenario shares its item's stock, which must not be ordered for twice. */
static void check_duplicate(ordering *state, lw_item *item, lw_advice *line)
{
    const size_t number = lw_name_number(&state->items, item->terms.keys.keys[0]);
    if (number == state->owners.count) {
        lw_strings_add(&state->owners, item->scenario.name);
        return;
    }
    line->status = LW_DUPLICATE;
    line->units = 0;
    item->warnings = (lw_remarks){0};
    LW_REMARK(&item->warnings, LW_SAY_SAME_ITEM, .texts = {state->owners.items[number]});
}

static void free_answer(void *answer)
{
    lw_joint_line_free(&((lw_advice *)answer)->joint);
}

/* Where the item's line goes; NULL if it is not wanted. */
static lw_advice *place_for(ordering *state, lw_item *item)
{
    lw_order *order = state->order;
    lw_advice *answer = item->answer;
    const char *supplier = item->morning.steady.supplier;
    size_t number = 0;
    const bool is_known = lw_name_find(&state->lines, item->scenario.name, &number);
    if (state->pass == JOINT && is_known) {
        answer->is_hidden = order->lines[number].is_hidden;
        lw_advice_free(&order->lines[number]);
        return &order->lines[number];
    }
    answer->is_hidden = state->pass != ASKED_FOR;
    if (answer->is_hidden &&
        (is_known || !answer->is_joint || !lw_name_find(&state->suppliers, supplier, &number)))
        return NULL;
    if (item->is_taken)
        check_duplicate(state, item, answer);
    if (state->request->supplier && !lw_is_same_name(state->request->supplier, supplier))
        return NULL;
    if (answer->is_joint && *supplier)
        lw_name_number(&state->suppliers, supplier);
    lw_name_number(&state->lines, item->scenario.name);
    return LW_APPEND(order->lines, order->count);
}

static void keep_line(void *context, lw_item *item)
{
    const lw_morning *morning = &item->morning;
    lw_advice *answer = item->answer;
    lw_advice *line = place_for(context, item);
    if (!line)
        return;
    *line = *answer;
    answer->joint = (lw_joint_line){0};
    line->name = lw_copy(item->scenario.name);
    line->scenario_id = item->scenario.id;
    line->supplier = lw_copy(morning->steady.supplier);
    line->code = lw_copy(morning->offer->code);
    line->warnings = lw_copy(lw_worded(&item->warnings).text);
    if (line->units > 0 || line->joint.options.count > 0)
        line->inputs = lw_spec_copy(&morning->offer->spec);
}

static bool run_pass(lw_store *store, ordering *state, ordering_pass pass,
                     const lw_item_choice *choice, const lw_work_options *work_options,
                     lw_error *error)
{
    const lw_item_job job = {
        "Ordering",          state->request->offers ? state->request->offers : &state->offers,
        .needs_stock = true, .answer_size = sizeof(lw_advice),
        .work = advise_item, .free_answer = free_answer,
        .use = keep_line,    .context = state};
    state->pass = pass;
    return lw_for_each_item(store, choice, &job, work_options, error);
}

static void drop_hidden_lines(lw_order *order)
{
    while (order->count > 0 && order->lines[order->count - 1].is_hidden)
        lw_advice_free(&order->lines[--order->count]);
}

static bool choose_together(lw_store *store, ordering *state, const lw_work_options *work_options,
                            lw_error *error)
{
    const lw_item_choice *asked = &state->request->items;
    lw_order *order = state->order;
    lw_item_choice joint = {.day = asked->day};
    /* A budget is for the items asked for, so then they stand alone. */
    if ((asked->names.count > 0 || asked->tag) && state->suppliers.names.count > 0 &&
        isinf(order->budget) && !run_pass(store, state, OTHERS, &joint, work_options, error))
        return false;
    for (size_t i = 0; i < order->count; i++)
        if (order->lines[i].is_joint && order->lines[i].status != LW_DUPLICATE)
            lw_strings_add(&joint.names, order->lines[i].name);
    lw_share_order_fees(order);
    const bool ok =
        joint.names.count == 0 || run_pass(store, state, JOINT, &joint, work_options, error);
    lw_strings_free(&joint.names);
    if (ok)
        lw_choose_order_together(order, NULL);
    drop_hidden_lines(order);
    return ok;
}

bool lw_advise_order(lw_store *store, const lw_order_request *request,
                     const lw_work_options *work_options, lw_order *order, lw_error *error)
{
    *order = (lw_order){.day = request->items.day, .budget = request->budget};
    ordering state = {request, .order = order};
    const bool ok = (request->offers ||
                     lw_choose_offers(store, order->day, work_options, &state.offers, error)) &&
                    run_pass(store, &state, ASKED_FOR, &request->items, work_options, error) &&
                    (request->share || choose_together(store, &state, work_options, error));
    lw_chosen_offers_free(&state.offers);
    lw_name_index_free(&state.lines);
    lw_name_index_free(&state.suppliers);
    lw_name_index_free(&state.items);
    lw_strings_free(&state.owners);
    return ok && (order->count > 0 ||
                  LW_FAIL(error, LW_NOT_FOUND,
                          "no item is bought from '%.255s'; 'lotwise plan' shows who supplies what",
                          request->supplier));
}

/* Returns the units that were placed before, or NaN if it places the line. */
static double place_line(lw_store *store, long day, lw_advice *advice)
{
    const char *item = lw_or(advice->inputs.text[LW_ITEM], advice->name);
    const lw_item_keys keys = lw_item_keys_of(store, advice->name, item);
    const double before = lw_units_placed_on(store, &keys, day);
    if (!isnan(before))
        return before;
    lw_order_line line = {.units = advice->units,
                          .unit_cost = advice->unit_cost,
                          .due = advice->decision.due,
                          .placed = day};
    lw_copy_into(line.supplier, sizeof line.supplier, advice->supplier);
    lw_order_line_add(store, item, &line,
                      &(lw_order_basis){&advice->inputs, advice->advised_units, advice->on_hand,
                                        advice->on_order,
                                        advice->decision.best.outlook.early_demand},
                      0);
    advice->number = line.number;
    char *text = lw_describe_line(line.units, advice->pack, line.supplier, line.due);
    const double advised = advice->is_joint ? advice->joint_units : advice->advised_units;
    const bool is_overridden = advised >= 0 && advised != advice->units;
    lw_journal_add(store, advice->scenario_id, "order", "line %lld: %s%s%s", (long long)line.number,
                   text, is_overridden ? "; the advice was " : "",
                   is_overridden ? lw_quantity(advised).text : "");
    free(text);
    return NAN;
}

bool lw_place_order_lines(lw_store *store, lw_order *order, lw_error *error)
{
    if (!lw_store_write(store, error))
        return false;
    for (lw_advice *line = order->lines; line < order->lines + order->count; line++)
        if (line->status == LW_TO_ORDER)
            line->placed_units = place_line(store, order->day, line);
    if (!lw_store_finish(store, true, error))
        return false;
    for (lw_advice *line = order->lines; line < order->lines + order->count; line++) {
        if (line->status == LW_TO_ORDER) {
            line->status = isnan(line->placed_units) ? LW_PLACED : LW_ALREADY_PLACED;
            line->units = isnan(line->placed_units) ? line->units : 0;
            line->fee = isnan(line->placed_units) ? line->fee : 0;
        }
    }
    return true;
}

bool lw_order_form(lw_store *store, const lw_order *order, const char *supplier, lw_report *report,
                   lw_error *error)
{
    bool is_draft = false;
    for (size_t i = 0; i < order->count; i++)
        is_draft |= order->lines[i].status == LW_TO_ORDER &&
                    lw_is_same_name(order->lines[i].supplier, supplier);
    if (!lw_store_read(store, error))
        return false;
    lw_report_order_form(report, order, supplier,
                         is_draft ? 0 : lw_first_line_placed(store, supplier, order->day));
    return lw_store_finish(store, true, error);
}
