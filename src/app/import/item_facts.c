#include "app/import/item_facts.h"

#include "app/catalogue/item_terms.h"
#include "app/import/known_items.h"
#include "base/memory.h"
#include "base/names.h"
#include "store/catalogue/items.h"

#include <math.h>
#include <stdlib.h>

char *lw_name_in_catalogue(lw_store *store, const lw_record_items *items, size_t item)
{
    const char *listed = lw_listed_name(store, items, item);
    char halves[2][LW_NAME_SIZE];
    lw_split_item(items->index.names.items[item], halves[0], halves[1]);
    for (size_t i = 0; i < LW_COUNT(halves) && !listed; i++)
        if (*halves[i] && lw_is_listed(store, lw_item_meant(store, halves[i])))
            listed = halves[i];
    return lw_copy(listed);
}

static bool is_from(const lw_offer *offer, const char *supplier)
{
    return lw_is_same_name(lw_or(offer->spec.text[LW_SUPPLIER], ""), supplier);
}

static double stated(const lw_offer *offer, lw_parameter_id id)
{
    lw_value value;
    const char *text = offer->spec.text[id];
    return text && lw_value_parse(id, text, &value, &(lw_error){0}) ? value.number : NAN;
}

static lw_item_facts facts_in(const lw_offers *offers, const char *supplier)
{
    bool has_supplier = false;
    for (size_t i = 0; i < offers->count && *supplier; i++)
        has_supplier |= is_from(&offers->items[i], supplier);
    double least = NAN;
    double most = NAN;
    for (const lw_offer *offer = offers->items; offer < offers->items + offers->count; offer++) {
        if (has_supplier && !is_from(offer, supplier))
            continue;
        least = fmin(least, stated(offer, LW_PACK_SIZE));
        most = fmax(most, stated(offer, LW_PACK_SIZE));
    }
    return (lw_item_facts){least == most && least > 0 ? least : NAN,
                           stated(offers->items, LW_SHELF_LIFE) * LW_DAYS_PER_YEAR};
}

static lw_item_facts read_facts(const lw_item_look_up *look_up, const lw_dated_row *row)
{
    lw_store *store = look_up->store;
    const lw_date day = lw_date_of_day(look_up->day);
    char *listed = lw_name_in_catalogue(store, &row->file->items, row->item);
    const char *name = lw_or(listed, lw_name_in_row(row));
    lw_scenario scenario;
    if (!lw_scenario_read(store, lw_live_scenario(store, lw_item_meant(store, name)), 0,
                          &scenario)) {
        scenario = (lw_scenario){0};
        lw_copy_into(scenario.name, sizeof scenario.name, name);
    }
    lw_offers offers = {0};
    lw_item_terms terms =
        lw_read_item_terms(store, &scenario, &(lw_spec){0}, &day, LW_READ_NO_SALES);
    lw_make_offers(&terms, &scenario.spec, &(lw_spec){0}, &offers);
    const lw_item_facts facts = facts_in(&offers, lw_or(row->text, ""));
    lw_offers_free(&offers);
    lw_item_terms_free(&terms);
    lw_scenario_free(&scenario);
    free(listed);
    return facts;
}

lw_item_facts lw_look_up_item(void *context, const lw_dated_row *row)
{
    lw_item_look_up *look_up = context;
    char *key = lw_printf("%zu %s", row->item, lw_or(row->text, ""));
    const size_t number = lw_name_number(&look_up->asked, key);
    free(key);
    if (number < look_up->count)
        return look_up->answers[number];
    /* If the database cannot be read, the import's own transaction says so. */
    lw_item_facts facts = {NAN, NAN};
    lw_error ignored;
    if (lw_store_read(look_up->store, &ignored)) {
        facts = read_facts(look_up, row);
        lw_store_finish(look_up->store, true, &ignored);
    }
    return *LW_APPEND(look_up->answers, look_up->count) = facts;
}

void lw_item_look_up_free(lw_item_look_up *look_up)
{
    lw_name_index_free(&look_up->asked);
    free(look_up->answers);
}
