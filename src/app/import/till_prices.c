#include "app/import/till_prices.h"

#include "app/catalogue/edit.h"
#include "store/catalogue/items.h"
#include "store/catalogue/journal.h"
#include "store/daily/sales.h"

#include <stdlib.h>

enum {
    CHANGES_LISTED = 8
};

static double usual_price_of(lw_store *store, int64_t item)
{
    lw_priced_day days[LW_PRICED_DAYS];
    const size_t count = lw_prices_read(store, item, LONG_MAX, days);
    return lw_usual_price(days, count);
}

static char *origin_of(const lw_sales_merge *merge)
{
    return lw_printf("from the sales in %s", merge->source);
}

bool lw_add_till_scenario(lw_store *store, lw_sales_merge *merge, const char *name, lw_sheet *sheet)
{
    const int64_t item = lw_item_meant(store, name);
    if (lw_is_listed(store, item))
        return true; /* under another spelling in this file */
    lw_spec spec = {0};
    lw_error error;
    char *origin = origin_of(merge);
    const double price = usual_price_of(store, item);
    if (price > 0)
        lw_spec_set(&spec, LW_PRICE, lw_precise(price).text);
    lw_start_sales_import(store, merge);
    const bool is_made = lw_create(store, name, &spec, origin, &(lw_saved){0}, &error);
    if (!is_made && lw_scenario_id(store, name) != 0)
        lw_sheet_warn(sheet,
                      "'%.60s' is a scenario of another item, so it does not get these sales; "
                      "'lotwise set NAME item=' makes it an item of its own",
                      name);
    else if (!is_made)
        lw_sheet_warn(sheet, "no scenario was made for '%.60s': %s", name, error.message);
    else if (price > 0)
        lw_let_price_follow_till(store, lw_scenario_id(store, name));
    lw_spec_free(&spec);
    free(origin);
    return is_made;
}

static bool lacks_price(lw_store *store, const lw_scenario *scenario)
{
    if (scenario->spec.text[LW_PRICE] || scenario->spec.text[LW_MARKUP])
        return false;
    lw_spec defaults = lw_defaults_read(store);
    const bool has_default = defaults.text[LW_PRICE] || defaults.text[LW_MARKUP];
    lw_spec_free(&defaults);
    return !has_default;
}

void lw_follow_till_price(lw_store *store, lw_sales_merge *merge, const char *name, bool fills_in,
                          lw_some_names *changes)
{
    const int64_t item = lw_item_meant(store, name);
    const int64_t id = lw_live_scenario(store, item);
    const bool follows = lw_price_follows_till(store, id);
    lw_scenario scenario;
    if (!(follows || fills_in) || !lw_scenario_read(store, id, 0, &scenario))
        return;
    double old = 0;
    const bool is_wanted = follows ? lw_parse_number(scenario.spec.text[LW_PRICE], &old)
                                   : lacks_price(store, &scenario);
    const double price = is_wanted ? usual_price_of(store, item) : NAN;
    if (lw_price_has_moved(old, price)) {
        lw_spec change = {0};
        char *origin = origin_of(merge);
        lw_spec_set(&change, LW_PRICE, lw_precise(price).text);
        lw_start_sales_import(store, merge);
        if (lw_change(store, scenario.name, &change, origin, &(lw_saved){0}, &(lw_error){0})) {
            char *text =
                lw_printf("%s %s -> %s", scenario.name, lw_or(scenario.spec.text[LW_PRICE], "none"),
                          change.text[LW_PRICE]);
            lw_let_price_follow_till(store, id);
            if (changes->count++ < CHANGES_LISTED)
                lw_strings_add(&changes->first, text);
            free(text);
        }
        lw_spec_free(&change);
        free(origin);
    }
    lw_scenario_free(&scenario);
}
