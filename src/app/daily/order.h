/* What to order this morning, and placing that. */
#ifndef LW_APP_DAILY_ORDER_H
#define LW_APP_DAILY_ORDER_H

#include "app/daily/each_item.h"
#include "report/daily/orders.h"

typedef struct {
    lw_item_choice items;
    const char *supplier;           /* may be NULL */
    double units;                   /* for a single item, in place of the advice; else NaN */
    double budget;                  /* infinite for none */
    const lw_chosen_offers *offers; /* if they are known already; else NULL */
    const lw_fee_share *share; /* for a single item: decide it alone, with this part of the fee, */
    size_t line_count;         /* as one of so many lines */
} lw_order_request;

/* An item that cannot be ordered gets a line that says why. Free the order even after a failure. */
bool lw_advise_order(lw_store *store, const lw_order_request *request,
                     const lw_work_options *work_options, lw_order *order, lw_error *error);

/* Records the lines that are to be ordered, in one transaction. One that anyone has placed on that
 * day already is left as it is. */
bool lw_place_order_lines(lw_store *store, lw_order *order, lw_error *error);

/* One supplier's lines, placed or not, as a form to send. */
bool lw_order_form(lw_store *store, const lw_order *order, const char *supplier, lw_report *report,
                   lw_error *error);

#endif
