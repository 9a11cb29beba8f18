#include "config.h"

#include "app/catalogue/day_cache.h"

#include "base/memory.h"
#include "base/names.h"
#include "store/catalogue/items.h"
#include "store/catalogue/journal.h"
#include "store/daily/calendar.h"
#include "store/daily/hours.h"
#include "store/daily/ledger.h"

#include <stdlib.h>

void lw_day_cache_release(lw_day_cache *shop)
{
    if (!shop || --shop->users > 0)
        return;
    lw_spec_free(&shop->defaults);
    lw_name_index_free(&shop->event_kinds);
    lw_name_index_free(&shop->suppliers);
    free(shop->supplier_terms);
    lw_record_free(&shop->index);
    lw_sales_model_free(&shop->model.sales);
    free(shop->partial_days.items);
    free(shop->calendar.events);
    free(shop);
}

static void release(void *shop)
{
    lw_day_cache_release(shop);
}

lw_day_cache *lw_day_cache_on(lw_store *store, long day)
{
    const int64_t stamp = lw_records_stamp(store);
    lw_day_cache *shop = lw_store_cached(store);
    if (!shop || shop->day != day || shop->stamp != stamp) {
        shop = lw_allocate(1, sizeof *shop);
        *shop = (lw_day_cache){day, lw_defaults_read(store), .stamp = stamp,
                               .terms_stamp = lw_terms_stamp(store), .users = 1};
        shop->has_defaults = lw_has_any(lw_spec_given(&shop->defaults));
        shop->has_split_items = lw_has_split_items(store);
        shop->has_terms_keys = lw_has_terms_keys(store);
        shop->partial_days = lw_partial_days(store);
        shop->sales_end = lw_sales_end(store);
        lw_calendar_read(store, 0, &shop->event_kinds, &shop->calendar);
        lw_weekdays_parse(lw_or(shop->defaults.text[LW_CLOSED_DAYS], "none"),
                          &shop->calendar.closed_weekdays);
        lw_store_cache(store, shop, release);
    }
    shop->users++;
    return shop;
}

int64_t lw_terms_stamp_for(const lw_day_cache *shop, const char *name)
{
    /* The name finds the quotes, and another release might make other offers of them. */
    const uint64_t hash = lw_hash(lw_hash(LW_HASH_START, PACKAGE_VERSION), name);
    return (int64_t)(hash >> 12) + shop->terms_stamp + 1;
}

const lw_supplier_terms *lw_supplier_terms_of(lw_store *store, lw_day_cache *shop,
                                              const char *supplier)
{
    size_t count = shop->suppliers.names.count;
    const size_t number = lw_name_number(&shop->suppliers, supplier);
    if (number == count) {
        const lw_date day = lw_date_of_day(shop->day);
        lw_supplier_terms *terms = LW_APPEND(shop->supplier_terms, count);
        terms->has_defaults = lw_supplier_defaults(store, supplier, &day, &terms->defaults);
        terms->has_delivery_terms =
            lw_supplier_delivery_terms(store, supplier, &day, &terms->delivery_terms);
    }
    return &shop->supplier_terms[number];
}

const char *lw_only_currency_of(lw_store *store, lw_day_cache *shop)
{
    if (!shop->has_currency_read)
        shop->only_currency = lw_only_currency(store);
    shop->has_currency_read = true;
    return shop->only_currency.text;
}

char *lw_terms_key_of(lw_store *store, const lw_day_cache *shop, const char *name)
{
    return shop->has_terms_keys ? lw_terms_key(store, name) : lw_name_key(name);
}

lw_item_sales lw_read_item_sales(lw_store *store, lw_day_cache *shop, int64_t item,
                                 long ledger_days)
{
    lw_item_sales sales = {.ledger.count_day = LW_NO_DAY, .price = NAN, .usual_price = NAN};
    for (size_t i = 0; i < shop->calendar.count; i++)
        *LW_APPEND(sales.calendar.events, sales.calendar.count) = shop->calendar.events[i];
    if (item == 0)
        return sales;
    lw_calendar_read(store, item, &shop->event_kinds, &sales.calendar);
    sales.ledger = lw_ledger_read(store, item, shop->day - ledger_days, shop->day);
    sales.record = lw_sales_read(store, item, shop->day);
    if (sales.record.count == 0)
        return sales;
    for (size_t i = 0; i < shop->partial_days.count; i++)
        if (!isnan(lw_sold_on(&sales.record, shop->partial_days.items[i])))
            sales.record.kinds[shop->partial_days.items[i] - sales.record.first_day] =
                LW_PART_OF_DAY;
    lw_priced_day prices[LW_PRICED_DAYS];
    const size_t count = lw_prices_read(store, item, shop->day, prices);
    sales.price = lw_mean_price(prices, count);
    sales.usual_price = lw_usual_price(prices, count);
    return sales;
}
