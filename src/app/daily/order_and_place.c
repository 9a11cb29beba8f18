#include "app/daily/order_and_place.h"

#include "app/daily/place.h"
#include "base/memory.h"
#include "report/daily/refusals.h"
#include "store/daily/order_lines.h"

#include <stdlib.h>

enum {
    TRIES_WITHOUT_LOCK = 3
};

static bool read_past(lw_store *store, const lw_order *order, lw_past_orders *past, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    for (size_t i = 0; i < order->count; i++)
        for (long week = 0; week < LW_USUAL_WEEKS; week++)
            past[i].units[week] =
                fmax(0, lw_units_placed_on(store, order->lines[i].item,
                                           order->day - (week + 1) * LW_DAYS_PER_WEEK));
    return lw_store_finish(store, true, error);
}

static bool check_usual(lw_store *store, const lw_order *order, double limit, lw_report *report,
                        lw_error *error)
{
    lw_past_orders *past = lw_allocate(order->count, sizeof *past);
    const bool ok = read_past(store, order, past, error);
    lw_odd_orders odd = ok ? lw_find_odd_orders(order, past, limit) : (lw_odd_orders){0};
    const size_t count = odd.count;
    for (size_t i = 0; i < count; i++) {
        char *text = lw_describe_odd_order(&odd.items[i], order->day);
        lw_strings_add(&report->errors, text);
        free(text);
    }
    lw_odd_orders_free(&odd);
    free(past);
    return ok && (count == 0 ||
                  LW_FAIL(error, LW_BAD_INPUT,
                          "%zu order%s more than %s%% from the usual, so nothing was placed. Check "
                          "the counts and sales; if they are right, place it without --max-change",
                          count, count == 1 ? " is" : "s are", lw_quantity(100 * limit).text));
}

static bool try_once(lw_store *store, const lw_placing_request *request,
                     const lw_work_options *work_options, lw_order *order, lw_report *report,
                     lw_error *error)
{
    lw_order_request asked = request->order;
    asked.items.day = request->is_for_today ? lw_today_number() : asked.items.day;
    lw_chosen_offers offers = {0};
    lw_records_mark mark;
    lw_order_free(order);
    const bool ok = lw_read_mark(store, &mark, error) &&
                    lw_advise_order(store, &asked, &offers, work_options, order, error) &&
                    (request->max_change == 0 ||
                     check_usual(store, order, request->max_change, report, error)) &&
                    lw_place_order_lines(store, order, NULL, &mark, request->is_for_today, error);
    lw_chosen_offers_free(&offers);
    return ok;
}

bool lw_order_and_place(lw_store *store, const lw_placing_request *request,
                        const lw_work_options *work_options, lw_order *order, lw_report *report,
                        lw_error *error)
{
    *order = (lw_order){0};
    for (int i = 0; i < TRIES_WITHOUT_LOCK; i++) {
        if (try_once(store, request, work_options, order, report, error))
            return true;
        if (error->kind != LW_CONFLICT)
            return false;
    }
    /* Others write so often that it would never finish, so now they wait. */
    return lw_store_write(store, error) &&
           lw_store_finish(store, try_once(store, request, work_options, order, report, error),
                           error);
}
