/* Whether an item has stopped being bought and sold. */
#ifndef LW_DAILY_ACTIVITY_H
#define LW_DAILY_ACTIVITY_H

#include "forecast/record.h"

typedef struct {
    const lw_sales_record *sales;
    long sales_end;     /* of the whole shop's, after which silence says nothing; or LW_NO_DAY */
    long last_movement; /* an order, even one that never came, or a count above 0; or LW_NO_DAY */
    double on_hand;
} lw_activity;

/* LW_NO_DAY if it has never sold or moved. */
long lw_last_active_day(const lw_activity *activity, long today);

/* It has had no sales, stock or orders for eight weeks, no season is about to start, and such a gap
 * is not usual for it. */
bool lw_is_inactive(const lw_activity *activity, long today);

#endif
