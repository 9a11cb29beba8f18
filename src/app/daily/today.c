#include "app/daily/today.h"

#include "app/daily/deliveries.h"
#include "base/memory.h"
#include "ordering/options.h"
#include "ordering/together.h"
#include "store/daily/inactive.h"
#include "store/daily/ledger.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_CHOSEN_AT_A_KEY = 1000 /* lines, which take about a fifth of a second */
};

bool lw_has_stock_counts(lw_store *store)
{
    lw_error ignored; /* the next read will say it */
    return lw_store_read(store, &ignored) && lw_store_finish(store, lw_has_counts(store), &ignored);
}

static int by_urgency(const void *left, const void *right)
{
    const lw_advice *first = *(const lw_advice *const *)left;
    const lw_advice *second = *(const lw_advice *const *)right;
    const int urgency = (int)lw_urgency_of(first) - (int)lw_urgency_of(second);
    const int supplier = strcmp(first->supplier, second->supplier);
    return urgency != 0 ? urgency : supplier != 0 ? supplier : strcmp(first->name, second->name);
}

/* What-ifs and inactive items are left out, unless there is nothing else to show. */
static lw_ids lines_to_show(const lw_order *order)
{
    const lw_advice **lines = lw_allocate(order->count, sizeof(const lw_advice *));
    size_t count = 0;
    for (int pass = 0; pass < 2 && count == 0; pass++)
        for (const lw_advice *line = order->lines; line < order->lines + order->count; line++)
            if (pass > 0 || (line->status != LW_DUPLICATE && line->status != LW_INACTIVE))
                lines[count++] = line;
    qsort(lines, count, sizeof(const lw_advice *), by_urgency);
    lw_ids shown = {0};
    for (size_t i = 0; i < count; i++)
        *LW_APPEND(shown.items, shown.count) = lines[i] - order->lines;
    free(lines);
    return shown;
}

/* If the notice cannot be stored, it is only given again. */
static void note_inactive_items(lw_store *store, lw_today_order *today)
{
    const lw_order *order = &today->order;
    lw_error ignored;
    lw_ids untold = {0};
    if (!lw_store_read(store, &ignored))
        return;
    for (size_t i = 0; i < order->count; i++) {
        const lw_advice *line = &order->lines[i];
        if (line->status == LW_INACTIVE &&
            !lw_is_known_inactive(store, line->item, line->last_active_day)) {
            lw_strings_add(&today->newly_inactive, line->name);
            *LW_APPEND(untold.items, untold.count) = (int64_t)i;
        }
    }
    if (lw_store_finish(store, true, &ignored) && untold.count > 0 &&
        lw_store_write(store, &ignored)) {
        for (size_t i = 0; i < untold.count; i++)
            lw_note_inactive(store, order->lines[untold.items[i]].item,
                             order->lines[untold.items[i]].last_active_day);
        lw_store_finish(store, true, &ignored);
    }
    free(untold.items);
}

static void total_up(lw_today_order *today)
{
    free(today->deliveries.items);
    today->deliveries = lw_total_deliveries(&today->order);
}

bool lw_today_load(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                   lw_error *error)
{
    lw_today_order fresh = {0};
    const lw_order_request request = {.items.day = lw_today_number(), .budget = INFINITY};
    const bool ok =
        lw_advise_order(store, &request, &fresh.offers, work_options, &fresh.order, error);
    lw_today_free(ok ? today : &fresh);
    if (ok) {
        fresh.shown = lines_to_show(&fresh.order);
        note_inactive_items(store, &fresh);
        total_up(&fresh);
        *today = fresh;
    }
    return ok;
}

void lw_today_free(lw_today_order *today)
{
    lw_order_free(&today->order);
    lw_chosen_offers_free(&today->offers);
    lw_strings_free(&today->newly_inactive);
    free(today->shown.items);
    free(today->last_placed.items);
    free(today->deliveries.items);
}

static double fee_of(const lw_today_order *today, const lw_advice *line)
{
    for (size_t i = 0; i < today->deliveries.count; i++)
        if (lw_is_in_delivery(line, &today->deliveries.items[i]))
            return today->deliveries.items[i].fee;
    return 0;
}

bool lw_today_change(lw_today_order *today, size_t index, int side, double *cost, lw_error *error)
{
    lw_advice *line = &today->order.lines[index];
    if (line->status == LW_PLACED || line->status == LW_ALREADY_PLACED)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "%s is ordered already; undo that, or use 'lotwise amend'", line->name);
    if (line->status >= LW_NOT_TODAY)
        return LW_FAIL(error, LW_BAD_INPUT, "%s %s", line->name,
                       line->status == LW_NOT_TODAY
                           ? "can be ordered on a later day for the same delivery"
                       : line->status == LW_NEEDS_COUNT ? "needs a count first; press c"
                                                        : "cannot be ordered; see its warning");
    /* A joint line's neighbours may be several packs off, so it is first valued anew. */
    if (line->joint.options.count > 0)
        lw_set_line_units(line, line->units);
    const lw_order_option next = side > 0 ? line->decision.more : line->decision.fewer;
    const double fee = fee_of(today, line);
    if (isnan(next.units))
        return LW_FAIL(error, LW_BAD_INPUT, "no %s order of %s is allowed",
                       side > 0 ? "larger" : "smaller", line->name);
    lw_set_line_units(line, next.units);
    total_up(today);
    *cost = next.cost + fee_of(today, line) - fee;
    return true;
}

bool lw_today_enter(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                    size_t index, const lw_stock_entry *entry, lw_report *report, lw_error *error)
{
    lw_advice *line = &today->order.lines[index];
    const lw_order_request request = {{{&line->name, 1}, NULL, today->order.day},
                                      .budget = INFINITY};
    lw_order one = {0};
    const bool ok = lw_enter_stock(store, entry, report, error) &&
                    lw_read_order(store, &request, &today->offers, work_options, &one, error);
    if (ok) {
        const lw_advice old = *line;
        *line = *one.lines;
        *one.lines = old;
        line->number = old.number;
        line->share = old.share;
        lw_list_line_options(line, today->order.count);
        today->is_rough |= line->is_joint && today->order.count > MOST_CHOSEN_AT_A_KEY;
        if (line->is_joint && today->order.count <= MOST_CHOSEN_AT_A_KEY)
            lw_choose_order_together(&today->order, line);
        total_up(today);
    }
    lw_order_free(&one);

    return ok;
}

bool lw_today_place(lw_store *store, lw_today_order *today, const char *supplier, lw_error *error)
{
    lw_ids chosen = {0};
    for (size_t i = 0; i < today->order.count; i++)
        if (today->order.lines[i].status == LW_TO_ORDER &&
            lw_equal(today->order.lines[i].supplier, supplier))
            *LW_APPEND(chosen.items, chosen.count) = (int64_t)i;
    const bool ok = lw_place_order_lines(store, &today->order, supplier, error);
    total_up(today);
    free(ok ? today->last_placed.items : chosen.items);
    today->last_placed = ok ? chosen : today->last_placed;
    return ok;
}

bool lw_today_undo(lw_store *store, lw_today_order *today, lw_error *error)
{
    const lw_ids *placed = &today->last_placed;
    if (placed->count == 0)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "there is nothing to undo; 'lotwise cancel' takes back an earlier order");
    if (!lw_store_write(store, error))
        return false;
    bool ok = true;
    for (size_t i = 0; ok && i < placed->count; i++) {
        lw_advice *line = &today->order.lines[placed->items[i]];
        const lw_delivery_request request = {LW_CANCEL, {&line->name, 1}, NULL,     line->number,
                                             NAN,       today->order.day, LW_NO_DAY};
        lw_report unread = {0};
        ok = line->number == 0 || lw_change_deliveries(store, &request, &unread, error);
        lw_report_free(&unread);
    }
    if (!lw_store_finish(store, ok, error))
        return false;
    for (size_t i = 0; i < placed->count; i++) {
        lw_advice *line = &today->order.lines[placed->items[i]];
        if (line->number != 0) {
            line->units = line->status == LW_ALREADY_PLACED ? line->placed_units : line->units;
            line->placed_units = NAN;
            line->status = LW_TO_ORDER;
        }
        line->number = 0;
    }
    today->last_placed.count = 0;
    total_up(today);
    return true;
}
