/* The expected value of perfect information, on a newsvendor's view of today's order: demand until
 * the following delivery is normal, a unit short loses its margin, and a unit over is carried or
 * spoils. Without a count, one order must serve every sample of the stock; with one, each gets its
 * own. That ranks items well, for a hundredth of the look ahead's time. */
#include "daily/count_value.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#define LEAST_WORTH 0.1 /* of a unit's price or cost */

enum {
    BISECTIONS = 20
};

typedef struct {
    double under, over;     /* money a unit */
    double mean, deviation; /* of demand, from today until the following delivery */
    double before;          /* the mean until this one */
} newsvendor;

static newsvendor view_of(const lw_morning *morning)
{
    const lw_daily_item *item = &morning->item;
    const lw_forecast *forecast = &morning->forecast;
    const double *value = item->inputs.value;
    const long today = forecast->first_day;
    const long due = lw_due_day(item, today);
    const long following = lw_due_day(item, lw_next_order_day(item, today + 1));
    newsvendor view = {0};
    double variance = 0;
    for (long day = today; day < following; day++) {
        const lw_demand_day *demand = &forecast->days[(size_t)(day - today) % LW_ENOUGH_DAYS];
        view.mean += lw_expected(demand);
        view.before += day < due ? lw_expected(demand) : 0;
        variance += lw_total_variance(demand);
    }
    const double cost = lw_purchase_of(item, lw_order_limits(item).low).unit_cost;
    const double cycle = (double)(following - due);
    view.deviation = sqrt(variance) + 1e-3 * view.mean + 1e-9;
    view.over =
        cost * lw_min(1, pow(cycle / (double)item->life, 2) + 1 - lw_survival(item, 0, cycle)) +
        (value[LW_HOLDING_COST] + cost * lw_max(value[LW_HOLDING_RATE], 0.05)) * cycle /
            LW_DAYS_PER_YEAR;
    view.under = lw_max(item->price + value[LW_LOST_SALE_COST] - cost,
                        view.over * item->fill_target / (1.001 - item->fill_target));
    return view;
}

static double cost_at(const newsvendor *view, double supply)
{
    const double distance = (supply - view->mean) / view->deviation;
    const double shortage = view->deviation * (gsl_ran_ugaussian_pdf(distance) -
                                               distance * gsl_cdf_ugaussian_Q(distance));
    return (view->under + view->over) * shortage + view->over * (supply - view->mean);
}

/* Of lots that sell oldest first until they expire. What is short before the delivery is lost
 * whatever is ordered. */
static double usable_units(const lw_morning *morning, const newsvendor *view, const lw_stock *stock,
                           size_t sample, double share)
{
    const long today = morning->forecast.first_day;
    const double daily = lw_forecast_mean(&morning->forecast, LW_ENOUGH_DAYS);
    double usable = 0;
    for (size_t i = 0; i < stock->lot_count; i++) {
        const double units =
            stock->samples ? stock->samples[i][sample] : share * stock->lots[i].units;
        usable = lw_min(usable + units,
                        lw_max(usable, daily * (double)(stock->lots[i].expires + 1 - today)));
    }
    for (size_t i = 0;
         i < stock->order_count && stock->orders[i].received <= lw_due_day(&morning->item, today);
         i++)
        usable += stock->orders[i].units;
    return lw_max(usable, view->before);
}

/* Books that nothing speaks against may still have leaked, as slowly as the counts allow. */
static double share_left(const lw_leaks *leaks, size_t sample, double days)
{
    double luck = ((double)sample + 0.5) / LW_STOCK_SAMPLES;
    if (luck < LW_VANISHING * days)
        return 0;
    int rate = LW_LOSS_RATES - 1;
    while (rate > 0 && (luck -= leaks->loss_chances[rate]) > 0)
        rate--;
    return pow(1 - lw_loss_rates[rate], days);
}

static double best_order(const newsvendor *view, const double *usable, double target)
{
    lw_span order = {0, lw_max(0, target)};
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (order.low + order.high) / 2;
        double slope = 0;
        for (size_t sample = 0; sample < LW_STOCK_SAMPLES; sample++)
            slope += view->over -
                     (view->under + view->over) *
                         erfc((usable[sample] + middle - view->mean) / view->deviation / sqrt(2)) /
                         2;
        *(slope < 0 ? &order.low : &order.high) = middle;
    }
    return order.low;
}

double lw_value_of_count(const lw_morning *morning, const lw_stock_ledger *ledger)
{
    const lw_stock_estimate *estimate = &morning->estimate;
    const long today = morning->forecast.first_day;
    if (!estimate->is_counted || ledger->count_day == today ||
        !lw_is_order_day(&morning->item, today))
        return 0;
    const newsvendor view = view_of(morning);
    if (!(view.under > 0 && view.over > 0 && view.mean > 0))
        return 0;
    const double days =
        (double)(today - ledger->count_day < morning->item.life ? today - ledger->count_day
                                                                : morning->item.life);
    const double target =
        view.mean + view.deviation * gsl_cdf_ugaussian_Pinv(
                                         lw_min(view.under / (view.under + view.over), 0.999));
    lw_stock stock = lw_stock_to_order_for(estimate, &morning->item, ledger, today);
    double usable[LW_STOCK_SAMPLES];
    for (size_t i = 0; i < LW_STOCK_SAMPLES; i++) {
        /* Sales beyond the books came from stock of unknown size. */
        usable[i] =
            usable_units(morning, &view, &stock, i, share_left(&estimate->leaks, i, days)) +
            (estimate->oversold >= 0.5 && i % 2 ? lw_min(estimate->oversold, view.mean) : 0);
    }
    lw_stock_free(&stock);
    const double order = best_order(&view, usable, target);
    double saving = 0;
    for (size_t i = 0; i < LW_STOCK_SAMPLES; i++)
        saving += (cost_at(&view, usable[i] + order) - cost_at(&view, lw_max(usable[i], target))) /
                  LW_STOCK_SAMPLES;
    return lw_max(0, saving);
}

bool lw_is_worth_counting(const lw_daily_item *item, double value)
{
    return value > 0 &&
           value >= LEAST_WORTH * lw_max(item->price, item->inputs.value[LW_UNIT_COST]);
}
