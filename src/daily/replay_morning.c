/* A morning of a replay: deliveries, then waste and the count in the order in which they were
 * entered. */
#include "daily/replay.h"

#include <gsl/gsl_randist.h>

#define NOTHING_COMES 0.2 /* of short deliveries */

static const lw_movement *movement_at(const lw_replay *replay, size_t index)
{
    return &replay->ledger->movements[index];
}

static double draw_delivery(const lw_replay *replay, lw_account *account, double units)
{
    const double luck = gsl_rng_uniform(replay->rng);
    /* The longer an outage has lasted, the likelier it is to go on. */
    const double none = account->failed > 0 ? account->failed / (account->failed + 1.0)
                                            : NOTHING_COMES * replay->short_chance;
    account->failed = luck < none ? account->failed + 1 : 0;
    if (luck >= none + (1 - NOTHING_COMES) * replay->short_chance)
        return units;
    account->is_surprised = true;
    if (account->failed > 0)
        return 0;
    account->variance += pow(units / 8, 2); /* few accounts are short, so each stands for a range */
    return units * gsl_rng_uniform(replay->rng);
}

static void deliver(lw_replay *replay, const lw_movement *delivery)
{
    if (delivery->units <= 0)
        return;
    const size_t lot = lw_lot_place(&replay->shelves, lw_fresh_lot(replay->item, replay->day));
    const bool is_drawn = replay->rng && !delivery->is_confirmed;
    for (size_t i = 0; i < replay->shelves.count; i++) {
        lw_account *account = &replay->accounts[i];
        lw_units_on(&replay->shelves, i)[lot] +=
            is_drawn ? draw_delivery(replay, account, delivery->units) : delivery->units;
        account->waiting = lw_shelf_take(&replay->shelves, i, account->waiting, false);
    }
    replay->unconfirmed = (replay->delivered_on == replay->day ? replay->unconfirmed : 0) +
                          (delivery->is_confirmed ? 0 : delivery->units);
    replay->delivered_on = replay->day;
}

/* What is binned in the morning is first of all what the books threw away last night. */
static void waste(lw_replay *replay, double units)
{
    for (size_t i = 0; i < replay->shelves.count; i++) {
        lw_account *account = &replay->accounts[i];
        const double claimed = lw_min(units, account->thrown);
        account->thrown -= claimed;
        account->wasted +=
            units - claimed - lw_shelf_take(&replay->shelves, i, units - claimed, false);
    }
}

/* For stock that the books do not know: the last delivery that there was, or could have been. */
static long likely_arrival(const lw_replay *replay)
{
    const lw_daily_item *item = replay->item;
    const long day = replay->day;
    for (size_t i = replay->end; i-- > 0 && movement_at(replay, i)->day > day - item->life;)
        if (movement_at(replay, i)->kind == LW_DELIVERY && movement_at(replay, i)->units > 0 &&
            movement_at(replay, i)->day >= day - LW_DAYS_PER_WEEK)
            return movement_at(replay, i)->day;
    long back = 0;
    while (!lw_is_delivery_day(item, day - back) && back + 1 < item->life &&
           back < LW_DAYS_PER_WEEK)
        back++;
    return day - back;
}

static bool is_dated(const lw_movement *lot)
{
    return lot->expires != LW_NO_DAY || lot->received != LW_NO_DAY;
}

static lw_lot_dates dates_of(const lw_replay *replay, const lw_movement *lot)
{
    const long life = replay->item->life;
    long received = lot->received;
    if (received == LW_NO_DAY)
        received = life < LW_KEEPS ? lot->expires + 1 - life : likely_arrival(replay);
    lw_lot_dates dates =
        lw_fresh_lot(replay->item, received < replay->day ? received : replay->day);
    dates.expires = lot->expires != LW_NO_DAY ? lot->expires : dates.expires;
    return dates;
}

typedef struct {
    const lw_movement *last; /* of its lots */
    double undated, dated, expired;
    double sold; /* before it was made */
} stock_count;

static bool is_lot_of(const lw_movement *movement, const lw_movement *count)
{
    return movement->kind == LW_COUNTED_LOT && movement->import == count->import;
}

static stock_count sum_count(const lw_replay *replay, const lw_movement *last)
{
    stock_count count = {.last = last};
    for (const lw_movement *lot = movement_at(replay, replay->first); lot <= last; lot++)
        if (is_lot_of(lot, last))
            *(!is_dated(lot)                                ? &count.undated
              : dates_of(replay, lot).expires < replay->day ? &count.expired
                                                            : &count.dated) += lot->units;
    if (last->day_share > 0) {
        const lw_demand_day demand = lw_replayed_demand(replay);
        const bool is_known = !replay->forecast || replay->day < replay->forecast->first_day;
        const double sold = is_known ? lw_sold_on(replay->sales, replay->day) : NAN;
        count.sold = last->day_share * (isnan(sold) ? lw_expected(&demand) : lw_max(0, sold));
    }
    return count;
}

/* A drawn account is weighed by the count, and moves towards it as far as the count is the surer.
 */
static double weigh_count(lw_replay *replay, lw_account *account, double counted, double miscount)
{
    const double error = pow(miscount * counted, 2);
    const double gap = counted - account->on_books;
    const bool is_explained = gap * gap <= 9 * (account->variance + error);
    account->weight *=
        lw_count_density(counted, account->on_books, account->variance, miscount, replay->unit);
    if (error == 0)
        return counted;
    if (!is_explained)
        return lw_max(0, counted + gsl_ran_gaussian_ziggurat(replay->rng, sqrt(error)));
    return account->on_books + gap * account->variance / (account->variance + error);
}

static void set_total(lw_replay *replay, size_t shelf, double total)
{
    const double known = lw_shelf_total(&replay->shelves, shelf);
    if (known > 1e-6 * total) {
        lw_shelf_scale(&replay->shelves, shelf, total / known);
    } else if (total > 0) {
        const size_t lot =
            lw_lot_place(&replay->shelves, lw_fresh_lot(replay->item, likely_arrival(replay)));
        lw_units_on(&replay->shelves, shelf)[lot] += total - known;
    }
}

/* Sets each dated lot to 0, or with `adds` adds its units. */
static void put_dated_lots(lw_replay *replay, const stock_count *count, bool adds)
{
    for (const lw_movement *lot = movement_at(replay, replay->first); lot <= count->last; lot++) {
        if (!is_lot_of(lot, count->last) || !is_dated(lot) ||
            dates_of(replay, lot).expires < replay->day)
            continue;
        const size_t place = lw_lot_place(&replay->shelves, dates_of(replay, lot));
        for (size_t i = 0; i < replay->shelves.count; i++) {
            double *units = &lw_units_on(&replay->shelves, i)[place];
            *units =
                adds ? *units + lot->units * (1 + (count->undated > 0
                                                       ? 0
                                                       : count->sold / lw_max(count->dated, 1e-9)))
                     : 0;
        }
    }
}

/* Units with no date take the ages of the books. */
static void take_count(lw_replay *replay, const lw_movement *last, bool is_final)
{
    const stock_count count = sum_count(replay, last);
    const double counted = count.undated + count.dated + count.sold;
    const bool has_dates = count.dated > 0;
    bool is_evidence = is_final && count.sold == 0;
    for (size_t i = 0; i < replay->shelves.count; i++) {
        replay->accounts[i].on_books = lw_shelf_total(&replay->shelves, i);
        is_evidence &= replay->accounts[i].adrift_until != LONG_MAX;
    }
    put_dated_lots(replay, &count, false);
    for (size_t i = 0; i < replay->shelves.count; i++) {
        lw_account *account = &replay->accounts[i];
        const double miscount = has_dates ? 0 : replay->miscount;
        const double total =
            replay->rng && is_evidence ? weigh_count(replay, account, counted, miscount) : counted;
        set_total(replay, i,
                  !has_dates          ? total
                  : count.undated > 0 ? count.undated + count.sold
                                      : 0);
        account->count_variance = account->variance;
        account->variance = replay->rng ? lw_min(account->variance, pow(miscount * counted, 2))
                                        : pow(miscount * counted, 2);
        account->waiting = counted > 0 ? 0 : account->waiting;
        account->thrown = count.expired;
        account->oversold = account->doubt = 0;
        account->adrift_until = LW_NO_DAY;
        account->is_surprised = account->was_doubted = false;
    }
    put_dated_lots(replay, &count, true);
    replay->counted = is_evidence ? counted : NAN;
    replay->late =
        replay->delivered_on == replay->day && counted < replay->unconfirmed && !has_dates
            ? replay->unconfirmed
            : 0;
    replay->late_day = replay->day;
    replay->expired = count.expired;
    replay->estimated_days = 0;
}

/* A later count of the day corrects an earlier one, but keeps its dates. */
static void find_counts(const lw_replay *replay, const lw_movement **dated,
                        const lw_movement **last)
{
    for (size_t i = replay->first; i < replay->end; i++) {
        const lw_movement *movement = movement_at(replay, i);
        if (movement->kind != LW_COUNTED_LOT)
            continue;
        *last = movement;
        *dated = is_dated(movement) || (*dated && is_lot_of(movement, *dated)) ? movement : *dated;
    }
}

static void deliver_all(lw_replay *replay, const lw_movement *count, bool in_count)
{
    for (size_t i = replay->first; i < replay->end; i++) {
        const lw_movement *movement = movement_at(replay, i);
        if (movement->kind == LW_DELIVERY &&
            (!count || lw_count_includes(count, movement)) == in_count)
            deliver(replay, movement);
    }
}

void lw_replay_morning(lw_replay *replay)
{
    const lw_stock_ledger *ledger = replay->ledger;
    replay->first = replay->end;
    while (replay->first < ledger->count && ledger->movements[replay->first].day < replay->day)
        replay->first++;
    replay->end = replay->first;
    while (replay->end < ledger->count && ledger->movements[replay->end].day == replay->day)
        replay->end++;
    replay->counted = NAN;

    const lw_movement *dated = NULL;
    const lw_movement *last = NULL;
    find_counts(replay, &dated, &last);
    deliver_all(replay, last, true);
    for (size_t i = replay->first; i < replay->end; i++) {
        const lw_movement *movement = movement_at(replay, i);
        if (movement->kind == LW_WASTE && movement->day_share < 1)
            waste(replay, movement->units);
        else if (movement == last || (movement == dated && last &&
                                      dated->is_before_delivery == last->is_before_delivery))
            take_count(replay, movement, !dated || movement == dated);
        if (movement == last)
            deliver_all(replay, last, false);
    }
}
