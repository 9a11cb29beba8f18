#include "app/import/file_kinds.h"

static const lw_file_kind kinds[] = {
    {LW_IMPORT, "terms", 't', NULL, lw_import_terms, .saves_maps = true, .has_prices = true},
    {LW_IMPORT, "scenarios", 's', NULL, lw_import_scenarios, .has_prices = true},
    {LW_IMPORT, "sales", 'l', NULL, lw_import_sales, .adds_items = true},
    {LW_IMPORT, "stock", 'k', NULL, lw_import_stock, .is_dated = true, .is_count = true},
    {LW_IMPORT, "waste", 'w', NULL, lw_import_waste, .is_dated = true},
    {LW_IMPORT, "orders", 'o', NULL, lw_import_orders, .saves_maps = false},
    {LW_IMPORT, "calendar", 'c', NULL, lw_import_calendar, .saves_maps = false},
    {LW_FIT, "demand", 's', "from sales", lw_fit_demand_file, .saves_maps = false},
    {LW_FIT, "decay", 'c', "from checks of spoilage", lw_fit_decay_file, .saves_maps = false},
};

const lw_file_kind *lw_file_kind_at(lw_file_verb verb, size_t index)
{
    for (size_t i = 0; i < LW_COUNT(kinds); i++)
        if (kinds[i].verb == verb && index-- == 0)
            return &kinds[i];
    return NULL;
}

const lw_file_kind *lw_file_kind_named(lw_file_verb verb, const char *name, lw_error *error)
{
    lw_text names = {0};
    const lw_file_kind *kind = NULL;
    for (size_t i = 0; (kind = lw_file_kind_at(verb, i)) && !lw_equal(name, kind->name); i++)
        lw_text_join(&names, lw_file_kind_at(verb, i + 1) ? ", " : " or ", kind->name);
    if (!kind)
        lw_error_set(error, LW_USAGE, "%s takes %s, not '%.40s'", verb == LW_FIT ? "fit" : "import",
                     lw_text_string(&names), name);
    lw_text_free(&names);
    return kind;
}
