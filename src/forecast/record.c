#include "forecast/record.h"

#include "base/memory.h"

#include <limits.h>
#include <stdlib.h>

lw_sales_record lw_record_start(long first_day, size_t count)
{
    const lw_sales_record record = {first_day, count, lw_allocate(count, sizeof(double)),
                                    lw_allocate(count, 1), NULL};
    for (size_t i = 0; i < count; i++)
        record.units[i] = NAN;
    return record;
}

void lw_record_free(lw_sales_record *record)
{
    free(record->units);
    free(record->kinds);
    free(record->signs);
    *record = (lw_sales_record){0};
}

lw_sell_out lw_sell_out_on(const lw_sales_record *record, long day)
{
    if (isnan(lw_sold_on(record, day)))
        return (lw_sell_out){0, 0, NAN};
    const size_t place = (size_t)(day - record->first_day);
    const lw_sell_out_signs signs = record->signs ? record->signs[place] : (lw_sell_out_signs){0};
    return (lw_sell_out){
        record->kinds[place] == LW_SOLD_OUT ? 1 : fmax(signs.by_stock, signs.by_times) / UCHAR_MAX,
        (double)signs.by_times / UCHAR_MAX,
        signs.open_share ? (double)signs.open_share / UCHAR_MAX : NAN};
}

/* Odds of under one in ten either way are taken as certain, so that a sound record is learnt as it
 * stands. */
static unsigned char in_255ths(double chance)
{
    return (unsigned char)lround(UCHAR_MAX * (chance < 0.1 ? 0 : chance > 0.9 ? 1 : chance));
}

static lw_sell_out_signs *signs_on(lw_sales_record *record, long day)
{
    record->signs =
        record->signs ? record->signs : lw_allocate(record->count, sizeof *record->signs);
    return &record->signs[day - record->first_day];
}

void lw_mark_sell_out(lw_sales_record *record, long day, double chance)
{
    if (!isnan(lw_sold_on(record, day)) && (record->signs || in_255ths(chance) > 0))
        signs_on(record, day)->by_stock = in_255ths(chance);
}

void lw_mark_early_stop(lw_sales_record *record, long day, double chance, double open_share)
{
    if (isnan(lw_sold_on(record, day)))
        return;
    signs_on(record, day)->by_times = in_255ths(chance);
    signs_on(record, day)->open_share = (unsigned char)lround(fmax(1, UCHAR_MAX * open_share));
}

uint64_t lw_hash_of_signs(const lw_sales_record *record)
{
    uint64_t hash = 0;
    for (size_t i = 0; record->signs && i < record->count; i++)
        hash = 1099511628211U * hash + record->signs[i].by_stock;
    return hash;
}

lw_sales_record lw_record_from(const lw_sales_record *record, size_t skipped)
{
    return (lw_sales_record){record->first_day + (long)skipped, record->count - skipped,
                             record->units + skipped, record->kinds + skipped,
                             record->signs ? record->signs + skipped : NULL};
}

lw_sales_record lw_record_before(const lw_sales_record *record, long day)
{
    size_t end = 0;
    if (day > record->first_day)
        end = day < lw_record_end(record) ? (size_t)(day - record->first_day) : record->count;
    while (end > 0 && (isnan(record->units[end - 1]) || record->kinds[end - 1] == LW_PART_OF_DAY))
        end--;
    size_t first = 0;
    while (first < end && !(record->units[first] > 0))
        first++;
    if (end == 0)
        return (lw_sales_record){0};
    /* An item that has never sold still has a record, of zeros. */
    first = first == end ? 0 : first;
    lw_sales_record known = lw_record_from(record, first);
    known.count = end - first;
    return known;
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
