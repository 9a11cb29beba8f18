/* A day's trade in a replay. The till shows min(demand, stock), so sales of s leave three ways in
 * which an account can be right (DeHoratius, Mersereau and Schrage, Manufacturing and Service
 * Operations Management 10, 2008):
 *
 *   free      the shelf held more, and demand was s;
 *   sold out  it held s, and demand was at least that. If the account says far more, stock has
 *             vanished or a delivery was short;
 *   adrift    it held more than the account knows of, as when a delivery was not recorded. */
#include "daily/replay.h"

#include "daily/leaks.h"
#include "daily/stock.h"

#include <gsl/gsl_randist.h>

#define ODD_DAY 0.05     /* the share of days whose demand the forecast says nothing about */
#define LEAST_OFF 0.015  /* the chance of no demand at all */
#define SMALL_SLIP 0.02  /* that the account is wrong by up to a tenth, for no known reason */
#define UNRECORDED 0.002 /* that stock has come with no record */
#define UNDRAWN_SHARE                                                                              \
    0.15            /* of the noise, that an account with its own luck still spreads over          \
                     */
#define DAMAGED 0.3 /* of records of waste, that are not of what expired or decayed */
#define FLUSHED 0.3 /* of an error in the total, that is left once a lot has expired */

enum {
    MEAN_DAYS = 21,
    LATE_DAYS = 14, /* within which sales can show that a van came after a count */
    ADRIFT_DAYS = 28
};

/* What the day's sales say, the same for every account. */
typedef struct {
    double sold;          /* or the least that was, if the day is not wholly known */
    bool is_known, tells; /* the latter: whether the shelf ran out */
    bool is_flagged;
    lw_demand_day demand;
    double exactly, at_least; /* the chances that demand was so */
    double stop_chance;       /* from the times of the sales */
    double waste;             /* at closing */
    bool has_waste;           /* at any time */
} trading_day;

/* By the cube of Wilson and Hilferty. */
static double chance_above(const lw_demand_day *demand, double units)
{
    if (units <= 0)
        return 1;
    const double spread = lw_clamp(sqrt(demand->variance) / demand->mean / 3, (lw_span){1e-3, 0.6});
    return erfc((cbrt(units / demand->mean) - 1 + spread * spread) / spread / sqrt(2)) / 2;
}

static void weigh_demand(trading_day *day, double unit)
{
    lw_demand_day demand = day->demand;
    demand.mean = lw_max(demand.mean, unit / 100);
    demand.variance = lw_max(demand.variance, unit * unit / 100);
    const double off = lw_clamp(demand.off_chance, (lw_span){LEAST_OFF, 1 - LEAST_OFF});
    const double at_least = chance_above(&demand, day->sold - unit / 2);
    const double exactly = at_least - chance_above(&demand, day->sold + unit / 2);
    const double range = 2 * lw_max(demand.mean, day->sold) + unit;
    day->exactly =
        (1 - off) * ((1 - ODD_DAY) * exactly + ODD_DAY * unit / range) + (day->sold > 0 ? 0 : off);
    day->at_least = day->sold > 0
                        ? (1 - off) * ((1 - ODD_DAY) * at_least + ODD_DAY * (1 - day->sold / range))
                        : 1;
}

static trading_day read_day(const lw_replay *replay)
{
    const lw_sales_record *sales = replay->sales;
    const double sold = lw_sold_on(sales, replay->day);
    const lw_sale_kind kind =
        isnan(sold) ? LW_PART_OF_DAY : sales->kinds[replay->day - sales->first_day];
    trading_day day = {sold > 0 ? sold : 0, kind != LW_PART_OF_DAY,
                       .is_flagged = kind == LW_SOLD_OUT, .demand = lw_replayed_demand(replay)};
    day.tells = day.is_known && kind != LW_SPREAD && !replay->item->allows_waiting &&
                (day.sold > 0 || day.demand.off_chance < 1);
    if (day.tells) {
        weigh_demand(&day, replay->unit);
        day.stop_chance = lw_sell_out_on(sales, replay->day).by_times;
    }
    for (size_t i = replay->first; i < replay->end; i++) {
        const lw_movement *movement = &replay->ledger->movements[i];
        const bool is_waste = movement->kind == LW_WASTE && movement->units > 0;
        day.waste += is_waste && movement->day_share >= 1 ? movement->units : 0;
        day.has_waste =
            is_waste || (day.has_waste && movement->kind != LW_COUNTED_LOT) || day.waste > 0;
    }
    return day;
}

/* The chance that the true stock is below the account's plus `offset`. */
static double chance_below(double offset, double width, double slip)
{
    return (1 - SMALL_SLIP) * lw_clamp(0.5 + offset / (2 * width), (lw_span){0, 1}) +
           SMALL_SLIP * lw_clamp(0.5 + offset / (2 * slip), (lw_span){0, 1});
}

typedef struct {
    double free, out, far_out, adrift;
} ways;

static ways weigh_ways(const lw_replay *replay, const trading_day *day, const lw_account *account,
                       double stock)
{
    const double unit = replay->unit;
    const double gap = stock - day->sold;
    const double width = sqrt(unit * unit / 4 + 3 * account->variance);
    const double slip = lw_max(width, 0.1 * stock + 2 * unit);
    const double more = 1 - chance_below(unit / 2 - gap, width, slip);
    const double less = day->sold > 0 ? chance_below(-unit / 2 - gap, width, slip) : 0;
    const double anywhere = unit / (stock + unit);
    /* Accounts with their own luck have drawn their short deliveries. */
    const bool may_be_short = !replay->rng && gap < replay->unconfirmed + unit;
    const double far =
        LW_VANISHING * (day->sold > 0 ? anywhere : 1) +
        (may_be_short && replay->delivered_on >= replay->day - 2 ? replay->short_chance * anywhere
                                                                 : 0) +
        day->stop_chance / (1.001 - day->stop_chance) * day->exactly / day->at_least / 10;
    return (ways){more * day->exactly, (1 - more - less) * day->at_least,
                  more * far * day->at_least,
                  less * UNRECORDED * (day->exactly + anywhere * day->at_least / 100)};
}

/* Returns whether the shelf was emptied. */
static bool judge_sales(lw_replay *replay, const trading_day *day, size_t shelf)
{
    lw_account *account = &replay->accounts[shelf];
    const double stock = lw_shelf_total(&replay->shelves, shelf);
    const long adrift_until =
        replay->day + (replay->item->life < ADRIFT_DAYS ? replay->item->life : ADRIFT_DAYS);
    if (account->adrift_until >= replay->day && !day->is_flagged) {
        account->weight *= day->exactly;
        account->adrift_until = day->sold > stock ? adrift_until : account->adrift_until;
        return false;
    }
    ways way = weigh_ways(replay, day, account, stock);
    /* Waste that was typed in may have been what was left at closing. */
    if (day->has_waste && !day->is_flagged && day->sold > 0)
        way = (ways){way.free + way.out * day->exactly / day->at_least, .adrift = way.adrift};
    if (day->is_flagged)
        way = (ways){0, way.out + way.adrift, way.far_out, 0};
    const double total = way.free + way.out + way.far_out + way.adrift;
    account->weight *= total;
    account->out_chance = day->is_flagged ? 1 : (way.out + way.far_out) / total;
    if (day->is_flagged || day->sold > 0)
        account->doubt =
            day->is_flagged || stock < day->sold + replay->unit / 2 ? 0 : way.far_out / total;
    else if (stock >= replay->unit / 2)
        account->doubt = way.far_out / total + lw_min(account->doubt / day->exactly, 1e6);

    /* With no luck of its own, it takes the likeliest way that is no surprise. */
    const double luck =
        replay->rng ? total * gsl_rng_uniform(replay->rng) : (total - way.far_out) / 2;
    const bool is_far = replay->rng && luck >= total - way.far_out;
    account->is_surprised |= is_far;
    account->failed += is_far && day->sold == 0 && replay->unconfirmed > 0;
    if (luck < way.adrift) {
        account->adrift_until = adrift_until;
        account->was_adrift = true;
        return false;
    }
    return day->is_flagged || is_far || luck < way.adrift + way.out;
}

static double noise(const lw_replay *replay, lw_account *account, double variance)
{
    account->variance += replay->rng ? UNDRAWN_SHARE * variance : variance;
    return replay->rng && variance > 0 ? gsl_ran_gaussian_ziggurat(replay->rng, sqrt(variance)) : 0;
}

static double draw_demand(const lw_replay *replay, const trading_day *day, lw_account *account)
{
    const lw_demand_day *demand = &day->demand;
    if (!replay->rng || !(demand->mean > 0 && demand->variance > 0)) {
        account->variance += lw_total_variance(demand);
        return lw_max(day->sold, lw_expected(demand));
    }
    account->variance += UNDRAWN_SHARE * lw_total_variance(demand);
    const double scale = demand->variance / demand->mean;
    return gsl_rng_uniform(replay->rng) < demand->off_chance
               ? day->sold
               : lw_max(day->sold, gsl_ran_gamma(replay->rng, demand->mean / scale, scale));
}

static double share_that_waits(const lw_replay *replay)
{
    const lw_stock_ledger *ledger = replay->ledger;
    size_t next = replay->end;
    while (next < ledger->count &&
           !(ledger->movements[next].kind == LW_DELIVERY && ledger->movements[next].units > 0))
        next++;
    return lw_share_that_waits(replay->item, replay->day,
                               next < ledger->count ? ledger->movements[next].day : LONG_MAX);
}

static void sell(lw_replay *replay, const trading_day *day, size_t shelf)
{
    lw_shelves *shelves = &replay->shelves;
    lw_account *account = &replay->accounts[shelf];
    account->out_chance = 0;
    const bool is_emptied = day->tells ? judge_sales(replay, day, shelf) : day->is_flagged;
    const double demand = day->is_known ? day->sold : draw_demand(replay, day, account);
    const double share = account->newest_first;
    /* Who takes which lot changes the total only once the oldest expires. */
    const bool is_mixed =
        shelves->lot_count > 1 && shelves->lots[0].expires < replay->day + LW_DAYS_PER_WEEK;
    const double choosy =
        lw_clamp(share * demand + noise(replay, account,
                                        is_mixed ? share * (1 - share) * demand * replay->unit : 0),
                 (lw_span){0, demand});
    const double unserved = lw_shelf_take(shelves, shelf, choosy, true) +
                            lw_shelf_take(shelves, shelf, demand - choosy, false);
    account->oversold += day->is_known ? unserved : 0;
    account->waiting +=
        unserved > 0 && replay->item->allows_waiting ? unserved * share_that_waits(replay) : 0;
    account->sold_out = account->sold_out << 1 | is_emptied;
    if (is_emptied) {
        lw_shelf_scale(shelves, shelf, 0);
        account->variance = 0;
        account->adrift_until = LW_NO_DAY;
    }
}

/* Goods are also thrown away for damage, in any amount. On a night when the account has nothing to
 * throw away, that explains a record wholly. */
static double waste_density(double waste, double thrown, double unit)
{
    const double spoilt = (1 - DAMAGED) * lw_min(1, thrown / unit);
    return spoilt * lw_count_density(waste, thrown, thrown * unit, 0.2, unit) +
           (1 - spoilt) * DAMAGED / (waste + unit);
}

/* Recorded waste stands for that night's expiry and decay, as far as it goes. */
static void close_shelf(lw_replay *replay, const trading_day *day, size_t shelf)
{
    lw_shelves *shelves = &replay->shelves;
    lw_account *account = &replay->accounts[shelf];
    double *units = lw_units_on(shelves, shelf);
    double expired = 0;
    double decaying = 0;
    for (size_t lot = 0; lot < shelves->lot_count; lot++) {
        const bool expires = shelves->lots[lot].expires <= replay->day;
        expired += expires ? units[lot] : 0;
        units[lot] = expires ? 0 : units[lot];
        decaying += units[lot] * shelves->lots[lot].decay;
    }
    const double decayed = lw_max(0, decaying - account->wasted);
    for (size_t lot = 0; lot < shelves->lot_count && decayed > 0; lot++)
        units[lot] -= units[lot] * shelves->lots[lot].decay * decayed / decaying;
    const double thrown = expired + decayed;
    if (day->waste > 0) {
        account->weight *= waste_density(day->waste, thrown, replay->unit);
        lw_shelf_take(shelves, shelf, day->waste - thrown, false);
    }
    account->thrown =
        lw_max(0, thrown - day->waste) + (day->demand.off_chance < 1 ? 0 : account->thrown);
    account->wasted = 0;

    const double left = lw_shelf_total(shelves, shelf);
    account->variance *= left <= 0 && expired > 0                ? 0
                         : expired * expired > account->variance ? FLUSHED
                                                                 : 1;
    const double lost = account->loss * left +
                        noise(replay, account, (account->loss * left + decayed) * replay->unit);
    if (left > 0 && lost != 0)
        lw_shelf_scale(shelves, shelf, lw_max(0, 1 - lost / left));
}

/* Sales beyond a count that was too small for its delivery show that the van came after it. */
static void receive_late(lw_replay *replay, const trading_day *day)
{
    double most = 0;
    for (size_t i = 0; i < replay->shelves.count; i++)
        most = lw_max(most, lw_shelf_total(&replay->shelves, i));
    if (!day->is_known || day->sold < 1.2 * most + replay->unit)
        return;
    const long received = replay->late_day;
    if (received + replay->item->life > replay->day) {
        const size_t lot = lw_lot_place(&replay->shelves, lw_fresh_lot(replay->item, received));
        for (size_t i = 0; i < replay->shelves.count; i++)
            lw_units_on(&replay->shelves, i)[lot] += replay->late;
    }
    replay->late = 0;
}

void lw_replay_trade(lw_replay *replay)
{
    lw_shelves *shelves = &replay->shelves;
    const trading_day day = read_day(replay);
    if (replay->late > 0 && replay->day < replay->late_day + LATE_DAYS)
        receive_late(replay, &day);
    for (size_t lot = 0; lot < shelves->lot_count; lot++) {
        const double age = (double)(replay->day - shelves->lots[lot].received);
        shelves->lots[lot].decay = 1 - lw_survival(replay->item, age, age + 1);
    }
    for (size_t i = 0; i < shelves->count; i++) {
        sell(replay, &day, i);
        close_shelf(replay, &day, i);
    }
    lw_drop_empty_lots(shelves);

    replay->estimated_days += !day.is_known && lw_expected(&day.demand) > 0;
    if (day.is_known && day.demand.off_chance < 1) {
        replay->recent_days = lw_min(replay->recent_days + 1, MEAN_DAYS);
        const bool is_short =
            replay->accounts[0].out_chance > 0.5 && day.sold < replay->recent_mean;
        replay->recent_mean +=
            is_short ? 0 : (day.sold - replay->recent_mean) / replay->recent_days;
    }
    replay->day++;
}
