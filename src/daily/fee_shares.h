/* Today's order for one item looks ahead on its own, so it must know what later deliveries will
 * cost. Each item is charged a share of its supplier's fee for every order. */
#ifndef LW_DAILY_FEE_SHARES_H
#define LW_DAILY_FEE_SHARES_H

#include "daily/item.h"
#include "joint/delivery.h"

typedef struct {
    double line_cost;
    double carrying;      /* a cycle of T days costs this x T^2 / 2 */
    double spend, margin; /* a day */
    double life;
    double share, interval; /* the answer: money an order, and days */
} lw_fee_share;

lw_fee_share lw_fee_share_of(const lw_daily_item *item, const lw_forecast *forecast);
void lw_share_fee(const lw_delivery_terms *terms, lw_fee_share *const *items, size_t count);

#endif
