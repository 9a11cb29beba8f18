#include "app/import/till_times.h"

#include "base/memory.h"
#include "store/daily/hours.h"

#include <stdlib.h>

enum {
    SLOT_MINUTES = 10,
    SLOTS = 24 * 60 / SLOT_MINUTES,
    FEWEST_LINES = 8,   /* of other items, that show the shop to be trading */
    EARLY_MINUTES = 90, /* before the usual close */
    MISSED_LINES = 5,   /* that would have come in that time, at the day's rate */
    NOON = 12 * 60
};

struct lw_timed_day {
    long day;
    lw_hours hours;
    float lines;
    float slots[SLOTS];
};

static size_t place_of(const lw_till_times *times, long day)
{
    size_t low = 0;
    for (size_t high = times->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (times->days[middle].day < day)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void lw_till_times_add(lw_till_times *times, long day, int minute)
{
    const size_t place = place_of(times, day);
    if (place == times->count || times->days[place].day != day)
        *LW_INSERT(times->days, times->count, place) =
            (lw_timed_day){day, {minute, minute, true}, .lines = 0};
    lw_timed_day *timed = &times->days[place];
    timed->hours.opens = minute < timed->hours.opens ? minute : timed->hours.opens;
    timed->hours.closes = minute > timed->hours.closes ? minute : timed->hours.closes;
    timed->lines++;
    timed->slots[minute / SLOT_MINUTES % SLOTS]++;
}

void lw_till_times_free(lw_till_times *times)
{
    free(times->days);
    *times = (lw_till_times){0};
}

double lw_share_of_till(const void *context, long day, double minute, double earlier, double lines)
{
    const lw_till_times *times = context;
    const lw_timed_day *timed = &times->days[place_of(times, day)];
    const double others = timed->lines - lines;
    double before = 0;
    for (int slot = 0; slot < SLOTS && slot * SLOT_MINUTES <= minute; slot++)
        before += timed->slots[slot];
    /* Counting one more keeps the end of the day open, where few lines would close it too soon. */
    return others < FEWEST_LINES ? NAN : fmin(1, (fmax(0, before - earlier) + 1) / (others + 1));
}

static bool is_cut_short(lw_store *store, const lw_timed_day *last, lw_sheet *sheet)
{
    const lw_hours usual = lw_usual_hours(store, last->day);
    const int closes = last->hours.closes;
    const double missed =
        last->lines * (double)(usual.closes - closes) / fmax(1, closes - usual.opens);
    const bool is_early = usual.closes - closes > EARLY_MINUTES && missed > MISSED_LINES;
    if (is_early && usual.is_known)
        lw_sheet_warn(sheet,
                      "the sales of %s end at %02d:%02d, and the shop usually trades until "
                      "%02d:%02d, so they are "
                      "taken as part of that day; import it again once it is over",
                      lw_date_of_day(last->day).text, closes / 60, closes % 60, usual.closes / 60,
                      usual.closes % 60);
    else if (!usual.is_known && closes < NOON)
        lw_sheet_warn(sheet,
                      "the sales of %s end at %02d:%02d, and are taken as the whole day's; if the "
                      "file was made before "
                      "closing, import that day again once it is over",
                      lw_date_of_day(last->day).text, closes / 60, closes % 60);
    return is_early && usual.is_known;
}

static bool warn_of_lost_hours(lw_store *store, const lw_timed_day *timed, lw_sheet *sheet)
{
    const lw_hours old = lw_hours_on(store, timed->day);
    const lw_hours given = timed->hours;
    if (!old.is_known ||
        (given.opens - old.opens <= EARLY_MINUTES && old.closes - given.closes <= EARLY_MINUTES))
        return false;
    lw_sheet_warn(
        sheet,
        "its sales of %s, from %02d:%02d to %02d:%02d, replace those on record from "
        "%02d:%02d to %02d:%02d, and are not added to them; import that whole day in one file",
        lw_date_of_day(timed->day).text, given.opens / 60, given.opens % 60, given.closes / 60,
        given.closes % 60, old.opens / 60, old.opens % 60, old.closes / 60, old.closes % 60);
    return true;
}

void lw_merge_till_times(lw_store *store, const lw_till_times *times, lw_sales_merge *merge,
                         lw_sheet *sheet)
{
    bool has_warned = false;
    for (size_t i = 0; i < times->count; i++) {
        const lw_timed_day *timed = &times->days[i];
        has_warned =
            has_warned || (merge->counts.changed > 0 && warn_of_lost_hours(store, timed, sheet));
        const bool is_partial = timed->day == merge->spans[merge->span_count - 1].last &&
                                is_cut_short(store, timed, sheet);
        if (merge->source && lw_note_trading_day(store, 0, timed->day, timed->hours, is_partial)) {
            lw_start_sales_import(store, merge);
            lw_note_trading_day(store, merge->import, timed->day, timed->hours, is_partial);
        }
    }
}
