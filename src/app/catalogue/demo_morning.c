/* The made-up grocer's sales up to yesterday, and its stock this morning. */
#include "app/catalogue/demo.h"

#include "base/date.h"
#include "base/memory.h"

#include <gsl/gsl_randist.h>

enum {
    DAYS_OF_SALES = 16 * LW_DAYS_PER_WEEK
};

/* As in examples/items.csv. The counts are in days of sales, and chosen so that there is something
 * to look at: milk runs short, the yogurt will not sell in time, and nobody has counted the salmon.
 */
static const struct {
    const char *name;
    double weekly, cover;
    long days_left;
} items[] = {
    {"milk", 700, 1.2, 6},    {"yogurt", 420, 6, 2},        {"butter", 150, 5, 50},
    {"cheddar", 90, 2.8, 40}, {"eggs", 260, 3, 15},         {"strawberries", 240, 1.2, 3},
    {"bananas", 900, 1.3, 5}, {"lettuce", 210, 1.2, 4},     {"tomatoes", 330, 1.3, 7},
    {"apples", 800, 9, 25},   {"orange-juice", 180, 6, 18}, {"salmon", 70, 0, 0},
};

char *lw_demo_sales(long today)
{
    static const double weekday_lift[LW_DAYS_PER_WEEK] = {0.85, 0.85, 0.9, 1, 1.2, 1.35, 0.85};
    gsl_rng *rng = lw_allocated(gsl_rng_alloc(gsl_rng_mt19937));
    lw_text rows = {0};
    lw_text_add(&rows, "date,item,units\n");
    for (long day = today - DAYS_OF_SALES; day < today; day++) {
        const double footfall = weekday_lift[lw_weekday(day)] * gsl_ran_gamma(rng, 100, 0.01);
        for (size_t i = 0; i < LW_COUNT(items); i++)
            lw_text_printf(&rows, "%s,%s,%u\n", lw_date_of_day(day).text, items[i].name,
                           gsl_ran_poisson(rng, footfall * items[i].weekly / LW_DAYS_PER_WEEK));
    }
    gsl_rng_free(rng);
    return lw_text_take(&rows);
}

char *lw_demo_counts(long today)
{
    lw_text rows = {0};
    lw_text_add(&rows, "item,units,expires\n");
    for (size_t i = 0; i < LW_COUNT(items); i++)
        if (items[i].cover > 0)
            lw_text_printf(&rows, "%s,%.0f,%s\n", items[i].name,
                           items[i].cover * items[i].weekly / LW_DAYS_PER_WEEK,
                           lw_date_of_day(today + items[i].days_left).text);
    return lw_text_take(&rows);
}
