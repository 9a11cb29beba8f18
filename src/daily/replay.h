/* Plays an item's ledger and sales out on one or more accounts of its shelf, and weighs each by
 * how well it explains them. docs/stock.md has the model. */
#ifndef LW_DAILY_REPLAY_H
#define LW_DAILY_REPLAY_H

#include "daily/ledger.h"
#include "daily/shelves.h"

#include <gsl/gsl_rng.h>

/* One account of the shelf, apart from its lots. */
typedef struct {
    double loss; /* the share of the stock that vanishes in a night */
    double newest_first;
    double weight;
    double variance; /* of the total, around its lots' */
    double waiting;
    double thrown;                   /* last night, and not yet claimed by a record of waste */
    double wasted;                   /* today, and so not to decay tonight */
    double on_books, count_variance; /* the total that the last count met, and its variance */
    double out_chance;               /* that the last day sold out */
    double doubt; /* the odds that the shelf has been empty since the last sale, though the account
                     says not */
    double oversold;   /* since the last count */
    uint32_t sold_out; /* a bit for each of the last days, the latest lowest */
    long adrift_until; /* sales have come from stock that it does not know, which may last till then
                        */
    bool was_adrift;   /* at any time; the caller clears it */
    bool was_doubted;  /* since the last count, those odds were once above even */
    bool is_surprised; /* since the last count, a delivery failed or the stock vanished */
    int failed;        /* deliveries in a row, up to the last */
} lw_account;

typedef struct {
    const lw_daily_item *item;
    const lw_stock_ledger *ledger;
    const lw_sales_record *sales;
    const lw_forecast *forecast; /* NULL to go by the recent mean of the sales */
    double miscount;             /* the deviation of a count, as a share of it */
    double short_chance;         /* of a delivery that nobody confirms */
    gsl_rng *rng;                /* each account draws its own luck; with NULL, it gets the mean */

    lw_shelves shelves;
    lw_account *accounts;
    long day;
    size_t first, end; /* the day's movements */

    double unit;        /* the least that can be sold */
    double recent_mean; /* of a day's sales */
    double recent_days;
    double counted;     /* on this morning, if it says anything of the days before; else NaN */
    double unconfirmed; /* the units of the last day's deliveries that nobody confirmed, */
    long delivered_on;  /* and that day */
    double late; /* a delivery that the last count was too small for, and may have come after it */
    long late_day;
    double expired;        /* units of the last count that were past their date */
    double estimated_days; /* since then, with no record of sales */
} lw_replay;

/* From the first count on or after `day`, or else the last, with `count` accounts whose habits the
 * caller then sets. Fill in the fields down to `rng` first. It sees no sales from `today` on. */
void lw_replay_start(lw_replay *replay, size_t count, long day, long today);
/* `count` accounts, copied as by lw_shelves_copy. */
lw_replay lw_replay_copy(const lw_replay *replay, const size_t *sources, size_t count);
void lw_replay_free(lw_replay *replay);

/* A day is these two in turn: its deliveries, waste and count; and then its sales and its night. */
void lw_replay_morning(lw_replay *replay);
void lw_replay_trade(lw_replay *replay);

/* For the two halves, in replay_morning.c and replay_trade.c. */
lw_demand_day lw_replayed_demand(const lw_replay *replay);
/* The density of a count, where `variance` is that of the total that it should have found. */
double lw_count_density(double counted, double expected, double variance, double miscount,
                        double unit);

#endif
