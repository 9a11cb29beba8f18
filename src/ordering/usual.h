/* Whether a supplier's order is far from its usual one. docs/unattended.md has the rule. */
#ifndef LW_ORDERING_USUAL_H
#define LW_ORDERING_USUAL_H

#include "ordering/order.h"

enum {
    LW_USUAL_WEEKS = 4
};

/* A line's units on the same weekday of each of the last weeks; 0 where none were placed. */
typedef struct {
    double units[LW_USUAL_WEEKS];
} lw_past_orders;

typedef struct {
    const lw_advice *line;
    double usual_units;
    double excess; /* in money, towards the side on which the whole order is off */
} lw_odd_line;

typedef struct {
    const char *supplier;
    double goods, usual_goods;
    bool has_history;   /* else the usual one is what the forecast would use */
    lw_odd_line *lines; /* that make the difference, the largest first */
    size_t count;
} lw_odd_order;

typedef struct {
    lw_odd_order *items;
    size_t count;
} lw_odd_orders;

/* `past` has an entry for each line, and `limit` is a share of the usual order. */
lw_odd_orders lw_find_odd_orders(const lw_order *order, const lw_past_orders *past, double limit);
void lw_odd_orders_free(lw_odd_orders *orders);

#endif
