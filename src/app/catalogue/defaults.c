#include "app/catalogue/defaults.h"

#include "app/catalogue/edit.h"
#include "models/registry.h"
#include "store/catalogue/journal.h"

#include <stdlib.h>

static bool check_defaults(const lw_spec *defaults, lw_error *error)
{
    const lw_parameters personal = LW_SET(LW_WITH(MODEL), LW_WITH(ITEM), LW_WITH(DEMAND), LW_PINS);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (defaults->text[id] && personal.has[id])
            return LW_FAIL(error, LW_BAD_INPUT,
                           "%s belongs to one scenario, so it has no default; use 'lotwise set'",
                           lw_name_of(id));
    return lw_check_draft(defaults, error);
}

static void report_defaults(const lw_spec *defaults, lw_report *report)
{
    static const lw_column columns[] = {{"parameter", "parameter", LW_AS_TEXT},
                                        {"value", "default", LW_AS_TYPED}};
    lw_report_say(
        report, LW_PARAGRAPH, "%s",
        lw_has_any(lw_spec_given(defaults))
            ? "These hold for every general scenario that has no value of its own or from a quote."
            : "There are no defaults. Set some, as in 'lotwise defaults holding_rate=20% "
              "order_cost=5'.");
    report->data = LW_REPORT_TABLE(report, NULL, columns);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (defaults->text[id]) {
            lw_put_text(report->data, lw_name_of(id));
            lw_put_text(report->data, defaults->text[id]);
        }
    }
}

bool lw_set_defaults(lw_store *store, const lw_spec *changes, lw_report *report, lw_error *error)
{
    if (!(lw_has_any(lw_spec_given(changes)) ? lw_store_write : lw_store_read)(store, error))
        return false;
    lw_spec before = lw_defaults_read(store);
    lw_spec after = lw_spec_copy(&before);
    lw_spec_apply(&after, changes);
    char *description = lw_describe_changes(&before, &after);
    bool ok = check_defaults(&after, error);
    if (ok && *description) {
        lw_defaults_write(store, &after);
        lw_journal_add(store, 0, "defaults", "%s", description);
    }
    ok = lw_store_finish(store, ok, error);
    if (ok)
        report_defaults(&after, report);
    free(description);
    lw_spec_free(&before);
    lw_spec_free(&after);
    return ok;
}

lw_spec lw_with_defaults(const lw_spec *scenario, const lw_spec *overrides, const lw_spec *defaults)
{
    /* Either of a pair is the scenario's own value for both. */
    static const lw_parameter_id rivals[][2] = {{LW_PRICE, LW_MARKUP},
                                                {LW_PRICE_SLOPE, LW_PRICE_ELASTICITY}};
    const lw_model *model =
        lw_model_named(lw_or(overrides->text[LW_MODEL], scenario->text[LW_MODEL]), &(lw_error){0});
    lw_spec spec = model && !model->is_published ? lw_spec_copy(defaults) : (lw_spec){0};
    for (size_t i = 0; i < 2 * LW_COUNT(rivals); i++)
        if (scenario->text[rivals[i / 2][i % 2]] ||
            !lw_is_empty(overrides->text[rivals[i / 2][i % 2]]))
            lw_spec_set(&spec, rivals[i / 2][!(i % 2)], NULL);
    lw_spec_apply(&spec, scenario);
    return spec;
}
