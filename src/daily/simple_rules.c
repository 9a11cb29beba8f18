#include "daily/simple_rules.h"

#include "base/memory.h"

#include <gsl/gsl_rng.h>

enum {
    TUNING_DAYS = 26 * LW_RETUNING_DAYS
};

static void draw_days(const lw_forecast *forecast, size_t period, size_t days, unsigned long seed,
                      double *demand)
{
    gsl_rng *rng = lw_allocated(gsl_rng_alloc(gsl_rng_mt19937));
    gsl_rng_set(rng, seed + 1); /* GSL takes 0 for another seed */
    for (size_t i = 0; i < days; i++)
        demand[i] = lw_demand_quantile(&forecast->days[i % period], gsl_rng_uniform_pos(rng));
    gsl_rng_free(rng);
}

void lw_draw_demand(const lw_forecast *forecast, size_t days, unsigned long seed, double *demand)
{
    draw_days(forecast, days, days, seed, demand);
}

static double position_of(const lw_stock *stock)
{
    return lw_on_hand(stock) + lw_on_order(stock) - stock->waiting;
}

double lw_order_min_max(const lw_daily_item *item, const lw_stock *stock, lw_span levels)
{
    const double position = position_of(stock);
    const double pack = item->inputs.value[LW_PACK_SIZE] > 0 ? item->inputs.value[LW_PACK_SIZE] : 1;
    if (position > levels.low + 1e-9 || position >= levels.high)
        return 0;
    return lw_clamp(pack * ceil((levels.high - position) / pack - 1e-9), lw_order_limits(item));
}

/* `solve` reorders at an instant. Here that is the last order day before it would be too late. */
double lw_order_steady(const lw_morning *morning, const lw_stock *stock, long day)
{
    const lw_daily_item *item = &morning->item;
    const double *figure = morning->steady.figure;
    if (!lw_is_solved(&morning->steady))
        return 0;
    const double size = figure[LW_R_ORDER_QTY];
    const double point = figure[LW_R_REORDER_POINT] + figure[LW_R_ORDERS_IN_TRANSIT] * size;
    const double late = (double)(lw_due_day(item, lw_next_order_day(item, day + 1)) - day) -
                        item->inputs.value[LW_LEAD_TIME] * LW_DAYS_PER_YEAR;
    const double shortfall =
        point + late * figure[LW_R_BOUGHT] / LW_DAYS_PER_YEAR - position_of(stock);
    return shortfall > 1e-9 * size
               ? lw_min(size * ceil(shortfall / size - 1e-9), lw_order_limits(item).high)
               : 0;
}

/* A missed fill target outweighs any profit. */
static double score_levels(const lw_daily_item *item, long first_day, const double *demand,
                           lw_span levels)
{
    lw_stock stock = {0};
    lw_day_books books = {0};
    for (long day = first_day; day < first_day + TUNING_DAYS; day++) {
        lw_take_deliveries(item, &stock, day, &books);
        if (lw_is_order_day(item, day))
            lw_place_order(item, &stock, day, lw_order_min_max(item, &stock, levels), &books);
        lw_trade(item, &stock, day, demand[day - first_day], &books);
    }
    const double profit = lw_profit_of(&books, &stock);
    lw_stock_free(&stock);
    return profit - 1e3 * (item->price + item->inputs.value[LW_UNIT_COST] + 1) *
                        lw_max(0, item->fill_target * books.demand - books.served);
}

/* A compass search, on the next four weeks' forecast repeated for two years. */
lw_span lw_tune_levels(lw_morning *morning)
{
    static const int moves[][2] = {{1, 1}, {-1, -1}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}};
    lw_calendar weekdays = {.closed_weekdays = morning->item.calendar->closed_weekdays};
    lw_daily_item item = morning->item;
    item.calendar = &weekdays;
    double demand[TUNING_DAYS];
    lw_forecast_extend(&morning->facts, LW_RETUNING_DAYS, &morning->forecast);
    draw_days(&morning->forecast, LW_RETUNING_DAYS, TUNING_DAYS, 0, demand);

    const long today = morning->forecast.first_day;
    const double mean = lw_forecast_mean(&morning->forecast, LW_RETUNING_DAYS);
    const double low =
        round(mean * (double)(lw_due_day(&item, lw_next_order_day(&item, today) + 1) -
                              lw_next_order_day(&item, today)));
    lw_span best = {
        low, low + ceil(fmax(1, lw_min(item.steady_qty,
                                       mean * lw_min((double)item.life, isnan(item.steady_qty)
                                                                            ? LW_RETUNING_DAYS
                                                                            : INFINITY)) -
                                    lw_order_limits(&item).low))};
    double best_score = score_levels(&item, today, demand, best);
    for (long step = lround(lw_max(1, best.high / 3)), trials = 0;
         step > lround(best.high / 100) && trials < 200;) {
        bool has_moved = false;
        for (size_t i = 0; i < LW_COUNT(moves); i++, trials++) {
            const lw_span levels = {best.low + (double)(moves[i][0] * step),
                                    best.high + (double)(moves[i][1] * step)};
            const double score = levels.low < levels.high && levels.high > 0 &&
                                         (levels.low >= 0 || item.allows_waiting)
                                     ? score_levels(&item, today, demand, levels)
                                     : -INFINITY;
            has_moved |= score > best_score;
            best = score > best_score ? levels : best;
            best_score = lw_max(score, best_score);
        }
        step = has_moved ? step : step / 2;
    }
    return best;
}
