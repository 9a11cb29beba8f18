#include "app/daily/today.h"

#include "app/daily/deliveries.h"
#include "base/memory.h"
#include "ordering/options.h"
#include "ordering/together.h"
#include "report/daily/refusals.h"
#include "store/daily/inactive.h"
#include "store/daily/ledger.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_TRIES_TO_PLACE = 5,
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

/* Free `fresh` even after a failure. */
static bool work_out(lw_store *store, const lw_work_options *work_options, lw_today_order *fresh,
                     lw_error *error)
{
    const lw_order_request request = {.items.day = lw_today_number(), .budget = INFINITY};
    return lw_read_mark(store, &fresh->mark, error) &&
           lw_advise_order(store, &request, &fresh->offers, work_options, &fresh->order, error);
}

static void keep_undo(const lw_today_order *today, lw_today_order *fresh)
{
    fresh->last_entry = today->last_entry;
    for (size_t i = 0; today->order.day == fresh->order.day && i < today->last_placed.count; i++) {
        const size_t index = (size_t)today->last_placed.items[i];
        const lw_advice *old = &today->order.lines[index];
        lw_advice *line = lw_same_line(&fresh->order, old, index);
        if (line && line->status == LW_ALREADY_PLACED && line->placed_units == lw_line_units(old)) {
            line->number = old->number;
            *LW_APPEND(fresh->last_placed.items, fresh->last_placed.count) =
                line - fresh->order.lines;
        }
    }
}

/* Leaves the old one in `fresh`. */
static void take_over(lw_store *store, lw_today_order *today, lw_today_order *fresh)
{
    keep_undo(today, fresh);
    fresh->shown = lines_to_show(&fresh->order);
    note_inactive_items(store, fresh);
    total_up(fresh);
    const lw_today_order old = *today;
    *today = *fresh;
    *fresh = old;
}

bool lw_today_load(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                   bool keeps_edits, lw_error *error)
{
    lw_today_order fresh = {0};
    const bool ok = work_out(store, work_options, &fresh, error);
    if (ok && keeps_edits)
        fresh.dropped_edits = lw_keep_typed_lines(&today->order, &fresh.order);
    if (ok)
        take_over(store, today, &fresh);
    lw_today_free(&fresh);
    return ok;
}

void lw_today_free(lw_today_order *today)
{
    lw_order_free(&today->order);
    lw_chosen_offers_free(&today->offers);
    lw_strings_free(&today->newly_inactive);
    free(today->shown.items);
    free(today->last_placed.items);
    free(today->own_entries.items);
    free(today->deliveries.items);
}

size_t lw_today_edits(const lw_today_order *today)
{
    size_t count = 0;
    for (size_t i = 0; i < today->order.count; i++)
        count += lw_is_edited(&today->order.lines[i]);
    return count;
}

/* After a write that the lines have taken in. Should anyone else have written meanwhile, the mark
 * stays behind, and the lines are checked before they are placed. */
static void note_own_write(lw_store *store, lw_today_order *today, const lw_records_mark *before)
{
    lw_records_mark after;
    lw_error ignored;
    if (!lw_read_mark(store, &after, &ignored) || after.others != before->others)
        return;
    if (before->stamp == today->mark.stamp) {
        today->mark = after;
        return;
    }
    for (int64_t id = before->journal + 1; id <= after.journal; id++)
        *LW_APPEND(today->own_entries.items, today->own_entries.count) = id;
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
                    size_t index, lw_stock_entry *entry, lw_report *report, lw_error *error)
{
    lw_advice *line = &today->order.lines[index];
    const lw_order_request request = {{{&line->name, 1}, NULL, today->order.day},
                                      .budget = INFINITY};
    lw_order one = {0};
    lw_records_mark before;
    const bool ok = lw_read_mark(store, &before, error) &&
                    lw_enter_stock(store, entry, report, error) &&
                    lw_read_order(store, &request, &today->offers, work_options, &one, error);
    if (ok) {
        note_own_write(store, today, &before);
        today->last_entry = entry->import ? entry->import : today->last_entry;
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

/* Leaves `news` alone if the supplier's lines are as they were. */
static bool find_news(lw_store *store, const lw_today_order *today, const lw_order *fresh,
                      const char *supplier, char **news, lw_error *error)
{
    if (fresh->day != today->order.day) {
        *news = lw_printf("That order was for %s, and it is now %s.",
                          lw_short_date(today->order.day).text, lw_short_date(fresh->day).text);
        return true;
    }
    if (!lw_store_read(store, error))
        return false;
    const lw_differences differences =
        lw_order_differences(&today->order, fresh, supplier, today->is_rough);
    lw_ids items = {0};
    for (size_t i = 0; i < differences.count; i++) {
        const lw_difference *one = &differences.items[i];
        *LW_APPEND(items.items, items.count) = (one->fresh ? one->fresh : one->old)->item;
    }
    lw_strings changes = lw_changes_since(store, &today->mark, &items, &today->own_entries);
    const bool ok = lw_store_finish(store, true, error);
    if (ok && differences.count > 0)
        *news = lw_describe_differences(&differences, &changes);
    lw_strings_free(&changes);
    free(items.items);
    free(differences.items);
    return ok;
}

/* A line rests on too much to list, so after any change all is worked out again, and the results
 * are compared. With no news, the supplier's lines hold as of `mark`. */
static bool check(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                  const char *supplier, lw_records_mark *mark, char **news, lw_error *error)
{
    *news = NULL;
    if (!lw_read_mark(store, mark, error))
        return false;
    if (mark->stamp == today->mark.stamp && today->order.day == lw_today_number())
        return true;
    lw_today_order fresh = {0};
    bool ok = work_out(store, work_options, &fresh, error);
    if (ok) {
        *mark = fresh.mark;
        fresh.dropped_edits = lw_keep_typed_lines(&today->order, &fresh.order);
        ok = find_news(store, today, &fresh.order, supplier, news, error);
    }
    if (*news)
        take_over(store, today, &fresh);
    lw_today_free(&fresh);
    return ok;
}

bool lw_today_check(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                    const char *supplier, char **news, lw_error *error)
{
    lw_records_mark mark;
    return check(store, work_options, today, supplier, &mark, news, error);
}

static bool place_as_of(lw_store *store, lw_today_order *today, const char *supplier,
                        const lw_records_mark *mark, lw_error *error)
{
    lw_ids chosen = {0};
    for (size_t i = 0; i < today->order.count; i++)
        if (today->order.lines[i].status == LW_TO_ORDER &&
            lw_equal(today->order.lines[i].supplier, supplier))
            *LW_APPEND(chosen.items, chosen.count) = (int64_t)i;
    if (!lw_place_order_lines(store, &today->order, supplier, mark, true, error)) {
        free(chosen.items);
        return false;
    }
    note_own_write(store, today, mark);
    total_up(today);
    free(today->last_placed.items);
    today->last_placed = chosen;
    today->last_entry = 0;
    return true;
}

bool lw_today_place(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                    const char *supplier, char **news, lw_error *error)
{
    for (int tries = 1;; tries++) {
        lw_records_mark mark;
        if (!check(store, work_options, today, supplier, &mark, news, error))
            return false;
        if (*news || place_as_of(store, today, supplier, &mark, error))
            return true;
        if (error->kind != LW_CONFLICT || tries == MOST_TRIES_TO_PLACE)
            return false;
    }
}

bool lw_today_undo(lw_store *store, lw_today_order *today, lw_error *error)
{
    const lw_ids *placed = &today->last_placed;
    if (placed->count == 0)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "there is nothing to undo; 'lotwise cancel' takes back an earlier order");
    if (!lw_store_write(store, error))
        return false;
    const lw_records_mark before = lw_mark_records(store);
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
    note_own_write(store, today, &before);
    today->last_placed.count = 0;
    total_up(today);
    return true;
}
