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
    lw_ids last_placed;   /* indexes of lines */
    int64_t last_entry;   /* the import of a count or waste that was typed since; else 0 */
    lw_records_mark mark; /* what the lines rest on */
    lw_ids own_entries;   /* of the journal since then, which were made here */
    size_t dropped_edits; /* by the last load */
    bool is_rough; /* a line was counted, and its delivery is too large to choose again at once */
} lw_today_order;

bool lw_has_stock_counts(lw_store *store);

/* Works all of it out afresh, and with `keeps_edits` keeps the buyer's units where they still make
 * sense. A failure leaves it as it was. */
bool lw_today_load(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                   bool keeps_edits, lw_error *error);
void lw_today_free(lw_today_order *today);

/* The lines that the buyer has changed, and not placed. */
size_t lw_today_edits(const lw_today_order *today);

/* By a pack up or down. `cost` gets what that loses, fees included; negative for a gain. */
bool lw_today_change(lw_today_order *today, size_t index, int side, double *cost, lw_error *error);
/* Records a count or waste of the line's item, and works out that line and its delivery again. */
bool lw_today_enter(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                    size_t index, lw_stock_entry *entry, lw_report *report, lw_error *error);

/* If the date or anything that the supplier's lines rest on has changed, these two load it again,
 * and set `news` to what changed and who did it. The caller frees that. Nothing is placed then. */
bool lw_today_check(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                    const char *supplier, char **news, lw_error *error);
bool lw_today_place(lw_store *store, const lw_work_options *work_options, lw_today_order *today,
                    const char *supplier, char **news, lw_error *error);

/* Cancels what was last placed, in one transaction. */
bool lw_today_undo(lw_store *store, lw_today_order *today, lw_error *error);

#endif
