#include "app/catalogue/shop_model.h"

#include "app/catalogue/defaults.h"
#include "base/memory.h"
#include "forecast/shop_index.h"
#include "store/catalogue/items.h"
#include "store/catalogue/scenarios.h"

#include <stdlib.h>

/* More would add time, and little else. */
enum {
    MOST_INDEX_ITEMS = 200,
    MOST_LEAKING_ITEMS = 40,
    LEDGER_DAYS = 26 * LW_DAYS_PER_WEEK
};

typedef struct {
    lw_leak_evidence items[MOST_LEAKING_ITEMS];
    size_t count;
} shop_evidence;

/* Its own values and the defaults are all that an item's shelf needs. */
static void study_shelf(lw_store *store, const lw_day_cache *shop, int64_t item,
                        lw_item_sales *sales, shop_evidence *evidence)
{
    lw_scenario scenario;
    if (sales->ledger.count_day == LW_NO_DAY ||
        !lw_scenario_read(store, lw_live_scenario(store, item), 0, &scenario))
        return;
    lw_offers offers = {0};
    lw_daily_item rules;
    lw_offers_add(&offers, lw_with_defaults(&scenario.spec, &(lw_spec){0}, &shop->defaults));
    if (lw_shelf_rules_of(offers.items, sales, &rules)) {
        if (evidence->count < MOST_LEAKING_ITEMS) {
            evidence->items[evidence->count] =
                lw_weigh_leaks(&rules, &sales->ledger, &sales->record, shop->day);
            evidence->count += evidence->items[evidence->count].counts > 0;
        }
        const lw_leaks none = {.newest_first = rules.inputs.value[LW_NEWEST_FIRST]};
        lw_mark_empty_days(&rules, &sales->ledger, &none, &sales->record, shop->day);
    }
    lw_offers_free(&offers);
    lw_scenario_free(&scenario);
}

void lw_learn_shop(lw_store *store, lw_day_cache *shop)
{
    if (shop->has_sales_read)
        return;
    lw_ids ids = lw_oldest_sales_items(store, MOST_INDEX_ITEMS);
    lw_sales_record *records = lw_allocate(ids.count, sizeof *records);
    shop_evidence *evidence = lw_allocate(1, sizeof *evidence);
    for (size_t i = 0; i < ids.count; i++) {
        lw_item_sales sales = lw_read_item_sales(store, shop, ids.items[i], LEDGER_DAYS);
        study_shelf(store, shop, ids.items[i], &sales, evidence);
        records[i] = sales.record;
        sales.record = (lw_sales_record){0};
        lw_item_sales_free(&sales);
    }
    shop->index = lw_shop_index(records, ids.count);
    lw_sales_model_fit(&shop->model.sales, &shop->index, &shop->calendar, NULL, shop->day);
    shop->model.leaks = lw_pool_leaks(evidence->items, evidence->count);
    shop->model.has_leaks = shop->has_sales_read = true;
    for (size_t i = 0; i < ids.count; i++)
        lw_record_free(&records[i]);
    free(evidence);
    free(records);
    free(ids.items);
}
