#include "daily/projection.h"

#include "base/memory.h"
#include "forecast/paths.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

static lw_stock copy_stock(const lw_stock *stock, size_t path)
{
    lw_stock copy = {.waiting = stock->waiting};
    for (size_t i = 0; i < stock->lot_count; i++) {
        lw_lot lot = stock->lots[i];
        lot.units = stock->samples ? stock->samples[i][path % LW_STOCK_SAMPLES] : lot.units;
        lw_stock_shelve(&copy, lot);
    }
    for (size_t i = 0; i < stock->order_count; i++)
        lw_stock_expect(&copy, stock->orders[i]);
    return copy;
}

void lw_project_stock(const lw_daily_item *item, const lw_stock *stock, double order,
                      const lw_forecast *forecast, lw_projected_day days[LW_PROJECTED_DAYS])
{
    lw_stock *stocks = lw_allocate(LW_PATHS, sizeof *stocks);
    for (size_t path = 0; path < LW_PATHS; path++) {
        stocks[path] = copy_stock(stock, path);
        lw_place_order(item, &stocks[path], forecast->first_day, order, &(lw_day_books){0});
    }

    for (size_t ahead = 0; ahead < LW_PROJECTED_DAYS; ahead++) {
        const long day = forecast->first_day + (long)ahead;
        float demands[LW_PATHS] = {0};
        double left[LW_PATHS];
        double shelved = 0;
        lw_day_books books = {0};
        lw_add_paths(forecast, ahead, ahead + 1, demands);
        for (size_t path = 0; path < LW_PATHS; path++) {
            lw_take_deliveries(item, &stocks[path], day, &books);
            shelved += lw_on_hand(&stocks[path]);
            lw_trade(item, &stocks[path], day, demands[path], &books);
            left[path] = lw_on_hand(&stocks[path]);
        }
        gsl_sort(left, 1, LW_PATHS);
        days[ahead] =
            (lw_projected_day){shelved / LW_PATHS,
                               gsl_stats_mean(left, 1, LW_PATHS),
                               {gsl_stats_quantile_from_sorted_data(left, 1, LW_PATHS, 0.1),
                                gsl_stats_quantile_from_sorted_data(left, 1, LW_PATHS, 0.9)},
                               books.delivered / LW_PATHS};
    }
    for (size_t path = 0; path < LW_PATHS; path++)
        lw_stock_free(&stocks[path]);
    free(stocks);
}
