#include "app/daily/place.h"

#include "base/memory.h"
#include "base/names.h"
#include "report/daily/orders.h"
#include "report/daily/today.h"
#include "store/catalogue/journal.h"
#include "store/daily/order_lines.h"

#include <stdlib.h>

static void place_line(lw_store *store, long day, lw_advice *advice)
{
    const char *item = lw_or(advice->inputs.text[LW_ITEM], advice->name);
    lw_order_line line = {.units = advice->units,
                          .unit_cost = advice->unit_cost,
                          .due = advice->decision.due,
                          .placed = day};
    lw_copy_into(line.supplier, sizeof line.supplier, advice->supplier);
    lw_order_line_add(store, item, &line,
                      &(lw_order_basis){&advice->inputs, advice->advised_units, advice->on_hand,
                                        advice->on_order,
                                        advice->decision.best.outlook.early_demand});
    advice->number = line.number;
    char *text = lw_describe_line(line.units, advice->pack, line.supplier, line.due);
    const double advised = advice->is_joint ? advice->joint_units : advice->advised_units;
    const bool is_overridden = advised >= 0 && advised != advice->units;
    lw_journal_add(store, advice->scenario_id, "order", "line %lld: %s%s%s", (long long)line.number,
                   text, is_overridden ? "; the advice was " : "",
                   is_overridden ? lw_quantity(advised).text : "");
    free(text);
}

static bool is_open(const lw_advice *line, const char *supplier)
{
    return line->status == LW_TO_ORDER && !line->is_hidden &&
           (!supplier || lw_equal(line->supplier, supplier));
}

bool lw_read_mark(lw_store *store, lw_records_mark *mark, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    *mark = lw_mark_records(store);
    return lw_store_finish(store, true, error);
}

bool lw_place_order_lines(lw_store *store, lw_order *order, const char *supplier,
                          const lw_records_mark *mark, bool is_for_today, lw_error *error)
{
    if (!lw_store_write(store, error))
        return false;
    bool ok =
        (lw_records_stamp(store) == mark->stamp &&
         (!is_for_today || order->day == lw_today_number())) ||
        LW_FAIL(error, LW_CONFLICT,
                "the records or the date changed meanwhile, so nothing was placed; try again");
    for (size_t i = 0; ok && i < order->count; i++)
        if (is_open(&order->lines[i], supplier))
            place_line(store, order->day, &order->lines[i]);
    ok = lw_store_finish(store, ok, error);
    for (lw_advice *line = order->lines; line < order->lines + order->count; line++) {
        if (is_open(line, supplier) && ok)
            line->status = LW_PLACED;
        else if (is_open(line, supplier))
            line->number = 0;
    }
    return ok;
}

bool lw_order_form(lw_store *store, const lw_order *order, const char *supplier, lw_report *report,
                   lw_error *error)
{
    bool is_draft = false;
    for (size_t i = 0; i < order->count; i++)
        is_draft |=
            is_open(&order->lines[i], NULL) && lw_is_same_name(order->lines[i].supplier, supplier);
    if (!lw_store_read(store, error))
        return false;
    lw_report_order_form(report, order, supplier,
                         is_draft ? 0 : lw_first_line_placed(store, supplier, order->day));
    return lw_store_finish(store, true, error);
}
