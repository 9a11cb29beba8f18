/* A particle filter with systematic resampling (Kitagawa, Journal of Computational and Graphical
 * Statistics 5, 1996). Each account remembers which days sold out for it, so a day is judged only
 * once later sales and counts have had their say. The seed is fixed: the same records give the same
 * answer. */
#include "daily/particles.h"

#include "base/memory.h"

#include <gsl/gsl_sort_double.h>
#include <stdlib.h>

enum {
    ACCOUNTS = 256,
    HINDSIGHT = 10 /* days after which a day is judged; by then few accounts of it are left */
};

static void draw_losses(lw_replay *replay, const lw_leaks *leaks)
{
    for (size_t i = 0; i < ACCOUNTS; i++) {
        double luck = gsl_rng_uniform(replay->rng);
        int rate = 0;
        while (rate + 1 < LW_LOSS_RATES && (luck -= leaks->loss_chances[rate]) > 0)
            rate++;
        replay->accounts[i].loss = lw_loss_rates[rate];
    }
}

/* Returns how many equally likely accounts they are worth. */
static double normalise(lw_replay *replay)
{
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < ACCOUNTS; i++)
        sum += replay->accounts[i].weight;
    for (size_t i = 0; i < ACCOUNTS; i++) {
        double *weight = &replay->accounts[i].weight;
        *weight = sum > 0 ? *weight / sum : 1.0 / ACCOUNTS;
        squares += *weight * *weight;
    }
    return 1 / squares;
}

/* Takes accounts at even steps of weight, in order of their stock. */
static void resample(lw_replay *replay, size_t count, double offset)
{
    double totals[ACCOUNTS];
    size_t order[ACCOUNTS];
    size_t sources[ACCOUNTS];
    for (size_t i = 0; i < ACCOUNTS; i++)
        totals[i] = lw_shelf_total(&replay->shelves, i);
    gsl_sort_index(order, totals, 1, ACCOUNTS);
    double passed = replay->accounts[order[0]].weight;
    for (size_t i = 0, next = 0; i < count; i++) {
        while (next + 1 < ACCOUNTS && passed < ((double)i + offset) / (double)count)
            passed += replay->accounts[order[++next]].weight;
        sources[i] = order[next];
    }
    lw_replay copy = lw_replay_copy(replay, sources, count);
    for (size_t i = 0; i < count; i++)
        copy.accounts[i].weight = 1 / (double)count;
    lw_replay_free(replay);
    *replay = copy;
}

static void judge_day(const lw_replay *replay, lw_sales_record *sales, long day)
{
    double chance = 0;
    for (size_t i = 0; i < ACCOUNTS; i++)
        chance += replay->accounts[i].weight *
                  (replay->accounts[i].sold_out >> (replay->day - 1 - day) & 1);
    lw_mark_sell_out(sales, day, chance);
}

lw_replay lw_filter_stock(const lw_replay *books, const lw_leaks *leaks, lw_sales_record *sales,
                          long today, size_t count)
{
    gsl_rng *rng = lw_allocated(gsl_rng_alloc(gsl_rng_taus2));
    lw_replay replay = lw_replay_copy(books, NULL, ACCOUNTS);
    replay.rng = rng;
    for (size_t i = 0; i < ACCOUNTS; i++)
        replay.accounts[i].weight = 1;
    draw_losses(&replay, leaks);
    long judged = replay.day;
    while (true) {
        lw_replay_morning(&replay);
        const double worth = normalise(&replay);
        while (judged < replay.day - (replay.day == today ? 0 : HINDSIGHT))
            judge_day(&replay, sales, judged++);
        if (replay.day == today)
            break;
        if (worth < ACCOUNTS / 2.0)
            resample(&replay, ACCOUNTS, gsl_rng_uniform(rng));
        if (!isnan(replay.counted))
            draw_losses(&replay, leaks);
        lw_replay_trade(&replay);
    }
    resample(&replay, count, 0.5);
    gsl_rng_free(rng);
    replay.rng = NULL;
    return replay;
}
