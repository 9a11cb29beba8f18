#include "daily/replay.h"

#include "base/memory.h"

#include <gsl/gsl_randist.h>
#include <stdlib.h>

#define ODD_COUNT 0.04 /* the share of counts that nothing here explains */

enum {
    START_DAYS = 28
};

static void start_mean(lw_replay *replay)
{
    const lw_sales_record *sales = replay->sales;
    double sum = 0;
    for (long day = replay->day - START_DAYS; day < replay->day; day++) {
        const double sold = lw_sold_on(sales, day);
        sum += sold > 0 ? sold : 0;
        replay->recent_days += !isnan(sold);
    }
    replay->recent_mean = sum / lw_max(1, replay->recent_days);
}

static double least_unit(const lw_sales_record *sales, long today)
{
    double most = 0;
    bool is_whole = true;
    for (size_t i = 0; i < sales->count && sales->first_day + (long)i < today; i++) {
        most = sales->units[i] > most ? sales->units[i] : most;
        is_whole &= sales->kinds[i] == LW_SPREAD ||
                    !(fabs(sales->units[i] - round(sales->units[i])) > 1e-9);
    }
    return is_whole || most == 0 ? 1 : most / 100;
}

void lw_replay_start(lw_replay *replay, size_t count, long day, long today)
{
    replay->shelves = (lw_shelves){.count = count};
    replay->accounts = lw_allocate(count, sizeof *replay->accounts);
    for (size_t i = 0; i < count; i++)
        replay->accounts[i] = (lw_account){.weight = 1, .adrift_until = LONG_MAX};
    replay->day = lw_count_day_from(replay->ledger, day);
    replay->delivered_on = LW_NO_DAY;
    replay->unit = least_unit(replay->sales, today);
    start_mean(replay);
}

lw_replay lw_replay_copy(const lw_replay *replay, const size_t *sources, size_t count)
{
    lw_replay copy = *replay;
    copy.shelves = lw_shelves_copy(&replay->shelves, sources, count);
    copy.accounts = lw_allocate(count, sizeof *copy.accounts);
    for (size_t i = 0; i < count; i++)
        copy.accounts[i] = replay->accounts[sources ? sources[i] : 0];
    return copy;
}

void lw_replay_free(lw_replay *replay)
{
    lw_shelves_free(&replay->shelves);
    free(replay->accounts);
    replay->accounts = NULL;
}

lw_demand_day lw_replayed_demand(const lw_replay *replay)
{
    if (lw_is_closed(replay->item->calendar, replay->day))
        return (lw_demand_day){.off_chance = 1};
    if (replay->forecast)
        return lw_demand_expected_on(replay->forecast, replay->day);
    return (lw_demand_day){LW_GAMMA, 0, replay->recent_mean,
                           lw_usual_variance(replay->recent_mean)};
}

double lw_count_density(double counted, double expected, double variance, double miscount,
                        double unit)
{
    const double deviation = sqrt(variance + pow(miscount * expected, 2) + unit * unit / 12);
    return (1 - ODD_COUNT) * gsl_ran_gaussian_pdf(counted - expected, deviation) +
           ODD_COUNT *
               gsl_ran_cauchy_pdf(counted - expected, 0.3 * lw_max(counted, expected) + unit);
}
