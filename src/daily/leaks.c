/* The ledger is replayed once for each loss rate and share on a grid, and each replay is weighed by
 * how near it comes to the counts, the waste and the days that sold out. The shop's chances are
 * then a mixture over its items, by predictive recursion from a sound shop (Newton and Zhang,
 * 1999), averaged over several orders of the items. */
#include "daily/leaks.h"

#include "daily/replay.h"

#include <float.h>
#include <string.h>

#define USUAL_SHORT_CHANCE 0.01
#define PRIOR_DELIVERIES 20 /* what that counts for */
#define PRIOR_ITEMS 1.5     /* what the sound shop counts for */
#define LEAST_FIT                                                                                  \
    0.2 /* to a count, of the best fit; so one slip cannot outweigh the sound shop                 \
         */

enum {
    SHOWN_DAYS = 26 * LW_DAYS_PER_WEEK
};

const double lw_loss_rates[LW_LOSS_RATES] = {0, 0.003, 0.008, 0.016, 0.028, 0.045, 0.075, 0.13};
static const double newest_shares[LW_NEWEST_SHARES] = {0, 0.2, 0.4, 0.65, 0.95};
static const double miscounts[LW_MISCOUNTS] = {0, 0.02, 0.05, 0.12};

static const lw_leak_chances sound_shop = {{0.65, 0.09, 0.08, 0.07, 0.05, 0.03, 0.02, 0.01},
                                           {0.65, 0.12, 0.11, 0.07, 0.05},
                                           {0.65, 0.16, 0.13, 0.06},
                                           0,
                                           0};

#define EACH_COMBINATION                                                                           \
    for (int rate = 0; rate < LW_LOSS_RATES; rate++)                                               \
        for (int share = 0; share < LW_NEWEST_SHARES; share++)                                     \
            for (int slip = 0; slip < LW_MISCOUNTS; slip++)

typedef struct {
    lw_leak_evidence evidence;
    lw_replay replay;
    size_t shares;  /* that are tried */
    double doubted; /* a delivery that was either short, or came after the last count */
} weighing;

static const lw_account *account_of(const weighing *state, int rate, int share)
{
    return &state->replay.accounts[(size_t)rate * state->shares + (size_t)share % state->shares];
}

/* With the fit to a count, unless `counted` is NaN. */
static void multiply_in(weighing *state, double counted)
{
    double(*likelihood)[LW_NEWEST_SHARES][LW_MISCOUNTS] = state->evidence.likelihood;
    double fit[LW_LOSS_RATES][LW_NEWEST_SHARES][LW_MISCOUNTS];
    double best = DBL_MIN;
    EACH_COMBINATION
    {
        const lw_account *account = account_of(state, rate, share);
        /* The count before this one was off too, and some of that error is still on the books. */
        fit[rate][share][slip] =
            isnan(counted) ? 1
            : (size_t)share >= state->shares
                ? fit[rate][0][slip]
                : lw_count_density(counted, account->on_books, account->count_variance,
                                   1.2 * miscounts[slip], state->replay.unit);
        best = lw_max(best, fit[rate][share][slip]);
    }
    double most = 0;
    EACH_COMBINATION
    {
        likelihood[rate][share][slip] *= account_of(state, rate, share)->weight *
                                         lw_max(LEAST_FIT, fit[rate][share][slip] / best);
        most = lw_max(most, likelihood[rate][share][slip]);
    }
    EACH_COMBINATION likelihood[rate][share][slip] =
        lw_max(likelihood[rate][share][slip] / most, 1e-12);
}

/* A delivery was short if the count is well under the books at any usual rate of loss. If the count
 * is too small to hold it, it may instead have come later, and the next count tells. */
static void check_delivery(weighing *state)
{
    const lw_replay *replay = &state->replay;
    lw_leak_evidence *evidence = &state->evidence;
    evidence->checked_deliveries += state->doubted > 0;
    evidence->short_deliveries +=
        state->doubted > 0 && replay->counted < replay->accounts[0].on_books + state->doubted / 2;
    state->doubted = 0;
    if (replay->unconfirmed <= 0 || replay->delivered_on != replay->day)
        return;
    double least = INFINITY;
    for (size_t i = 0; i < LW_LOSS_RATES / 2 * state->shares; i++)
        least = lw_min(least, replay->accounts[i].on_books);
    const bool is_short =
        replay->counted < lw_min(0.8 * least, least - 0.25 * replay->unconfirmed - replay->unit);
    state->doubted = is_short ? replay->late : 0;
    evidence->checked_deliveries += state->doubted == 0;
    evidence->short_deliveries += state->doubted == 0 && is_short;
}

/* Moves the accounts' weights into the likelihood. If even the one that loses nothing has sold
 * stock that it never had, a delivery is not on record, and those days tell nothing. */
static void collect(weighing *state, double counted)
{
    lw_replay *replay = &state->replay;
    if (!replay->accounts[0].was_adrift && !isnan(counted)) {
        check_delivery(state);
        state->evidence.counts++;
    } else {
        state->doubted = 0;
    }
    if (!replay->accounts[0].was_adrift && state->doubted == 0)
        multiply_in(state, counted);
    for (size_t i = 0; i < replay->shelves.count; i++) {
        replay->accounts[i].weight = 1;
        replay->accounts[i].was_adrift = false;
    }
}

/* So that months between two counts do not run the weights down to 0. */
static void rescale(lw_replay *replay)
{
    double most = 0;
    for (size_t i = 0; i < replay->shelves.count; i++)
        most = lw_max(most, replay->accounts[i].weight);
    for (size_t i = 0; i < replay->shelves.count; i++)
        replay->accounts[i].weight = lw_max(replay->accounts[i].weight / most, 1e-30);
}

lw_leak_evidence lw_weigh_leaks(const lw_daily_item *item, const lw_stock_ledger *ledger,
                                const lw_sales_record *sales, long today)
{
    const bool tells =
        !lw_is_given(&item->inputs, LW_NEWEST_FIRST) && item->life > 1 && item->life < LW_KEEPS;
    weighing state = {.evidence.tells_newest_first = tells,
                      .replay = {item, ledger, sales, .short_chance = USUAL_SHORT_CHANCE},
                      .shares = tells ? LW_NEWEST_SHARES : 1};
    lw_replay *replay = &state.replay;
    EACH_COMBINATION state.evidence.likelihood[rate][share][slip] = 1;
    if (ledger->count_day == LW_NO_DAY || sales->count == 0)
        return state.evidence;
    lw_replay_start(replay, LW_LOSS_RATES * state.shares, today - SHOWN_DAYS, today);
    for (size_t i = 0; i < replay->shelves.count; i++) {
        replay->accounts[i].loss = lw_loss_rates[i / state.shares];
        replay->accounts[i].newest_first =
            tells ? newest_shares[i % state.shares] : item->inputs.value[LW_NEWEST_FIRST];
    }
    /* Sales alone may only be slow, so they are evidence up to the last count or waste. */
    long end = ledger->count_day;
    for (size_t i = 0; i < ledger->count; i++)
        if (ledger->movements[i].kind == LW_WASTE && ledger->movements[i].day >= end &&
            ledger->movements[i].day < today)
            end = ledger->movements[i].day + 1;
    while (true) {
        const bool has_sales = replay->estimated_days == 0;
        state.doubted = lw_min(state.doubted, replay->late);
        lw_replay_morning(replay);
        if (!isnan(replay->counted) || replay->day >= end)
            collect(&state, has_sales ? replay->counted : NAN);
        if (replay->day >= end)
            break;
        lw_replay_trade(replay);
        rescale(replay);
    }
    lw_replay_free(replay);
    return state.evidence;
}

static lw_leak_chances posterior_of(const lw_leak_evidence *evidence, const lw_leak_chances *prior)
{
    lw_leak_chances found = {.short_deliveries = 0};
    double total = 0;
    EACH_COMBINATION total += evidence->likelihood[rate][share][slip] * prior->loss[rate] *
                              prior->newest_first[share] * prior->miscount[slip];
    EACH_COMBINATION
    {
        const double chance = evidence->likelihood[rate][share][slip] * prior->loss[rate] *
                              prior->newest_first[share] * prior->miscount[slip] / total;
        found.loss[rate] += chance;
        found.newest_first[share] += chance;
        found.miscount[slip] += chance;
    }
    return found;
}

/* Makes `mean` that of `count` things and one more. */
static void add_to_mean(double *mean, double count, const double *added, size_t size)
{
    for (size_t i = 0; i < size; i++)
        mean[i] += (added[i] - mean[i]) / (count + 1);
}

static bool says_nothing(const lw_leak_evidence *evidence)
{
    double least = 1;
    EACH_COMBINATION least = lw_min(least, evidence->likelihood[rate][share][slip]);
    return least > 0.9;
}

/* Each item in turn, from `first` on, is judged by those before it, so none confirms itself. */
static lw_leak_chances pool_from(const lw_leak_evidence *items, size_t count, size_t first)
{
    lw_leak_chances shop = sound_shop;
    double counted = PRIOR_ITEMS;
    double telling = PRIOR_ITEMS;
    for (size_t i = 0; i < count; i++) {
        const lw_leak_evidence *item = &items[(first + i) % count];
        if (says_nothing(item))
            continue;
        const lw_leak_chances own = posterior_of(item, &shop);
        add_to_mean(shop.loss, counted, own.loss, LW_LOSS_RATES);
        add_to_mean(shop.miscount, counted++, own.miscount, LW_MISCOUNTS);
        if (item->tells_newest_first)
            add_to_mean(shop.newest_first, telling++, own.newest_first, LW_NEWEST_SHARES);
    }
    return shop;
}

lw_leak_chances lw_pool_leaks(const lw_leak_evidence *items, size_t count)
{
    lw_leak_chances shop = sound_shop;
    for (size_t i = 0; i < count && count > 1; i++) {
        const lw_leak_chances pooled = pool_from(items, count, i);
        add_to_mean(shop.loss, (double)i, pooled.loss, LW_LOSS_RATES);
        add_to_mean(shop.miscount, (double)i, pooled.miscount, LW_MISCOUNTS);
        add_to_mean(shop.newest_first, (double)i, pooled.newest_first, LW_NEWEST_SHARES);
        shop.short_deliveries += items[i].short_deliveries;
        shop.checked_deliveries += items[i].checked_deliveries;
    }
    return shop;
}

static double estimate_of(const double *chances, const double *values, size_t count)
{
    double mean = 0;
    for (size_t i = 0; i < count; i++)
        mean += chances[i] * values[i];
    return chances[0] >= 0.5 ? 0 : mean;
}

lw_leaks lw_judge_leaks(const lw_daily_item *item, const lw_leak_evidence *evidence,
                        const lw_leak_chances *shop)
{
    shop = shop ? shop : &sound_shop;
    const lw_leak_chances own = posterior_of(evidence, shop);
    const bool is_pooled = shop->checked_deliveries > 0;
    lw_leaks leaks = {estimate_of(own.loss, lw_loss_rates, LW_LOSS_RATES),
                      evidence->tells_newest_first
                          ? estimate_of(own.newest_first, newest_shares, LW_NEWEST_SHARES)
                          : item->inputs.value[LW_NEWEST_FIRST],
                      estimate_of(own.miscount, miscounts, LW_MISCOUNTS),
                      .short_chance =
                          ((is_pooled ? shop->short_deliveries : evidence->short_deliveries) +
                           USUAL_SHORT_CHANCE * PRIOR_DELIVERIES) /
                          ((is_pooled ? shop->checked_deliveries : evidence->checked_deliveries) +
                           PRIOR_DELIVERIES)};
    memcpy(leaks.loss_chances, own.loss, sizeof own.loss);
    return leaks;
}
