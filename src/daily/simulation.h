/* An item day by day from an empty shelf, under one ordering rule. */
#ifndef LW_DAILY_SIMULATION_H
#define LW_DAILY_SIMULATION_H

#include "daily/simple_rules.h"

typedef enum {
    LW_RULE_BEST,   /* what `order` would say on each morning */
    LW_RULE_STEADY, /* the order size and reorder point for steady demand */
    LW_RULE_MIN_MAX,
    LW_RULE_COUNT
} lw_rule_kind;

typedef struct {
    lw_rule_kind kind;
    lw_span levels; /* min-max orders up to `high` from `low` or less; NaN to have them tuned */
} lw_rule;

const char *lw_rule_name(lw_rule_kind kind);

typedef struct {
    /* Fills in a morning. False if the item has no known demand yet. It is freed before the next.
     */
    bool (*see)(void *context, long day, lw_morning *morning);
    void *context;
    const lw_daily_item *item; /* for the days before its first morning */
    long first_day;
    size_t days;
    const double *demand;
    /* Gets the shop's records as the days go by, for `see` to read. With NULL, the rule is told the
     * stock, and learns nothing of demand. */
    lw_item_sales *till;
} lw_simulation;

typedef struct {
    double ordered, delivered, demand, sold, thrown, closing_stock;
} lw_simulated_day;

typedef struct {
    lw_day_books books;
    double profit; /* with what is left, and under way, at its cost */
    double fill_rate, waste;
    lw_span levels; /* of min-max, as last tuned */
} lw_simulated;

/* `days` gets one entry for each day, unless it is NULL. */
lw_simulated lw_simulate(const lw_simulation *simulation, lw_rule rule, lw_simulated_day *days);

/* The same for items that share a supplier's deliveries, over one period. `best` chooses their
 * lines together; the other rules pay the fee, and wait while they are under the minimum. */
void lw_simulate_together(const lw_simulation *simulations, size_t count, lw_rule rule,
                          lw_simulated_day *const *days, lw_simulated *found);

#endif
