#include "daily/simulated_till.h"

#include "base/memory.h"

#include <string.h>

lw_item_sales lw_till_start(const lw_item_sales *real, long first_day, size_t days)
{
    const lw_sales_record past = lw_record_before(&real->record, first_day);
    const long start = past.count > 0 ? past.first_day : first_day;
    lw_item_sales till = {.record = lw_record_start(start, (size_t)(first_day - start) + days),
                          .calendar.closed_weekdays = real->calendar.closed_weekdays,
                          .ledger.count_day = LW_NO_DAY,
                          .price = real->price,
                          .usual_price = NAN};
    for (size_t i = 0; i < real->calendar.count; i++)
        *LW_APPEND(till.calendar.events, till.calendar.count) = real->calendar.events[i];
    if (past.count == 0)
        return till;
    memcpy(till.record.units, past.units, past.count * sizeof *past.units);
    memcpy(till.record.kinds, past.kinds, past.count);
    if (past.signs) {
        till.record.signs = lw_allocate(till.record.count, sizeof *past.signs);
        memcpy(till.record.signs, past.signs, past.count * sizeof *past.signs);
    }
    return till;
}

static void add(lw_item_sales *till, lw_movement movement)
{
    movement.place = movement.import = (int64_t)till->ledger.count + 1;
    movement.expires = movement.received = LW_NO_DAY;
    lw_ledger_add(&till->ledger, movement);
}

void lw_till_count(lw_item_sales *till, long day, double on_hand)
{
    if (till->ledger.count_day == LW_NO_DAY || day >= till->ledger.count_day + LW_DAYS_PER_WEEK)
        add(till, (lw_movement){LW_COUNTED_LOT, day, .units = on_hand});
}

void lw_till_order(lw_item_sales *till, long day, long due, double units)
{
    if (units > 0)
        add(till, (lw_movement){LW_DELIVERY, due, units, .is_same_day = due == day});
}

/* Decay leaves parts of a unit on the shelf, which no till would sell. */
void lw_till_sell(lw_item_sales *till, long day, double demand, double sold)
{
    till->record.units[day - till->record.first_day] = demand == round(demand) ? round(sold) : sold;
}
