/* Each item's stock, as its ledger and sales show it. It stores nothing. */
#ifndef LW_APP_DAILY_SHOW_STOCK_H
#define LW_APP_DAILY_SHOW_STOCK_H

#include "app/daily/each_item.h"
#include "output/report.h"

/* A single item also gets a chart of the days ahead, with an order of `pending` units today. */
bool lw_report_stock(lw_store *store, const lw_item_choice *choice, double pending,
                     const lw_work_options *work_options, lw_report *report, lw_error *error);

/* NaN if it is not known, for whatever reason. */
double lw_on_hand_of(lw_store *store, char *name, long day);

#endif
