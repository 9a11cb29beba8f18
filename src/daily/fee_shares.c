/* The allocation of Atkins and Iyogun (Management Science 34, 1988): the fee goes to the items that
 * would order most often, until they all order at one interval. A minimum, or free delivery that is
 * worth reaching, sets that interval instead, and the shares are then its shadow price. */
#include "daily/fee_shares.h"

#define LONGEST_INTERVAL 366

enum {
    BISECTIONS = 40
};

lw_fee_share lw_fee_share_of(const lw_daily_item *item, const lw_forecast *forecast)
{
    const double *value = item->inputs.value;
    const double demand = lw_forecast_mean(forecast, LW_ENOUGH_DAYS);
    const double cost = lw_purchase_of(item, lw_order_limits(item).low).unit_cost;
    const double life = (double)item->life;
    const double age = lw_min(life, LW_DAYS_PER_WEEK);
    /* The last term is for expiry: a cycle as long as the life wastes about half a day's demand. */
    const double daily =
        (value[LW_HOLDING_COST] + cost * (value[LW_HOLDING_RATE] + value[LW_CHARGE_RATE])) /
            LW_DAYS_PER_YEAR +
        cost * (1 - lw_survival(item, 0, age)) / age + cost / (life * life);
    const double margin =
        item->fill_target > 0 ? INFINITY : demand * (item->price + value[LW_LOST_SALE_COST] - cost);
    return (lw_fee_share){value[LW_ORDER_COST], demand * daily, demand * cost, margin,
                          .life = life};
}

static double cycle_share(const lw_fee_share *item, double interval)
{
    const double days = lw_min(interval, item->life);
    return lw_max(0, item->carrying * days * days / 2 - item->line_cost);
}

/* An item that cannot last the interval would pay up to its margin for a delivery in between. */
static double most_share(const lw_fee_share *item, double interval, double fee)
{
    const double share = cycle_share(item, interval);
    return interval > item->life
               ? lw_max(share, lw_min(fee, item->margin * item->life - item->line_cost))
               : share;
}

static double total_share(lw_fee_share *const *items, size_t count, double interval, double fee)
{
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += most_share(items[i], interval, fee);
    return total;
}

void lw_share_fee(const lw_delivery_terms *terms, lw_fee_share *const *items, size_t count)
{
    lw_span paid = {0, LONGEST_INTERVAL};
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (paid.low + paid.high) / 2;
        *(total_share(items, count, middle, terms->fee) < terms->fee ? &paid.low : &paid.high) =
            middle;
    }
    double spend = 1e-12;
    for (size_t i = 0; i < count; i++)
        spend += items[i]->spend;
    const double free = terms->free_from > 0 ? terms->free_from / spend : INFINITY;
    const double interval =
        lw_min(lw_max(lw_min(paid.high, free), terms->minimum / spend), LONGEST_INTERVAL);
    const double total = total_share(items, count, interval, terms->fee);
    for (size_t i = 0; i < count; i++) {
        lw_fee_share *item = items[i];
        item->interval = lw_min(interval, item->life);
        item->share = interval == paid.high && total > 0
                          ? most_share(item, interval, terms->fee) * terms->fee / total
                          : cycle_share(item, interval);
    }
}
