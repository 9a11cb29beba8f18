/* What this morning's order comes to with each supplier, against the minimum and free delivery. */
#ifndef LW_ORDERING_TOTALS_H
#define LW_ORDERING_TOTALS_H

#include "ordering/order.h"

typedef struct {
    const char *supplier; /* the order's own text */
    long due; /* LW_NO_DAY for the lines with no supplier, which count as one delivery */
    lw_delivery_terms terms;
    size_t open_lines, placed_lines;
    double goods, open_goods, fee;
    bool is_short; /* of the minimum */
} lw_delivery_total;

typedef struct {
    lw_delivery_total *items; /* by supplier and due day; the caller frees them */
    size_t count;
} lw_delivery_totals;

/* Of what is ordered, or is to be. */
double lw_line_units(const lw_advice *line);
double lw_line_goods(const lw_advice *line);

/* Of the deliveries that have such lines. */
lw_delivery_totals lw_total_deliveries(const lw_order *order);
bool lw_is_in_delivery(const lw_advice *line, const lw_delivery_total *delivery);

#endif
