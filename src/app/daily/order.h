/* What to order this morning. */
#ifndef LW_APP_DAILY_ORDER_H
#define LW_APP_DAILY_ORDER_H

#include "app/daily/each_item.h"
#include "ordering/order.h"

typedef struct {
    lw_item_choice items;
    const char *supplier; /* may be NULL */
    double budget;        /* infinite for none */
    bool is_typed; /* a single item is ordered alone, with these units in place of the advice */
    double units;
} lw_order_request;

/* The first step: a line for each item, with its forecast and stock, or with why it cannot be
 * ordered. `offers` are those of lw_choose_offers. Free the order even after a failure. */
bool lw_read_order(lw_store *store, const lw_order_request *request, const lw_chosen_offers *offers,
                   const lw_work_options *work_options, lw_order *order, lw_error *error);

/* All the steps before placing. `offers` gets the choice of suppliers; free that too. */
bool lw_advise_order(lw_store *store, const lw_order_request *request, lw_chosen_offers *offers,
                     const lw_work_options *work_options, lw_order *order, lw_error *error);

#endif
