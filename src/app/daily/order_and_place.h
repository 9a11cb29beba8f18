/* Works out an order and places it, with nobody to look it over. */
#ifndef LW_APP_DAILY_ORDER_AND_PLACE_H
#define LW_APP_DAILY_ORDER_AND_PLACE_H

#include "app/daily/order.h"
#include "output/report.h"

typedef struct {
    lw_order_request order;
    bool is_for_today; /* no day was named, so it moves on at midnight */
    double max_change; /* of a supplier's usual order, as a share; 0 for any */
} lw_placing_request;

/* Starts again if the records change meanwhile. The report gets the orders that are too far from
 * the usual. Free the order even after a failure. */
bool lw_order_and_place(lw_store *store, const lw_placing_request *request,
                        const lw_work_options *work_options, lw_order *order, lw_report *report,
                        lw_error *error);

#endif
