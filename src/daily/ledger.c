#include "daily/ledger.h"

#include "base/memory.h"

#include <stdlib.h>

void lw_ledger_free(lw_stock_ledger *records)
{
    free(records->movements);
    free(records->lines);
    *records = (lw_stock_ledger){.count_day = LW_NO_DAY};
}

bool lw_arrives_after_count(const lw_stock_ledger *records, const lw_order_line *line)
{
    return line->due > records->count_day ||
           (line->due == records->count_day &&
            (records->is_before_delivery || (line->placed == line->due && line->follows_count)));
}

bool lw_is_awaited(const lw_stock_ledger *records, const lw_order_line *line)
{
    return line->state == LW_LINE_OPEN && (lw_arrives_after_count(records, line) ||
                                           (line->follows_count && line->placed == LW_NO_DAY));
}

void lw_ledger_add(lw_stock_ledger *ledger, lw_movement movement)
{
    size_t place = ledger->count;
    while (place > 0 && (ledger->movements[place - 1].day > movement.day ||
                         (ledger->movements[place - 1].day == movement.day &&
                          ledger->movements[place - 1].place > movement.place)))
        place--;
    *LW_INSERT(ledger->movements, ledger->count, place) = movement;
    if (movement.kind == LW_COUNTED_LOT && movement.day >= ledger->count_day) {
        ledger->count_day = movement.day;
        ledger->is_before_delivery = movement.is_before_delivery;
    }
}

long lw_count_day_from(const lw_stock_ledger *ledger, long day)
{
    for (size_t i = 0; i < ledger->count; i++)
        if (ledger->movements[i].kind == LW_COUNTED_LOT && ledger->movements[i].day >= day)
            return ledger->movements[i].day;
    return ledger->count_day;
}

double lw_units_missing_from_count(const lw_stock_ledger *ledger)
{
    const lw_movement *end = ledger->movements + ledger->count;
    const lw_movement *count = NULL;
    double counted = 0;
    for (const lw_movement *entry = ledger->movements; entry < end; entry++) {
        if (entry->kind == LW_COUNTED_LOT && entry->day == ledger->count_day) {
            counted = entry->units + (count && count->import == entry->import ? counted : 0);
            count = entry;
        }
    }
    double due = 0;
    for (const lw_movement *entry = ledger->movements; count && entry < end; entry++)
        if (entry->kind == LW_DELIVERY && entry->day == count->day && !entry->is_confirmed &&
            lw_count_includes(count, entry))
            due += entry->units;
    return count && count->day_share == 0 && counted < due ? due : 0;
}
