/* The stock curve once the shelf is empty: a customer facing a wait s stays with chance
 * 1 / (1 + impatience s). */
#ifndef LW_INVENTORY_SHORTAGE_H
#define LW_INVENTORY_SHORTAGE_H

#include "inventory/integral.h"

/* Here a moment's trend is for a demand equal to the wait s, which runs backwards from the
 * delivery, and discounting starts at the stockout. So only the shortage's length matters. */
typedef struct {
    lw_moment backlog; /* R */
    lw_moment waiting; /* Wait */
    lw_moment lost;    /* Lost */
    double span;       /* the integral of w */
    double discount;   /* w at the delivery */
} lw_shortage;

lw_shortage lw_shortage_lasting(double impatience, double discount_rate, double length);

#endif
