#include "report/daily/refusals.h"

#include "base/date.h"
#include "base/unicode.h"
#include "ordering/totals.h"
#include "report/wording.h"

static void add_move(lw_text *text, const char *what, double old, double fresh)
{
    lw_text_printf(text, "%s goes from %s to %s", what,
                   isnan(old) ? "unknown" : lw_quantity(round(10 * old) / 10).text,
                   isnan(fresh) ? "unknown" : lw_quantity(round(10 * fresh) / 10).text);
}

static void add_difference(lw_text *text, const lw_difference *difference)
{
    const lw_advice *old = difference->old;
    const lw_advice *fresh = difference->fresh;
    lw_text_printf(text, "%s: ", (old ? old : fresh)->name);
    if (!old || !fresh) {
        lw_text_add(text, old ? "it is no longer listed" : "it is new");
        return;
    }
    switch (difference->kind) {
    case LW_OTHER_SUPPLIER:
        lw_text_printf(text, "it now comes from %s", lw_or(fresh->supplier, "no supplier"));
        return;
    case LW_OTHER_PLACED:
        if (isnan(fresh->placed_units))
            lw_text_add(text, "its order was cancelled");
        else
            lw_text_printf(text, "%s ordered today already", lw_quantity(fresh->placed_units).text);
        return;
    case LW_OTHER_COMING:
        add_move(text, "what is coming", old->on_order, fresh->on_order);
        break;
    case LW_OTHER_STOCK:
        add_move(text, "the stock", old->on_hand, fresh->on_hand);
        break;
    case LW_OTHER_DUE:
        lw_text_printf(text, "it is now due %s", lw_short_date(fresh->decision.due).text);
        break;
    case LW_OTHER_PRICE:
        lw_text_printf(text, "the price is now %s", lw_quantity(fresh->unit_cost).text);
        break;
    case LW_OTHER_ADVICE:
        if (old->units == fresh->units)
            add_move(text, "the advice", old->advised_units, fresh->advised_units);
        else
            add_move(text, "the order", old->units, fresh->units);
        return;
    default:
        lw_text_printf(text, "the %s changed",
                       difference->kind == LW_OTHER_TERMS ? "terms have" : "item has");
    }
    if (old->units != fresh->units)
        lw_text_printf(text, ", and the order from %s to %s", lw_quantity(old->units).text,
                       lw_quantity(fresh->units).text);
}

/* Short enough for the foot of a screen. */
char *lw_describe_differences(const lw_differences *differences, const lw_strings *changes)
{
    enum {
        MOST_CHANGES = 2,
        CHANGES_WIDTH = 90
    };
    const lw_difference *weightiest = differences->items;
    for (size_t i = 1; i < differences->count; i++)
        if (differences->items[i].kind < weightiest->kind)
            weightiest = &differences->items[i];
    lw_text text = {0};
    add_difference(&text, weightiest);
    if (differences->count > 1)
        lw_text_printf(&text, "; %zu more line%s changed", differences->count - 1,
                       lw_plural((double)differences->count - 1));
    const size_t shown = changes->count < MOST_CHANGES ? changes->count : MOST_CHANGES;
    for (size_t i = 0; i < shown; i++) {
        const char *change = changes->items[i];
        const int length = (int)lw_length_fitting(change, CHANGES_WIDTH / (int)shown);
        lw_text_printf(&text, "%s %.*s%s", i > 0 ? ";" : ". By", length, change,
                       change[length] ? "..." : "");
    }
    lw_text_add(&text, changes->count > shown ? "; more in the history." : ".");
    return lw_text_take(&text);
}

char *lw_describe_odd_order(const lw_odd_order *order, long day)
{
    enum {
        MOST_NAMED = 5
    };
    lw_text text = {0};
    lw_text_printf(&text, "the order from %s is %s, against %s ",
                   lw_or(order->supplier, "no supplier"), lw_money(order->goods).text,
                   lw_money(order->usual_goods).text);
    if (order->has_history)
        lw_text_printf(&text, "on a usual %s", lw_weekday_name(lw_weekday(day)));
    else
        lw_text_add(&text, "that the forecast would use");
    for (size_t i = 0; i < order->count && i < MOST_NAMED; i++) {
        const lw_odd_line *odd = &order->lines[i];
        lw_text_printf(&text, "%s %s %s, not %s", i > 0 ? ";" : ":", odd->line->name,
                       lw_quantity(lw_line_units(odd->line)).text,
                       lw_quantity(round(10 * odd->usual_units) / 10).text);
    }
    if (order->count > MOST_NAMED)
        lw_text_printf(&text, "; and %zu more", order->count - MOST_NAMED);
    return lw_text_take(&text);
}
