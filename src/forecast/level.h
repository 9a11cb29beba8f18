/* Follows an item's level of sales, once weekdays and events are taken out. */
#ifndef LW_FORECAST_LEVEL_H
#define LW_FORECAST_LEVEL_H

#include <stdbool.h>

enum {
    LW_LEVEL_FILTERS = 24
};

/* One array entry for each filter. Variances are in units of one day's noise. */
typedef struct {
    double level[LW_LEVEL_FILTERS], swing[LW_LEVEL_FILTERS];
    double level_variance[LW_LEVEL_FILTERS], swing_variance[LW_LEVEL_FILTERS],
        covariance[LW_LEVEL_FILTERS];
    double loss[LW_LEVEL_FILTERS], weight[LW_LEVEL_FILTERS];
    unsigned updates;
} lw_level;

void lw_level_start(lw_level *filters, double level, double variance);
/* Moves on a day, on which last year's sales grew by the share `growth`. `pace`, up to 1, scales
 * how far the level and the swing may move. */
void lw_level_advance(lw_level *filters, double growth, double pace);

double lw_level_mean(const lw_level *filters);
/* Of the mean, in units of the noise. */
double lw_level_variance(const lw_level *filters);

/* Takes in a day whose noise is `noise` times the usual. `scale` is the variance of its error.
 * `seen`, up to 1, is the share of that which the day showed: less if it sold out. */
void lw_level_update(lw_level *filters, double sales, double noise, double scale, double seen);
void lw_level_lift(lw_level *filters, double units);
/* After a break in the sales: the next day counts for about as much as all before it. */
void lw_level_loosen(lw_level *filters);

#endif
