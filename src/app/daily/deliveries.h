/* What becomes of an order under way. Each change is one transaction, and shows in the history. */
#ifndef LW_APP_DAILY_DELIVERIES_H
#define LW_APP_DAILY_DELIVERIES_H

#include "output/report.h"
#include "store/store.h"

typedef enum {
    LW_RECEIVE,
    LW_AMEND,
    LW_CANCEL
} lw_delivery_action;

typedef struct {
    lw_delivery_action action;
    lw_strings names;     /* for receiving, none means every item's lines that are due by `day` */
    const char *supplier; /* may be NULL */
    int64_t line;         /* 0 for the item's only open one; for receiving, its earliest */
    double units;         /* NaN leaves them */
    long day;             /* today, or that of the receipt */
    long due;             /* the new one, or LW_NO_DAY */
} lw_delivery_request;

bool lw_change_deliveries(lw_store *store, const lw_delivery_request *request, lw_report *report,
                          lw_error *error);

#endif
