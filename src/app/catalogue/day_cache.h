/* What all items share on one day: the defaults, the shop's calendar, and its sales as a whole. */
#ifndef LW_APP_CATALOGUE_DAY_CACHE_H
#define LW_APP_CATALOGUE_DAY_CACHE_H

#include "base/name_index.h"
#include "daily/morning.h"
#include "store/catalogue/currencies.h"
#include "store/catalogue/quotes.h"
#include "store/daily/sales.h"

/* A supplier's rows that hold for all its items, each in its own currency. */
typedef struct {
    bool has_defaults, has_delivery_terms;
    lw_quote defaults, delivery_terms;
} lw_supplier_terms;

typedef struct {
    long day;
    lw_spec defaults;
    bool has_defaults;
    lw_calendar calendar;
    lw_name_index event_kinds;
    lw_sales_record index; /* these two are read when an item's sales first are */
    lw_shop_model model;
    lw_ids partial_days;
    bool has_sales_read;
    long sales_end;          /* the day after the last that any file covers */
    lw_name_index suppliers; /* those met so far, and their terms */
    lw_supplier_terms *supplier_terms;
    bool has_split_items, has_terms_keys;
    lw_currency only_currency;
    bool has_currency_read;
    int64_t stamp, terms_stamp;
    int users;
} lw_day_cache;

/* The store keeps the last one for as long as it holds. Call these on the store's thread, and the
 * first within a transaction. */
lw_day_cache *lw_day_cache_on(lw_store *store, long day);
void lw_day_cache_release(lw_day_cache *shop);

/* The stamp of lw_terms_version for a scenario with a demand of its own. */
int64_t lw_terms_stamp_for(const lw_day_cache *shop, const char *name);

/* These four within a transaction. The first holds until it is called again. */
const lw_supplier_terms *lw_supplier_terms_of(lw_store *store, lw_day_cache *shop,
                                              const char *supplier);
const char *lw_only_currency_of(lw_store *store, lw_day_cache *shop);
lw_item_sales lw_read_item_sales(lw_store *store, lw_day_cache *shop, int64_t item,
                                 long ledger_days);
/* As lw_terms_key, but quicker in most databases. */
char *lw_terms_key_of(lw_store *store, const lw_day_cache *shop, const char *name);

#endif
