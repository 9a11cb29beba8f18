#include "report/catalogue/cautions.h"

#include <stdlib.h>
#include <string.h>

void lw_caution_yearly_rate(lw_report *report, const lw_spec *before, lw_parameter_id id,
                            double periods)
{
    lw_value old;
    lw_error ignored;
    if (periods != 1 || lw_parameter_of(id)->kind != LW_KIND_RATE || !before->text[id] ||
        !lw_value_parse(id, before->text[id], &old, &ignored) || old.periods == 1)
        return;
    lw_report_caution(
        report,
        "%s was %s, but is read here as a figure for a whole year; add %s if you meant that unit",
        lw_name_of(id), before->text[id], lw_unit_text(id, old.periods).text);
}

void lw_caution_bare_rates(lw_report *report, const lw_spec *before, const lw_spec *changes)
{
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        const char *text = changes->text[id];
        lw_value value;
        lw_error ignored;
        if (lw_is_numeric(id) && !lw_is_empty(text) && !strchr(text, '/') &&
            lw_value_parse(id, text, &value, &ignored) && value.number != 0)
            lw_caution_yearly_rate(report, before, id, value.periods);
    }
}

void lw_caution_breaks_stay(lw_report *report, const lw_spec *inputs, lw_parameters changed)
{
    static const lw_parameter_id pairs[][2] = {{LW_UNIT_COST, LW_PRICE_BREAKS},
                                               {LW_CREDIT_PERIOD, LW_CREDIT_BREAKS}};
    for (size_t i = 0; i < LW_COUNT(pairs); i++) {
        const lw_parameter_id base = pairs[i][0];
        const lw_parameter_id breaks = pairs[i][1];
        if (changed.has[base] && !changed.has[breaks] && !lw_is_empty(inputs->text[breaks]))
            lw_report_caution(report,
                              "%s holds only below the first break, and the breaks (%s) have not "
                              "moved; give %s too, or use sweep, which moves them in proportion",
                              lw_name_of(base), inputs->text[breaks], lw_name_of(breaks));
    }
}

void lw_caution_quotes_prevail(lw_report *report, const lw_offers *offers, lw_parameters changed)
{
    lw_parameters replaced = lw_except(changed, lw_only(LW_SUPPLIER));
    for (size_t i = 0; i < offers->count; i++)
        replaced = lw_common(replaced, offers->items[i].quoted);
    if (!lw_has_any(replaced))
        return;
    char *names = lw_names_of(replaced, ", ");
    lw_report_caution(report,
                      "the suppliers' quotes take the place of %s, so your value is not used; "
                      "import new terms, or set supplier=none",
                      names);
    free(names);
}
