#include "app/daily/place.h"

#include "base/memory.h"
#include "base/names.h"
#include "report/daily/orders.h"
#include "report/daily/today.h"
#include "store/catalogue/journal.h"
#include "store/daily/order_lines.h"

#include <stdlib.h>

/* Returns the units that were placed before, or NaN if it places the line. */
static double place_line(lw_store *store, long day, lw_advice *advice)
{
    const char *item = lw_or(advice->inputs.text[LW_ITEM], advice->name);
    const double before = lw_units_placed_on(store, advice->item, day);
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
                                        advice->decision.best.outlook.early_demand});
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

static bool is_open(const lw_advice *line, const char *supplier)
{
    return line->status == LW_TO_ORDER && !line->is_hidden &&
           (!supplier || lw_equal(line->supplier, supplier));
}

bool lw_place_order_lines(lw_store *store, lw_order *order, const char *supplier, lw_error *error)
{
    if (!lw_store_write(store, error))
        return false;
    double *before = lw_allocate(order->count, sizeof *before);
    for (size_t i = 0; i < order->count; i++)
        if (is_open(&order->lines[i], supplier))
            before[i] = place_line(store, order->day, &order->lines[i]);
    const bool ok = lw_store_finish(store, true, error);
    for (size_t i = 0; i < order->count; i++) {
        lw_advice *line = &order->lines[i];
        if (!is_open(line, supplier))
            continue;
        if (!ok) {
            line->number = 0;
        } else if (isnan(before[i])) {
            line->status = LW_PLACED;
        } else {
            line->status = LW_ALREADY_PLACED;
            line->placed_units = before[i];
            line->placed_goods = before[i] * line->unit_cost;
            line->units = line->fee = 0;
        }
    }
    free(before);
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
