/* One morning's view of an item, from nothing later than the day before: its forecast, its supplier
 * and its steady policy. */
#ifndef LW_DAILY_MORNING_H
#define LW_DAILY_MORNING_H

#include "daily/item.h"
#include "supply/supplier_choice.h"

typedef struct {
    lw_sales_record record;
    lw_calendar calendar;
    double price; /* at which it has sold; NaN if unknown */
} lw_item_sales;

void lw_item_sales_free(lw_item_sales *sales);

typedef struct {
    lw_daily_item item;
    const lw_offer *offer;
    lw_result steady;
    lw_demand_facts facts;
    lw_forecast forecast; /* the caller frees it, even after a failure */
} lw_morning;

/* Gives offers that state no demand the forecast's mean for the next four weeks. False if they need
 * one and there are no sales before `day`. `shop` may be NULL. */
bool lw_use_forecast(lw_offers *offers, lw_item_sales *sales, const lw_sales_model *shop, long day);

/* Fills in the forecast, and with `needs_terms` the rest. The morning borrows all that it is given.
 * On failure `reason` says why. */
bool lw_see_morning(lw_morning *morning, lw_offers *offers, lw_item_sales *sales,
                    const lw_sales_model *shop, long day, bool needs_terms, lw_remarks *reason);

/* Adds what makes its forecast doubtful. */
void lw_check_forecast(const lw_morning *morning, lw_remarks *warnings);

void lw_warn_of_stale_sales(const lw_sales_record *record, long day, lw_remarks *warnings);

#endif
