#include "report/plan/plans.h"

#include "analysis/comparison.h"
#include "base/memory.h"
#include "base/names.h"
#include "models/registry.h"
#include "report/plan/results.h"
#include "report/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Goods and freight, from the units rather than the ledger, which in some models omits purchases.
 */
static double spend_of(const double *figure)
{
    return figure[LW_R_BOUGHT] * figure[LW_R_UNIT_COST] - figure[LW_R_LEDGER + LW_LINE_FREIGHT];
}

static double order_value_of(const double *figure)
{
    return figure[LW_R_ORDER_QTY] * figure[LW_R_UNIT_COST];
}

static double waste_of(const double *figure)
{
    return figure[LW_R_DECAYED] * figure[LW_R_UNIT_COST];
}

static void add_change(lw_text *text, const char *what, const char *before, const char *after)
{
    if (!lw_equal(before, after))
        lw_text_printf(text, "%s%s %s -> %s", text->length ? ", " : "", what, lw_or(before, "none"),
                       lw_or(after, "none"));
}

/* Only differences that show in the printed figures count. */
static char *describe_change(const lw_run *run, const lw_run *previous)
{
    const lw_result *before = &previous->result;
    const lw_result *after = &run->result;
    const double *was = before->figure;
    const double *is = after->figure;
    lw_text text = {0};
    if (previous->id == 0)
        return lw_copy("new");
    add_change(&text, "status", lw_status_name(before->status), lw_status_name(after->status));
    if (!lw_is_solved(before) || !lw_is_solved(after))
        return lw_text_take(&text);
    add_change(&text, "supplier", before->supplier, after->supplier);
    add_change(&text, "order", lw_quantity(was[LW_R_ORDER_QTY]).text,
               lw_quantity(is[LW_R_ORDER_QTY]).text);
    add_change(&text, "unit cost", lw_unit_price(was[LW_R_UNIT_COST]).text,
               lw_unit_price(is[LW_R_UNIT_COST]).text);
    if (was[LW_R_PRICE] > 0 && is[LW_R_PRICE] > 0)
        add_change(&text, "price", lw_unit_price(was[LW_R_PRICE]).text,
                   lw_unit_price(is[LW_R_PRICE]).text);
    add_change(&text, "model", before->model, after->model);
    if (lw_are_comparable(before, after))
        add_change(&text, lw_objective_name(after), lw_money(was[LW_R_VALUE]).text,
                   lw_money(is[LW_R_VALUE]).text);
    return lw_text_take(&text);
}

void lw_add_plan_columns(lw_table *table)
{
    static const lw_column extras[] = {{"spend", NULL, LW_AS_MONEY},
                                       {"waste_cost", NULL, LW_AS_MONEY},
                                       {"change", NULL, LW_AS_TEXT},
                                       {"run", NULL, LW_AS_WHOLE},
                                       {"delivery_interval", NULL, LW_AS_DURATION},
                                       {"budget_gain", NULL, LW_AS_MONEY},
                                       {"order_value", NULL, LW_AS_MONEY}};
    lw_add_result_columns(table, false);
    lw_table_add_columns(table, extras, LW_COUNT(extras));
    lw_add_proof_columns(table);
}

void lw_put_plan_item(lw_table *table, const lw_plan *plan, const lw_run *run,
                      const lw_run *previous, double interval)
{
    char *change = describe_change(run, previous);
    lw_put_result(table, run->name, &run->result);
    lw_put_number(table, spend_of(run->result.figure));
    lw_put_number(table, waste_of(run->result.figure));
    lw_put_text(table, change);
    lw_put_id(table, run->id);
    lw_put_number(table, interval);
    lw_put_number(table, plan->budget_gain);
    lw_put_number(table, order_value_of(run->result.figure));
    lw_put_proof(table, &run->result);
    free(change);
}

static lw_plan_section *section_of(lw_plan_view *view, const char *supplier)
{
    static const lw_column columns[] = {
        {NULL, "item", LW_AS_TEXT},        {NULL, "order", LW_AS_QUANTITY},
        {NULL, "packs", LW_AS_QUANTITY},   {NULL, "unit cost", LW_AS_UNIT_PRICE},
        {NULL, "value", LW_AS_MONEY},      {NULL, "every", LW_AS_DURATION},
        {NULL, "reorder", LW_AS_QUANTITY}, {NULL, "spend", LW_AS_MONEY},
        {NULL, "profit", LW_AS_MONEY},     {NULL, "waste", LW_AS_SHARE}};
    enum {
        UNIT_COST = 3,
        SPEND = 7
    };
    const size_t number = lw_name_number(&view->suppliers, supplier);
    if (number < view->section_count)
        return &view->sections[number];
    lw_plan_section *section = LW_APPEND(view->sections, view->section_count);
    section->supplier = lw_copy(supplier);
    section->key = lw_name_key(supplier);
    lw_table_add_columns(&section->table, columns, LW_COUNT(columns));
    section->table.optional = 1U << UNIT_COST | 1U << SPEND;
    return section;
}

static void add_to(lw_plan_totals *totals, const lw_result *result)
{
    totals->items++;
    totals->unpriced += !result->is_profit;
    totals->spend += spend_of(result->figure);
    totals->profit += result->is_profit ? result->figure[LW_R_VALUE] : 0;
    totals->waste += waste_of(result->figure);
}

static void add_solved(lw_plan_view *view, const lw_run *run)
{
    const lw_result *result = &run->result;
    const double *figure = result->figure;
    lw_plan_section *section = section_of(view, result->supplier);
    lw_table *table = &section->table;
    lw_put_printf(table, "%s%s", run->name, result->warnings.size ? " (!)" : "");
    lw_put_number(table, figure[LW_R_ORDER_QTY]);
    lw_put_number(table, figure[LW_R_PACKS] > 0 ? round(10 * figure[LW_R_PACKS]) / 10 : NAN);
    lw_put_number(table, figure[LW_R_UNIT_COST]);
    lw_put_number(table, order_value_of(figure));
    lw_put_number(table, figure[LW_R_CYCLE]);
    if (figure[LW_R_ORDERS_IN_TRANSIT] > 0)
        lw_put_printf(table, "%s +%s", lw_quantity(lw_shown_reorder_point(result)).text,
                      lw_quantity(figure[LW_R_ORDERS_IN_TRANSIT]).text);
    else
        lw_put_number(table, lw_shown_reorder_point(result));
    lw_put_number(table, spend_of(figure));
    lw_put_number(table, result->is_profit ? figure[LW_R_VALUE] : NAN);
    lw_put_number(table, figure[LW_R_WASTE]);
    add_to(&section->totals, result);
    add_to(&view->of_all, result);
    view->has_orders_in_transit |= figure[LW_R_ORDERS_IN_TRANSIT] > 0;
}

static const lw_column paper_columns[] = {{NULL, "example", LW_AS_TEXT},
                                          {NULL, "order", LW_AS_QUANTITY},
                                          {NULL, "every", LW_AS_DURATION},
                                          {NULL, "its own", LW_AS_TEXT},
                                          {NULL, "a year", LW_AS_MONEY}};

static void add_paper(lw_table *table, const lw_run *run)
{
    if (table->column_count == 0)
        lw_table_add_columns(table, paper_columns, LW_COUNT(paper_columns));
    lw_put_printf(table, "%s%s", run->name, run->result.warnings.size ? " (!)" : "");
    lw_put_number(table, run->result.figure[LW_R_ORDER_QTY]);
    lw_put_number(table, run->result.figure[LW_R_CYCLE]);
    lw_put_text(table, lw_objective_name(&run->result));
    lw_put_number(table, run->result.figure[LW_R_VALUE]);
}

static void add_unsolved(lw_table *table, const lw_run *run)
{
    static const lw_column columns[] = {{NULL, "", LW_AS_TEXT}, {NULL, "", LW_AS_TEXT}};
    if (table->column_count == 0)
        lw_table_add_columns(table, columns, LW_COUNT(columns));
    lw_put_text(table, run->name);
    lw_put_printf(table, "%s: %s", lw_status_name(run->result.status),
                  lw_result_reason(&run->result).text);
}

static void pass_on_warnings(lw_plan_view *view, const lw_run *run)
{
    lw_strings lines = lw_split(lw_other_warnings(&run->result).text, "\n");
    for (size_t i = 0; i < lines.count; i++) {
        char *line = lw_printf("%s: %s", run->name, lines.items[i]);
        if (view->warning_count++ < LW_PLAN_REMARKS)
            lw_strings_add(&view->warnings, line);
        free(line);
    }
    lw_strings_free(&lines);
}

void lw_plan_view_add(lw_plan_view *view, const lw_run *run, const lw_run *previous)
{
    const lw_result *result = &run->result;
    const bool is_published = lw_is_solved(result) && lw_model_of(result)->is_published;
    if (is_published && !*result->supplier)
        add_paper(&view->papers, run);
    else if (lw_is_solved(result))
        add_solved(view, run);
    else
        add_unsolved(&view->unsolved, run);
    if (result->warnings.size > 0)
        pass_on_warnings(view, run);
    view->item_count++;
    view->proved_count += result->stop == LW_PROVED;
    view->published_count += is_published && *result->supplier;

    char *change = describe_change(run, previous);
    view->compared_count += previous->id != 0;
    if (*change && view->change_count++ < LW_PLAN_REMARKS)
        *LW_APPEND(view->changes.items, view->changes.count) =
            lw_printf("%s: %s", run->name, change);
    free(change);
}

/* By name, with the scenarios' own terms last. */
static int compare_sections(const void *left, const void *right)
{
    const char *keys[] = {((const lw_plan_section *)left)->key,
                          ((const lw_plan_section *)right)->key};
    return *keys[0] && *keys[1] ? strcmp(keys[0], keys[1]) : !*keys[0] - !*keys[1];
}

static void add_total(lw_table *table, const lw_plan_totals *totals)
{
    lw_put_text(table, "total");
    for (int i = 0; i < 6; i++)
        lw_put_text(table, "");
    lw_put_number(table, totals->spend);
    lw_put_number(table, totals->unpriced < totals->items ? totals->profit : NAN);
    lw_put_number(table, totals->waste / totals->spend);
}

static void move_table(lw_table *table, lw_report *report)
{
    *lw_report_table(report, NULL, NULL, 0) = *table;
    *table = (lw_table){0};
}

static void report_sections(lw_plan_view *view, lw_report *report)
{
    if (view->section_count > 1)
        qsort(view->sections, view->section_count, sizeof *view->sections, compare_sections);
    for (size_t i = 0; i < view->section_count; i++) {
        lw_plan_section *section = &view->sections[i];
        lw_report_say(report, LW_HEADING, "%s",
                      lw_or(section->supplier, "No supplier (the scenario's own terms)"));
        if (section->rhythm)
            lw_report_say(report, LW_PARAGRAPH, "%s", section->rhythm);
        if (section->totals.items > 1)
            add_total(&section->table, &section->totals);
        move_table(&section->table, report);
    }
}

static void report_totals(const lw_plan_view *view, const lw_plan *plan, lw_report *report)
{
    const lw_plan_totals *totals = &view->of_all;
    lw_report_say(report, LW_LEAD,
                  "Total for %ld item%s: spend %s, profit %s, waste %s (%s of spend).",
                  totals->items, lw_plural((double)totals->items), lw_money(totals->spend).text,
                  lw_money(totals->profit).text, lw_money(totals->waste).text,
                  lw_percent(totals->spend > 0 ? totals->waste / totals->spend : 0).text);
    lw_report_say(report, LW_PARAGRAPH,
                  "Profit and waste assume steady demand, all of it served; 'lotwise simulate' "
                  "shows what varying demand does.");
    if (*plan->note)
        lw_report_say(report, LW_PARAGRAPH, "%s", plan->note);
    if (totals->unpriced > 0)
        lw_report_say(report, LW_PARAGRAPH,
                      "The profit leaves out %ld item%s that only minimise cost.", totals->unpriced,
                      lw_plural((double)totals->unpriced));
    if (view->has_orders_in_transit)
        lw_report_say(report, LW_PARAGRAPH,
                      "A reorder point such as \"40 +1\" means 40 in stock, with 1 earlier order "
                      "still on the way.");
}

static void report_changes(const lw_plan_view *view, lw_report *report)
{
    lw_report_say(report, LW_HEADING,
                  view->change_count || view->dropped.count
                      ? "Changed since the last plan"
                      : "Nothing has changed since the last plan.");
    for (size_t i = 0; i < view->changes.count; i++)
        lw_report_say(report, LW_BULLET, "%s", view->changes.items[i]);
    if (view->change_count > LW_PLAN_REMARKS)
        lw_report_say(report, LW_BULLET, "and %ld more, which the CSV form lists",
                      view->change_count - LW_PLAN_REMARKS);
    for (size_t i = 0; i < view->dropped.count; i++)
        lw_report_say(report, LW_BULLET, "%s: no longer planned", view->dropped.items[i]);
}

void lw_plan_view_finish(lw_plan_view *view, const lw_plan *plan, lw_report *report)
{
    lw_report_say(report, LW_LEAD,
                  "Purchase plan %lld%s%s, on the terms of %s. Spend and profit are a year's.",
                  (long long)plan->id, *plan->tag ? " for " : "", plan->tag, plan->terms_date.text);
    for (size_t i = 0; i < view->warnings.count; i++)
        lw_strings_add(&report->warnings, view->warnings.items[i]);
    report_sections(view, report);
    if (view->unsolved.column_count > 0) {
        lw_report_say(report, LW_HEADING, "No policy");
        move_table(&view->unsolved, report);
    }
    if (view->of_all.items > 0 || view->papers.column_count == 0)
        report_totals(view, plan, report);
    if (view->papers.column_count > 0) {
        lw_report_say(report, LW_HEADING,
                      "The papers' models, which keep other books and are in no total");
        move_table(&view->papers, report);
    }
    if (plan->was_proved)
        lw_report_say(report, LW_PARAGRAPH,
                      "The answer is proved for %ld of %ld item%s%s. The CSV form has each bound.",
                      view->proved_count, view->item_count, lw_plural((double)view->item_count),
                      *plan->note ? "; those chosen together have no proof" : "");
    if (view->published_count > 0)
        lw_report_caution(report,
                          "the totals include %ld scenario%s of the papers' models, whose books "
                          "differ; if you do not buy those, plan with --tag or remove them",
                          view->published_count, lw_plural((double)view->published_count));
    if (view->compared_count > 0 || view->dropped.count > 0)
        report_changes(view, report);
    if (view->warning_count > LW_PLAN_REMARKS)
        lw_report_warn(report, "there are more warnings, which the CSV form lists");
    lw_plan_view_free(view);
}

void lw_plan_view_free(lw_plan_view *view)
{
    for (size_t i = 0; i < view->section_count; i++) {
        lw_plan_section *section = &view->sections[i];
        free(section->supplier);
        free(section->key);
        free(section->rhythm);
        lw_table_free(&section->table);
    }
    free(view->sections);
    lw_name_index_free(&view->suppliers);
    lw_table_free(&view->papers);
    lw_table_free(&view->unsolved);
    lw_strings_free(&view->changes);
    lw_strings_free(&view->warnings);
    lw_strings_free(&view->dropped);
    *view = (lw_plan_view){0};
}
