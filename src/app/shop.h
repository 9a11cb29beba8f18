/* What all items share on one day: the defaults, the shop's calendar, and its sales as a whole. */
#ifndef LW_APP_SHOP_H
#define LW_APP_SHOP_H

#include "base/name_index.h"
#include "daily/morning.h"
#include "store/sales.h"

typedef struct {
    long day;
    lw_spec defaults;
    lw_calendar calendar;
    lw_name_index event_kinds;
    lw_sales_record index; /* these two are read when an item's sales first are */
    lw_sales_model model;
    bool has_sales_read;
    int64_t stamp;
    int users;
} lw_shop;

/* The store keeps the last one for as long as it holds. Call these on the store's thread, and the
 * first within a transaction. */
lw_shop *lw_shop_on(lw_store *store, long day);
void lw_shop_release(lw_shop *shop);

/* Within a transaction. */
lw_item_sales lw_read_item_sales(lw_store *store, lw_shop *shop, const lw_item_keys *keys);
void lw_item_sales_free(lw_item_sales *sales);

#endif
