#include "forecast/record.h"

#include "base/memory.h"

#include <stdlib.h>

lw_sales_record lw_record_start(long first_day, size_t count)
{
    const lw_sales_record record = {first_day, count, lw_allocate(count, sizeof(double)),
                                    lw_allocate(count, 1)};
    for (size_t i = 0; i < count; i++)
        record.units[i] = NAN;
    return record;
}

void lw_record_free(lw_sales_record *record)
{
    free(record->units);
    free(record->kinds);
    *record = (lw_sales_record){0};
}

lw_sales_record lw_record_before(const lw_sales_record *record, long day)
{
    size_t end = 0;
    if (day > record->first_day)
        end = day < lw_record_end(record) ? (size_t)(day - record->first_day) : record->count;
    while (end > 0 && isnan(record->units[end - 1]))
        end--;
    size_t first = 0;
    while (first < end && !(record->units[first] > 0))
        first++;
    if (end == 0)
        return (lw_sales_record){0};
    /* An item that has never sold still has a record, of zeros. */
    first = first == end ? 0 : first;
    return (lw_sales_record){record->first_day + (long)first, end - first, record->units + first,
                             record->kinds + first};
}

bool lw_is_closed(const lw_calendar *calendar, long day)
{
    for (size_t i = 0; i < calendar->count; i++) {
        const lw_event *event = &calendar->events[i];
        if (event->kind == LW_CLOSURE && event->first_day <= day && day <= event->last_day)
            return true;
    }
    return lw_falls_on(day, calendar->closed_weekdays);
}
