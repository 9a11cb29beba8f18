#include "daily/shelves.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

#define CRUMB 1e-9 /* units; decay alone would never empty a lot */

static void make_room(lw_shelves *shelves)
{
    const lw_shelves old = *shelves;
    shelves->room = 2 * old.room + 4;
    shelves->lots = lw_resize(old.lots, shelves->room, sizeof *old.lots);
    shelves->units = lw_allocate(shelves->count * shelves->room, sizeof *old.units);
    for (size_t i = 0; i < old.count && old.lot_count > 0; i++)
        memcpy(lw_units_on(shelves, i), lw_units_on(&old, i), old.lot_count * sizeof *old.units);
    free(old.units);
}

size_t lw_lot_place(lw_shelves *shelves, lw_lot_dates dates)
{
    size_t place = shelves->lot_count;
    for (; place > 0; place--) {
        const lw_lot_dates *lot = &shelves->lots[place - 1];
        if (lot->received == dates.received && lot->expires == dates.expires)
            return place - 1;
        if (lot->received < dates.received ||
            (lot->received == dates.received && lot->expires < dates.expires))
            break;
    }
    if (shelves->lot_count == shelves->room)
        make_room(shelves);
    const size_t later = shelves->lot_count++ - place;
    memmove(shelves->lots + place + 1, shelves->lots + place, later * sizeof dates);
    shelves->lots[place] = dates;
    for (size_t i = 0; i < shelves->count; i++) {
        double *units = lw_units_on(shelves, i) + place;
        for (size_t lot = later; lot > 0; lot--)
            units[lot] = units[lot - 1];
        *units = 0;
    }
    return place;
}

void lw_drop_empty_lots(lw_shelves *shelves)
{
    size_t kept = 0;
    for (size_t lot = 0; lot < shelves->lot_count; lot++) {
        size_t shelf = 0;
        while (shelf < shelves->count && lw_units_on(shelves, shelf)[lot] < CRUMB)
            shelf++;
        if (shelf == shelves->count)
            continue;
        for (size_t i = 0; i < shelves->count && kept < lot; i++)
            lw_units_on(shelves, i)[kept] = lw_units_on(shelves, i)[lot];
        shelves->lots[kept++] = shelves->lots[lot];
    }
    shelves->lot_count = kept;
}

lw_shelves lw_shelves_copy(const lw_shelves *shelves, const size_t *sources, size_t count)
{
    lw_shelves copy = {count, lw_allocate(shelves->room, sizeof *copy.lots), shelves->lot_count,
                       lw_allocate(count * shelves->room, sizeof *copy.units), shelves->room};
    if (copy.lot_count == 0)
        return copy;
    memcpy(copy.lots, shelves->lots, copy.lot_count * sizeof *copy.lots);
    for (size_t i = 0; i < count; i++)
        memcpy(lw_units_on(&copy, i), lw_units_on(shelves, sources ? sources[i] : 0),
               copy.lot_count * sizeof *copy.units);
    return copy;
}

void lw_shelves_free(lw_shelves *shelves)
{
    free(shelves->lots);
    free(shelves->units);
    *shelves = (lw_shelves){0};
}

double lw_shelf_total(const lw_shelves *shelves, size_t shelf)
{
    double total = 0;
    for (size_t lot = 0; lot < shelves->lot_count; lot++)
        total += lw_units_on(shelves, shelf)[lot];
    return total;
}

double lw_shelf_take(lw_shelves *shelves, size_t shelf, double units, bool is_newest_first)
{
    for (size_t i = 0; i < shelves->lot_count && units > 0; i++) {
        double *lot =
            &lw_units_on(shelves, shelf)[is_newest_first ? shelves->lot_count - 1 - i : i];
        const double taken = lw_min(units, *lot);
        *lot -= taken;
        units -= taken;
    }
    return units;
}

void lw_shelf_scale(lw_shelves *shelves, size_t shelf, double factor)
{
    for (size_t lot = 0; lot < shelves->lot_count; lot++)
        lw_units_on(shelves, shelf)[lot] *= factor;
}
