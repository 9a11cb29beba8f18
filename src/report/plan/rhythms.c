#include "report/plan/rhythms.h"

#include <math.h>

enum {
    MOST_NAMED = 12
};

static const char *ordinal_ending(long number)
{
    static const char *const endings[] = {"th", "st", "nd", "rd"};
    return endings[number % 10 < 4 && number % 100 / 10 != 1 ? number % 10 : 0];
}

void lw_rhythm_view_add(lw_rhythm_view *view, const char *name, double multiple)
{
    const long every = lround(multiple);
    if (view->item_count++ >= MOST_NAMED)
        return;
    lw_text_join(&view->items, ", ", name);
    if (every == 1)
        lw_text_add(&view->items, " each time");
    else
        lw_text_printf(&view->items, " every %ld%s", every, ordinal_ending(every));
}

char *lw_describe_rhythm(const char *name, const lw_joint_supplier *supplier,
                         const lw_rhythm_view *view)
{
    const lw_rhythm *rhythm = &supplier->rhythm;
    const lw_delivery_terms *terms = &supplier->terms;
    const double gain = isnan(view->score_alone) ? 0 : rhythm->score - view->score_alone;
    lw_text text = {0};
    lw_text_printf(&text, "%s every %s: %s", name, lw_duration(rhythm->interval).text,
                   view->items.bytes);
    if (view->item_count > MOST_NAMED)
        lw_text_printf(&text, ", and %zu more", view->item_count - MOST_NAMED);
    lw_text_printf(&text, ". A delivery averages %s", lw_money(rhythm->goods).text);
    if (rhythm->fee > 0)
        lw_text_printf(&text, ", and its fee of %s is shared by value", lw_money(rhythm->fee).text);
    else if (terms->fee > 0)
        lw_text_add(&text, ", which makes it free");
    else if (rhythm->goods < 1.0001 * terms->minimum)
        lw_text_add(&text, ", which is the minimum");
    lw_text_add(&text, ".");
    if (gain >= 0.005 && view->item_count > 1)
        lw_text_printf(&text, " That gains %s a year over ordering each item alone.",
                       lw_money(gain).text);
    else if (gain <= -0.005 && terms->minimum > 0)
        lw_text_printf(&text, " Ordering each item alone with no minimum would gain %s a year.",
                       lw_money(-gain).text);
    return lw_text_take(&text);
}

char *lw_describe_sourcing(const lw_sourcing *sourcing, double budget, bool has_choice)
{
    lw_text text = {0};
    if (sourcing->supplier_count > 0)
        lw_text_add(&text, "Orders in a supplier's rhythm are means, and need not be whole packs.");
    if (sourcing->supplier_count > 0 && has_choice)
        lw_text_add(
            &text,
            " Suppliers were chosen with their shared fees by local moves, which is a heuristic.");
    if (isfinite(budget)) {
        lw_text_printf(&text, "%sOne order of every item comes to %s of the budget of %s",
                       text.length ? " " : "", lw_money(sourcing->goods).text,
                       lw_money(budget).text);
        if (sourcing->is_capped)
            lw_text_printf(&text, "; each 1.00 more would gain about %s a year.",
                           lw_unit_price(sourcing->budget_gain).text);
        else
            lw_text_add(&text, ", so more would gain nothing.");
    }
    return lw_text_take(&text);
}
