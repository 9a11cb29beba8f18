#include "report/import/imports.h"

#include "base/memory.h"
#include "report/import/reading.h"

#include <math.h>

static void put_summary(lw_report *report, const lw_import_view *view)
{
    static const lw_column columns[] = {
        {"file", NULL, LW_AS_TEXT},       {"imported", NULL, LW_AS_FLAG},
        {"rows", NULL, LW_AS_WHOLE},      {"bad_rows", NULL, LW_AS_WHOLE},
        {"added", NULL, LW_AS_WHOLE},     {"changed", NULL, LW_AS_WHOLE},
        {"unchanged", NULL, LW_AS_WHOLE}, {"encoding", NULL, LW_AS_TEXT},
        {"separator", NULL, LW_AS_TEXT},  {"decimal", NULL, LW_AS_TEXT},
        {"dates", NULL, LW_AS_TEXT},      {"sheet", NULL, LW_AS_TEXT},
        {"import", NULL, LW_AS_WHOLE}};
    const lw_sheet *sheet = view->sheet;
    const lw_change_counts *counts = view->counts;
    const lw_style_names style = lw_name_styles(sheet);
    lw_table *table = report->data = report->record = LW_REPORT_TABLE(report, NULL, columns);
    lw_put_text(table, lw_sheet_name(sheet));
    lw_put_number(table, counts && !view->is_dry_run);
    lw_put_number(table, (double)(view->good_rows + sheet->bad_row_count));
    lw_put_number(table, (double)sheet->bad_row_count);
    lw_put_number(table, counts ? (double)counts->added : NAN);
    lw_put_number(table, counts ? (double)counts->changed : NAN);
    lw_put_number(table, counts ? (double)counts->unchanged : NAN);
    lw_put_text(table, sheet->source->encoding);
    lw_put_text(table, style.separator);
    lw_put_text(table, style.decimal);
    lw_put_text(table, style.dates);
    lw_put_text(table, style.sheet);
    lw_put_id(table, counts ? view->import : 0);
}

void lw_report_import(lw_report *report, const lw_import_view *view)
{
    const lw_change_counts *counts = view->counts;
    if (view->sheet->columns.count == 0)
        return;
    put_summary(report, view);
    if (counts)
        lw_report_say(
            report, LW_LEAD, "%s %ld row%s from %s: %ld %s%s added, %ld changed, %ld unchanged.",
            view->is_dry_run ? "Would import" : "Imported", view->good_rows,
            lw_plural((double)view->good_rows), lw_sheet_name(view->sheet), counts->added,
            view->noun, lw_plural((double)counts->added), counts->changed, counts->unchanged);
    if (counts && view->import != 0)
        lw_report_say(report, LW_PARAGRAPH, "'lotwise undo import %lld' takes it back.",
                      (long long)view->import);
    lw_report_reading(report, view->sheet,
                      !counts            ? LW_READING_FAILED
                      : view->is_dry_run ? LW_READING_IN_FULL
                                         : LW_READING_IN_BRIEF);
    if (!counts || !view->changes || !(view->is_dry_run || counts->changed > 0))
        return;
    const long unlisted = counts->added + counts->changed - (long)view->changes->count;
    for (size_t i = 0; i < view->changes->count; i++)
        lw_report_say(report, LW_BULLET, "%s", view->changes->items[i]);
    if (unlisted > 0)
        lw_report_say(report, LW_BULLET, "and %ld more", unlisted);
}

void lw_report_names(lw_report *report, const char *what, const lw_some_names *names)
{
    lw_text list = {0};
    for (size_t i = 0; i < names->first.count; i++)
        lw_text_join(&list, ", ", names->first.items[i]);
    if (names->count > (long)names->first.count)
        lw_text_printf(&list, ", and %ld more", names->count - (long)names->first.count);
    if (names->count > 0)
        lw_report_say(report, LW_PARAGRAPH, "%s: %s.", what, list.bytes);
    lw_text_free(&list);
}

void lw_report_quote_findings(lw_report *report, const lw_quote_findings *findings)
{
    lw_report_names(report, "Items that no scenario has", &findings->unknown_items);
    lw_report_names(report, "New suppliers", &findings->new_suppliers);
    for (size_t i = 0; i < findings->unsized_trucks.first.count; i++)
        lw_report_caution(report,
                          "%s has a truck_cost with no truck_capacity, and cannot be solved unless "
                          "the scenario gives one; add that column",
                          findings->unsized_trucks.first.items[i]);
    for (size_t i = 0; i < findings->rising_count; i++) {
        const lw_rising_price *price = &findings->rising[i];
        lw_report_caution(report,
                          "line %ld: the price of %s from %s rises with quantity, from %g to %g",
                          price->line, price->item, price->supplier, price->from, price->to);
    }
}
