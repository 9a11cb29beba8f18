#include "daily/till_price.h"

#include <math.h>

enum {
    RISE_DAYS = 3,
    OFFER_DAYS = 28
};

double lw_mean_price(const lw_priced_day *days, size_t count)
{
    double units = 0;
    double takings = 0;
    for (size_t i = 0; i < count && i < OFFER_DAYS; i++) {
        units += days[i].units;
        takings += days[i].units * days[i].price;
    }
    return count > 0 ? takings / units : NAN;
}

/* The highest price that has held for three days running, ending within the last four weeks. */
double lw_usual_price(const lw_priced_day *days, size_t count)
{
    double usual = NAN;
    for (size_t i = 0;
         i < count && days[i].day > days[0].day - OFFER_DAYS && (i == 0 || i + RISE_DAYS <= count);
         i++) {
        double held = days[i].price;
        for (size_t earlier = i + 1; earlier < i + RISE_DAYS && earlier < count; earlier++)
            held = fmin(held, days[earlier].price);
        usual = fmax(usual, held);
    }
    return round(usual * 1e4) / 1e4;
}

bool lw_price_has_moved(double from, double to)
{
    return to > 0 && fabs(to - from) > 0.01 * from;
}
