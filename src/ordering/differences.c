#include "ordering/differences.h"

#include "base/memory.h"
#include "ordering/options.h"
#include "ordering/totals.h"

/* An estimate of stock moves a little with any item's sales, through the shop's weekly pattern. */
#define STOCK_DOUBT 0.5

lw_advice *lw_same_line(const lw_order *order, const lw_advice *line, size_t index)
{
    for (size_t i = 0; i < order->count; i++) {
        lw_advice *other = &order->lines[(index + i) % order->count];
        if (other->scenario_id == line->scenario_id)
            return other;
    }
    return NULL;
}

static bool differ(double left, double right, double doubt)
{
    return !isnan(left) != !isnan(right) || fabs(left - right) > doubt;
}

static double units_placed(const lw_advice *line)
{
    return line->status == LW_PLACED ? line->units : line->placed_units;
}

/* In what a buyer looks at to choose the units. */
static lw_difference_kind difference_in_stock(const lw_advice *old, const lw_advice *fresh)
{
    if (!old->position != !fresh->position || old->item != fresh->item ||
        !lw_equal(old->name, fresh->name))
        return LW_OTHER_ITEM;
    if (!lw_equal(old->supplier, fresh->supplier))
        return LW_OTHER_SUPPLIER;
    if (differ(units_placed(old), units_placed(fresh), 0))
        return LW_OTHER_PLACED;
    if (!old->position || !isnan(units_placed(old)))
        return LW_NO_DIFFERENCE;
    return differ(old->on_order, fresh->on_order, 1e-9)        ? LW_OTHER_COMING
           : differ(old->on_hand, fresh->on_hand, STOCK_DOUBT) ? LW_OTHER_STOCK
           : old->decision.due != fresh->decision.due          ? LW_OTHER_DUE
                                                               : LW_NO_DIFFERENCE;
}

size_t lw_keep_typed_lines(const lw_order *old, lw_order *fresh)
{
    size_t dropped = 0;
    for (size_t i = 0; i < old->count; i++) {
        const lw_advice *line = &old->lines[i];
        if (!lw_is_edited(line))
            continue;
        lw_advice *same = old->day == fresh->day ? lw_same_line(fresh, line, i) : NULL;
        if (same && same->status < LW_NOT_TODAY &&
            difference_in_stock(line, same) == LW_NO_DIFFERENCE &&
            lw_allows_units(same, line->units))
            lw_set_line_units(same, line->units);
        else
            dropped++;
    }
    return dropped;
}

static bool has_other_terms(const lw_advice *old, const lw_advice *fresh)
{
    return differ(old->pack, fresh->pack, 0) || !lw_equal(old->code, fresh->code) ||
           differ(old->terms.fee, fresh->terms.fee, 0) ||
           differ(old->terms.free_from, fresh->terms.free_from, 0) ||
           differ(old->terms.minimum, fresh->terms.minimum, 0) ||
           !lw_allows_units(fresh, old->units);
}

static double price_of(const lw_advice *line, double units)
{
    return lw_purchase_of(&line->position->item, units).unit_cost;
}

static bool is_in_play(const lw_advice *line)
{
    return line && (lw_line_units(line) > 0 || line->is_typed);
}

static lw_difference_kind difference_of(const lw_advice *old, const lw_advice *fresh, bool is_rough)
{
    if (!is_in_play(old) && !is_in_play(fresh))
        return LW_NO_DIFFERENCE;
    const lw_difference_kind kind = old && fresh ? difference_in_stock(old, fresh) : LW_OTHER_ITEM;
    if (kind != LW_NO_DIFFERENCE || !old->position || !isnan(units_placed(old)))
        return kind;
    if (old->units > 0 && differ(price_of(old, old->units), price_of(fresh, old->units), 0))
        return LW_OTHER_PRICE;
    if (has_other_terms(old, fresh))
        return LW_OTHER_TERMS;
    const bool is_by_itself = old->is_typed || (is_rough && old->is_joint);
    return (is_by_itself ? differ(old->advised_units, fresh->advised_units, 0)
                         : differ(old->units, fresh->units, 0))
               ? LW_OTHER_ADVICE
               : LW_NO_DIFFERENCE;
}

static bool is_from(const lw_advice *line, const char *supplier)
{
    return line && lw_equal(line->supplier, supplier);
}

lw_differences lw_order_differences(const lw_order *old, const lw_order *fresh,
                                    const char *supplier, bool is_rough)
{
    /* A typed line may have swayed the choice of the others. */
    for (size_t i = 0; i < old->count; i++)
        is_rough |= old->lines[i].is_typed && is_from(&old->lines[i], supplier);
    lw_differences all = {0};
    for (size_t i = 0; i < old->count + fresh->count; i++) {
        const bool is_old = i < old->count;
        const size_t index = is_old ? i : i - old->count;
        const lw_advice *line = &(is_old ? old : fresh)->lines[index];
        if (!is_from(line, supplier))
            continue;
        const lw_advice *other = lw_same_line(is_old ? fresh : old, line, index);
        lw_difference one = {.old = is_old ? line : other, .fresh = is_old ? other : line};
        one.kind = difference_of(one.old, one.fresh, is_rough);
        if (one.kind != LW_NO_DIFFERENCE && (is_old || !is_from(other, supplier)))
            *LW_APPEND(all.items, all.count) = one;
    }
    return all;
}
