/* One morning's view of an item, from nothing later than the day before: its forecast, its supplier
 * and its steady policy. */
#ifndef LW_DAILY_MORNING_H
#define LW_DAILY_MORNING_H

#include "daily/stock_estimate.h"
#include "supply/supplier_choice.h"

typedef struct {
    lw_sales_record record;
    lw_calendar calendar;
    lw_stock_ledger ledger;
    double price;       /* at which it has sold; NaN if unknown */
    double usual_price; /* the same, without offers */
    bool sets_price;    /* the scenario's price follows that */
} lw_item_sales;

void lw_item_sales_free(lw_item_sales *sales);

/* What a shop's items show together. */
typedef struct {
    lw_sales_model sales;
    lw_leak_chances leaks;
    bool has_leaks;
} lw_shop_model;

typedef struct {
    lw_daily_item item;
    const lw_offer *offer;
    lw_result steady;
    lw_demand_facts facts;
    lw_forecast forecast;
    lw_stock_estimate estimate;
} lw_morning;

/* Even after a failure. */
void lw_morning_free(lw_morning *morning);

/* As much of an item as its shelf needs, which is known before its supplier is chosen. False if the
 * offer has a fault. */
bool lw_shelf_rules_of(const lw_offer *offer, lw_item_sales *sales, lw_daily_item *item);

/* Gives offers that state no demand the forecast's mean for the next four weeks. False if they need
 * one and there are no sales before `day`. `shop` may be NULL. */
bool lw_use_forecast(lw_offers *offers, lw_item_sales *sales, const lw_shop_model *shop, long day);

/* Fills in the forecast and the stock, and with `needs_terms` the rest. The morning borrows all
 * that it is given. On failure `reason` says why. */
bool lw_see_morning(lw_morning *morning, lw_offers *offers, lw_item_sales *sales,
                    const lw_shop_model *shop, long day, bool needs_terms, lw_remarks *reason);

/* For a morning that failed for want of a demand or of costs: fills in the stock, and as much of
 * the rest as that needs. */
bool lw_see_stock_alone(lw_morning *morning, lw_offers *offers, lw_item_sales *sales,
                        const lw_shop_model *shop, long day);

/* Adds what makes its forecast doubtful. */
void lw_check_forecast(const lw_morning *morning, lw_remarks *warnings);

void lw_warn_of_stale_sales(const lw_sales_record *record, long day, lw_remarks *warnings);

#endif
