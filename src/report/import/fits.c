#include "report/import/fits.h"

#include "base/memory.h"
#include "report/wording.h"

#include <math.h>
#include <stdlib.h>

static lw_word in_unit(const lw_estimate *estimate, double number, int digits)
{
    lw_word rounded;
    lw_word word;
    lw_format(rounded.text, sizeof rounded.text, "%.*g", digits,
              lw_value_in_unit(estimate->parameter, number, estimate->periods));
    lw_format(word.text, sizeof word.text, "%s%s", lw_precise(strtod(rounded.text, NULL)).text,
              lw_value_unit(estimate->parameter, estimate->periods).text);
    return word;
}

char *lw_summarise_fit(const char *origin, const lw_fit *fit)
{
    const lw_form *form = &fit->forms[fit->chosen];
    lw_text text = {0};
    lw_text_printf(&text, "%s: %s", origin, form->name);
    for (size_t i = 0; i < form->count; i++) {
        const lw_estimate *estimate = &form->estimates[i];
        lw_text_printf(&text, ", %s %s +- %s", lw_name_of(estimate->parameter),
                       in_unit(estimate, estimate->shown_value, 4).text,
                       in_unit(estimate, estimate->shown_error, 2).text);
    }
    return lw_text_take(&text);
}

static const char *meaning_of(const lw_form *form)
{
    static const char *const meanings[][2] = {{"flat", "steady demand"},
                                              {"linear", "demand that falls in a line with price"},
                                              {"power", "demand that falls as a power of price"},
                                              {"constant", "a constant rate of decay"},
                                              {"delayed", "decay that starts after some days"},
                                              {"weibull", "decay that changes with age"}};
    for (size_t i = 0; i < LW_COUNT(meanings); i++)
        if (lw_equal_ignoring_case(form->name, meanings[i][0]))
            return meanings[i][1];
    return form->name;
}

static void put_quality(lw_table *table, const lw_form *form)
{
    if (form->estimates[0].parameter == LW_DECAY)
        lw_put_printf(table, "deviance %.1f on %.0f d.f.", form->misfit, form->freedom);
    else if (isnan(form->r_squared))
        lw_put_printf(table, "scatter %s", in_unit(&form->estimates[0], form->misfit, 3).text);
    else
        lw_put_printf(table, "R2 %.3f, scatter %s", form->r_squared,
                      in_unit(&form->estimates[0], form->misfit, 3).text);
}

static void put_data(lw_table *table, const lw_fit *fit, const lw_form *form,
                     const lw_estimate *estimate)
{
    lw_put_text(table, fit->item);
    lw_put_text(table, form ? form->name : "");
    lw_put_number(table, form == &fit->forms[fit->chosen]);
    lw_put_text(table, form ? lw_name_of(estimate->parameter) : "");
    lw_put_number(table, form ? estimate->value : NAN);
    lw_put_number(table, form ? estimate->error : NAN);
    lw_put_number(table, fit->reference_price);
    lw_put_number(table, form ? form->r_squared : NAN);
    lw_put_number(table, form ? form->misfit : NAN);
    lw_put_number(table, form ? form->freedom : NAN);
    lw_put_number(table, (double)fit->rows);
    lw_put_text(table, lw_worded_in_line(&fit->remarks).text);
}

static void report_fit(lw_report *report, const lw_fit *fit)
{
    static const lw_column columns[] = {{NULL, "fit", LW_AS_TEXT},
                                        {NULL, "parameter", LW_AS_UNBROKEN},
                                        {NULL, "estimate", LW_AS_PRECISE},
                                        {NULL, "std. error", LW_AS_PRECISE},
                                        {NULL, "quality", LW_AS_TEXT}};
    const char *name = lw_or(fit->item, "The data");
    if (fit->form_count == 0) {
        lw_report_say(report, LW_LEAD, "%s: no estimates.", name);
        put_data(report->data, fit, NULL, NULL);
    } else {
        lw_report_say(
            report, LW_LEAD, "%s: %s %s, from %zu %s.", name, meaning_of(&fit->forms[fit->chosen]),
            fit->form_count > 1 ? "fits best (*)" : "is all that can be fitted", fit->rows,
            fit->forms[0].estimates[0].parameter == LW_DEMAND ? "periods" : "rows");
    }
    if (fit->form_count > 0 && fit->prices.low < fit->prices.high)
        lw_report_say(report, LW_PARAGRAPH,
                      "Prices ran from %s to %s, and demand is given at their mean, %s.",
                      lw_unit_price(fit->prices.low).text, lw_unit_price(fit->prices.high).text,
                      lw_unit_price(fit->reference_price).text);
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i < fit->form_count; i++) {
        const lw_form *form = &fit->forms[i];
        for (size_t j = 0; j < form->count; j++) {
            const lw_estimate *estimate = &form->estimates[j];
            lw_put_printf(table, "%s%s",
                          j > 0                          ? ""
                          : lw_equal(form->name, "flat") ? "steady"
                                                         : form->name,
                          j == 0 && i == fit->chosen && fit->form_count > 1 ? " *" : "");
            lw_put_text(table, lw_name_of(estimate->parameter));
            lw_put_text(table, in_unit(estimate, estimate->shown_value, 4).text);
            lw_put_text(table, in_unit(estimate, estimate->shown_error, 2).text);
            if (j == 0)
                put_quality(table, form);
            else
                lw_put_text(table, "");
            put_data(report->data, fit, form, estimate);
        }
    }
    lw_strings remarks = lw_split(lw_worded(&fit->remarks).text, "\n");
    for (size_t i = 0; i < remarks.count; i++)
        *LW_APPEND(report->warnings.items, report->warnings.count) =
            lw_printf("%s%s%s", fit->item, *fit->item ? ": " : "", remarks.items[i]);
    lw_strings_free(&remarks);
}

void lw_report_fits(lw_report *report, const lw_fit *fits, size_t count)
{
    static const lw_column columns[] = {{"item", NULL, LW_AS_TEXT},
                                        {"form", NULL, LW_AS_TEXT},
                                        {"chosen", NULL, LW_AS_FLAG},
                                        {"parameter", NULL, LW_AS_TEXT},
                                        {"estimate", NULL, LW_AS_PRECISE},
                                        {"standard_error", NULL, LW_AS_PRECISE},
                                        {"reference_price", NULL, LW_AS_PRECISE},
                                        {"r_squared", NULL, LW_AS_PRECISE},
                                        {"misfit", NULL, LW_AS_PRECISE},
                                        {"degrees_of_freedom", NULL, LW_AS_WHOLE},
                                        {"rows", NULL, LW_AS_WHOLE},
                                        {"warnings", NULL, LW_AS_TEXT}};
    report->data = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i < count; i++)
        report_fit(report, &fits[i]);
}
