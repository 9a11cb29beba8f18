/* An item's sales are taken to fall through the day as F(t) = 1 - (1 - t / end)^taper. If the shelf
 * lasts, the last of n sales is at F with density n F^(n - 1); if it runs out, anywhere. The share
 * of days that run out is found by EM, and each day gets its odds from that.
 *
 * The taper spares goods that sell mostly in the morning, and the end those that are sold only
 * then. */
#include "forecast/early_stops.h"

#include "base/memory.h"
#include "base/span.h"

#include <gsl/gsl_sort_double.h>
#include <stdlib.h>

#define USUAL_SHARE 0.1 /* of days that sell out, */
#define PRIOR_DAYS 5    /* and what that counts for */
#define MOST_SHARE 0.9
#define EARLIEST 0.05 /* a stop before this says too little of the day's rate */

enum {
    ROUNDS = 12,
    FEWEST_DAYS = 7 /* that can show an hour at which an item always stops */
};

/* Where most days' last sales crowd just under the latest of them, that is when it stops being
 * sold. */
static double usual_end(const lw_sale_times *days, size_t count)
{
    double *lasts = lw_allocate(count, sizeof *lasts);
    for (size_t i = 0; i < count; i++)
        lasts[i] = days[i].last;
    gsl_sort(lasts, 1, count);
    const double end = lasts[count - 1 - count / 20];
    free(lasts);
    size_t near = 0;
    for (size_t i = 0; i < count; i++)
        near += days[i].last >= end * (1 - 3 / (days[i].lines + 1)) - 0.04;
    return count >= FEWEST_DAYS && 2 * near > count ? lw_max(end, EARLIEST) : 1;
}

/* Even sales have their mean at half the time of the last. */
static double taper_of(const lw_sale_times *days, size_t count)
{
    double lasts = 1;
    double means = 0.5;
    for (size_t i = 0; i < count; i++) {
        lasts += (days[i].lines - 1) * days[i].last;
        means += days[i].lines * days[i].mean - days[i].last;
    }
    return lw_clamp(lasts / lw_max(means, 1e-9) - 1, (lw_span){1, 10});
}

void lw_mark_early_stops(lw_sales_record *record, const lw_sale_times *days, size_t count)
{
    if (count == 0)
        return;
    const double end = usual_end(days, count);
    const double taper = taper_of(days, count);
    double *shares = lw_allocate(2 * count, sizeof *shares);
    double *densities = shares + count;
    for (size_t i = 0; i < count; i++) {
        shares[i] = lw_max(EARLIEST, 1 - pow(lw_max(0, 1 - days[i].last / end), taper));
        densities[i] = days[i].lines * pow(shares[i], days[i].lines - 1);
    }
    double share = USUAL_SHARE;
    for (int round = 0; round < ROUNDS; round++) {
        double sum = USUAL_SHARE * PRIOR_DAYS;
        for (size_t i = 0; i < count; i++)
            sum += share / (share + (1 - share) * densities[i]);
        share = lw_min(sum / ((double)count + PRIOR_DAYS), MOST_SHARE);
    }
    for (size_t i = 0; i < count; i++) {
        /* The last sale is where the shelf ran out, so it is not one of a steady stream. */
        const double open_share =
            days[i].lines > 2 ? lw_min(1, shares[i] * days[i].lines / (days[i].lines - 1)) : 1;
        lw_mark_early_stop(record, days[i].day,
                           days[i].lines > 2 ? share / (share + (1 - share) * densities[i]) : 0,
                           open_share);
    }
    free(shares);
}
