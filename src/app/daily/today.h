/* This morning's order while a buyer works through it. */
#ifndef LW_APP_DAILY_TODAY_H
#define LW_APP_DAILY_TODAY_H

#include "app/daily/order.h"
#include "app/daily/place.h"
#include "app/daily/stocktake.h"
#include "ordering/totals.h"

/* Start it as {0}. */
typedef struct {
    lw_order order;
    lw_ids shown;              /* indexes of lines, the most urgent first */
    lw_strings newly_inactive; /* the items that are left out for the first time */
    lw_delivery_totals deliveries;
    lw_chosen_offers offers;
    lw_ids last_placed; /* indexes of lines */
    bool is_rough; /* a line was counted, and its delivery is too large to choose again at once */
} lw_today_order;

bool lw_has_stock_counts(lw_store *store);

/* Works all of it out afresh. A failure leaves it as it was. */
bool lw_today_load(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                   lw_error *error);
void lw_today_free(lw_today_order *today);

/* By a pack up or down. `cost` gets what that loses, fees included; negative for a gain. */
bool lw_today_change(lw_today_order *today, size_t index, int side, double *cost, lw_error *error);
/* Records a count or waste of the line's item, and works out that line and its delivery again. */
bool lw_today_enter(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                    size_t index, const lw_stock_entry *entry, lw_report *report, lw_error *error);

bool lw_today_place(lw_store *store, lw_today_order *today, const char *supplier, lw_error *error);
/* Cancels what was last placed, in one transaction. */
bool lw_today_undo(lw_store *store, lw_today_order *today, lw_error *error);

#endif
