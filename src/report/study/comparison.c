#include "report/study/comparison.h"

#include "base/memory.h"
#include "output/bars.h"
#include "report/plan/results.h"
#include "report/wording.h"

#include <math.h>
#include <stdlib.h>

/* One table with a column for each entry. A difference also has a column for the change, and
 * is data itself. */
typedef struct {
    const lw_comparison *comparison;
    bool is_difference;
    lw_table *table;
    const char *section;
    const char *pending_title; /* shown once the section has a row */
} side_by_side;

static side_by_side start_table(lw_report *report, const lw_comparison *comparison,
                                bool is_difference)
{
    static const lw_column leading[] = {{"section", NULL, LW_AS_TEXT},
                                        {"field", NULL, LW_AS_TEXT},
                                        {NULL, "", LW_AS_UNBROKEN},
                                        {NULL, "", LW_AS_UNBROKEN}};
    side_by_side view = {comparison, is_difference, LW_REPORT_TABLE(report, NULL, leading), NULL,
                         NULL};
    for (size_t i = 0; i < comparison->count; i++)
        lw_table_add_column(view.table, i == 0 ? "before" : "after", comparison->entries[i].label,
                            LW_AS_MIXED);
    if (is_difference)
        lw_table_add_column(view.table, "change", "change", LW_AS_PRECISE);
    return view;
}

static void start_section(side_by_side *view, const char *section, const char *title)
{
    view->section = section;
    view->pending_title = title;
}

static void start_row(side_by_side *view, const char *field, const char *title)
{
    lw_put_text(view->table, view->section);
    lw_put_text(view->table, field);
    lw_put_text(view->table, view->pending_title);
    lw_put_text(view->table, title);
    view->pending_title = NULL;
}

static void put_inputs(side_by_side *view)
{
    const lw_comparison *comparison = view->comparison;
    lw_parameters different = {0};
    for (size_t i = 1; i < comparison->count; i++)
        different = lw_either(different, lw_spec_differences(&comparison->entries[0].inputs,
                                                             &comparison->entries[i].inputs));
    start_section(view, "input", "Inputs");
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (!different.has[id])
            continue;
        start_row(view, lw_name_of(id), lw_name_of(id));
        for (size_t i = 0; i < comparison->count; i++)
            lw_put_text(view->table, comparison->entries[i].inputs.text[id]);
        if (view->is_difference)
            lw_put_text(view->table, "");
    }
}

static const char *status_of(const lw_result *result)
{
    return lw_status_name(result->status);
}

static const char *case_of(const lw_result *result)
{
    return result->case_name;
}

static void put_words(side_by_side *view, const char *field, const char *(*word)(const lw_result *))
{
    const lw_comparison *comparison = view->comparison;
    bool differs = false;
    for (size_t i = 1; i < comparison->count; i++)
        differs |=
            !lw_equal(word(&comparison->entries[i].result), word(&comparison->entries[0].result));
    if (!differs)
        return;
    start_row(view, field, field);
    for (size_t i = 0; i < comparison->count; i++)
        lw_put_text(view->table, word(&comparison->entries[i].result));
    if (view->is_difference)
        lw_put_text(view->table, "");
}

/* For the objective, `kind` picks the profits or the costs. */
static double figure_of(const lw_result *result, lw_figure figure, const char *kind)
{
    return kind && !lw_equal(kind, lw_objective_name(result)) ? NAN : result->figure[figure];
}

static void put_figure(side_by_side *view, lw_figure figure, const char *kind, bool is_main)
{
    const lw_comparison *comparison = view->comparison;
    const lw_result *first = &comparison->entries[0].result;
    const lw_result *last = &comparison->entries[comparison->count - 1].result;
    bool is_used = false;
    bool differs = false;
    for (size_t i = 0; i < comparison->count; i++) {
        const double number = figure_of(&comparison->entries[i].result, figure, kind);
        const double reference = figure_of(first, figure, kind);
        is_used |= fabs(number) > 0;
        differs |=
            isnan(number) != isnan(reference) || fabs(number - reference) > 1e-9 * fabs(number);
    }
    if (!is_used || !(differs || (is_main && (kind || !view->is_difference))))
        return;
    const lw_style style = lw_figure_style(figure);
    start_row(view, lw_or(kind, lw_figure_name(figure)), lw_or(kind, lw_figure_title(figure)));
    for (size_t i = 0; i < comparison->count; i++)
        lw_put_styled(view->table, figure_of(&comparison->entries[i].result, figure, kind), style);
    if (view->is_difference)
        lw_put_change(view->table,
                      kind && !lw_are_comparable(first, last)
                          ? NAN
                          : last->figure[figure] - first->figure[figure],
                      style);
}

static void put_results(side_by_side *view)
{
    static const lw_figure others[] = {LW_R_MAX_BACKLOG,   LW_R_PRICE,    LW_R_ADS,
                                       LW_R_UNIT_COST,     LW_R_PAY_TIME, LW_R_TRUCKS,
                                       LW_R_REORDER_POINT, LW_R_WASTE,    LW_R_FILL_RATE};
    start_section(view, "policy", "Policy");
    put_words(view, "status", status_of);
    put_figure(view, LW_R_ORDER_QTY, NULL, true);
    put_figure(view, LW_R_CYCLE, NULL, true);
    for (size_t i = 0; i < LW_COUNT(others); i++)
        put_figure(view, others[i], NULL, false);
    put_words(view, "case", case_of);
    start_section(view, "ledger", "A year");
    for (lw_figure line = LW_R_LEDGER; line < LW_FIGURE_COUNT; line++)
        put_figure(view, line, NULL, true);
    start_section(view, "objective", "Result");
    put_figure(view, LW_R_VALUE, "profit", true);
    put_figure(view, LW_R_VALUE, "cost", true);
}

static void remark_on(lw_report *report, const lw_comparison *comparison, const lw_compared *entry)
{
    lw_text text = {0};
    lw_text_add(&text, lw_or(lw_worded_in_line(&entry->remarks).text, "takes every input"));
    if (entry->result.status == LW_AT_LIMIT)
        lw_text_add(&text, "; a search bound sets its policy");
    if (!lw_is_solved(&entry->result))
        lw_text_printf(&text, "; no policy: %s", lw_result_reason(&entry->result).text);
    if (entry->breach.size > 0)
        lw_text_printf(&text, ". It breaks a limit under %s: %s", comparison->judge,
                       lw_first_worded(&entry->breach).text);
    lw_report_say(report, LW_BULLET, "%s: %s.", entry->label, text.bytes);
    lw_text_free(&text);
}

static void report_remarks(lw_report *report, const lw_comparison *comparison)
{
    long warning_count = 0;
    for (const lw_compared *entry = comparison->entries;
         entry < comparison->entries + comparison->count; entry++) {
        remark_on(report, comparison, entry);
        lw_report_item_warnings(report, entry->label, lw_other_warnings(&entry->result).text,
                                &warning_count);
    }
    lw_report_more_warnings(report, warning_count);
}

static bool is_mixed(const lw_comparison *comparison)
{
    for (size_t i = 1; i < comparison->count; i++)
        if (!lw_are_comparable(&comparison->entries[0].result, &comparison->entries[i].result))
            return true;
    return false;
}

static void caution_if_unlike(lw_report *report, const lw_comparison *comparison)
{
    if (is_mixed(comparison))
        lw_report_say(
            report, LW_PARAGRAPH, "These count different things, so they cannot be ranked%s.",
            comparison->judge ? "" : "; price their policies under one scenario to do that");
}

static double given_up(const lw_comparison *comparison, const lw_compared *entry)
{
    const double loss = lw_result_gain(&comparison->judge_optimum) - lw_result_gain(&entry->judged);
    return fabs(loss) <= 1e-9 * fabs(comparison->judge_optimum.figure[LW_R_VALUE]) ? 0 : loss;
}

/* What is nearest to a policy that only a search bound stopped says nothing of that policy. */
static bool is_unbounded(const lw_compared *entry)
{
    return entry->result.status == LW_AT_LIMIT && entry->breach.size > 0;
}

static void report_judgement(lw_report *report, const lw_comparison *comparison)
{
    const lw_result *optimum = &comparison->judge_optimum;
    const lw_column columns[] = {{NULL, "policy of", LW_AS_TEXT},
                                 {NULL, "order", LW_AS_QUANTITY},
                                 {NULL, lw_objective_name(optimum), LW_AS_MONEY},
                                 {NULL, "gives up", LW_AS_MONEY},
                                 {NULL, "", LW_AS_TEXT}};
    lw_report_say(report, LW_HEADING, "Each policy under %s (best: %s units, %s %s)",
                  comparison->judge, lw_quantity(optimum->figure[LW_R_ORDER_QTY]).text,
                  lw_objective_name(optimum), lw_money(optimum->figure[LW_R_VALUE]).text);
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i < comparison->count; i++) {
        const lw_compared *entry = &comparison->entries[i];
        lw_put_text(table, entry->label);
        const double hidden = is_unbounded(entry) ? NAN : 0;
        lw_put_number(table, hidden + entry->judged.figure[LW_R_ORDER_QTY]);
        lw_put_number(table, hidden + entry->judged.figure[LW_R_VALUE]);
        lw_put_number(table, hidden + given_up(comparison, entry));
        lw_put_text(table, is_unbounded(entry)            ? "no finite policy"
                           : entry->breach.size > 0       ? "nearest feasible"
                           : lw_is_solved(&entry->result) ? ""
                                                          : "no policy");
    }
}

/* Of what can be ranked; failing that, of the orders. */
static void report_chart(lw_report *report, const lw_comparison *comparison)
{
    double *values = lw_allocate(comparison->count, sizeof *values);
    lw_bars bars = {"Order size", "units", LW_AS_QUANTITY, .values = values};
    if (comparison->judge)
        bars = (lw_bars){"What each policy gives up", "a year", LW_AS_MONEY, .values = values};
    else if (!is_mixed(comparison))
        bars = (lw_bars){comparison->entries[0].result.is_profit ? "Profit" : "Cost", "a year",
                         LW_AS_MONEY, .values = values};
    for (size_t i = 0; i < comparison->count; i++) {
        const lw_compared *entry = &comparison->entries[i];
        lw_strings_add(&bars.labels, entry->label);
        values[i] =
            !lw_is_solved(&entry->result) || is_unbounded(entry) ? NAN
            : comparison->judge
                ? given_up(comparison, entry)
                : entry->result.figure[bars.style == LW_AS_MONEY ? LW_R_VALUE : LW_R_ORDER_QTY];
        values[i] = isfinite(values[i]) ? values[i] : NAN;
    }
    lw_report_bars(report, &bars);
    lw_strings_free(&bars.labels);
    free(values);
}

static void report_data(lw_report *report, const lw_comparison *comparison)
{
    static const lw_column extras[] = {{"remarks", NULL, LW_AS_TEXT},
                                       {"under", NULL, LW_AS_TEXT},
                                       {"under_objective", NULL, LW_AS_TEXT},
                                       {"under_value", NULL, LW_AS_MONEY},
                                       {"under_order_qty", NULL, LW_AS_QUANTITY},
                                       {"gives_up", NULL, LW_AS_MONEY},
                                       {"breaks_limit", NULL, LW_AS_TEXT}};
    lw_table *table = report->data = lw_report_table(report, NULL, NULL, 0);
    lw_add_result_columns(table, false);
    lw_table_add_columns(table, extras, LW_COUNT(extras));
    lw_add_proof_columns(table);
    for (size_t i = 0; i < comparison->count; i++) {
        const lw_compared *entry = &comparison->entries[i];
        lw_put_result(table, entry->label, &entry->result);
        lw_put_text(table, lw_worded_in_line(&entry->remarks).text);
        lw_put_text(table, comparison->judge);
        lw_put_text(table, lw_objective_name(&entry->judged));
        lw_put_number(table, entry->judged.figure[LW_R_VALUE]);
        lw_put_number(table, entry->judged.figure[LW_R_ORDER_QTY]);
        lw_put_number(table, comparison->judge ? given_up(comparison, entry) : NAN);
        lw_put_text(table, lw_first_worded(&entry->breach).text);
        lw_put_proof(table, &entry->result);
    }
}

/* Six models side by side would not fit a screen, and their ledgers are not alike anyway. */
static void report_models(lw_report *report, const lw_comparison *comparison)
{
    static const lw_column columns[] = {
        {NULL, "model", LW_AS_TEXT},     {NULL, "order", LW_AS_QUANTITY},
        {NULL, "every", LW_AS_DURATION}, {NULL, "backorders", LW_AS_QUANTITY},
        {NULL, "its own", LW_AS_TEXT},   {NULL, "a year", LW_AS_MONEY}};
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i < comparison->count; i++) {
        const lw_result *result = &comparison->entries[i].result;
        lw_put_text(table, result->model);
        const bool is_telling = lw_is_solved(result) && result->status != LW_AT_LIMIT;
        lw_put_number(table, is_telling ? result->figure[LW_R_ORDER_QTY] : NAN);
        lw_put_number(table, is_telling ? result->figure[LW_R_CYCLE] : NAN);
        lw_put_number(table, is_telling ? result->figure[LW_R_MAX_BACKLOG] : NAN);
        lw_put_text(table, is_telling ? lw_objective_name(result) : status_of(result));
        lw_put_number(table, is_telling ? result->figure[LW_R_VALUE] : NAN);
    }
}

void lw_report_comparison(lw_report *report, const lw_comparison *comparison)
{
    if (comparison->is_across_models) {
        report_models(report, comparison);
    } else {
        side_by_side view = start_table(report, comparison, false);
        put_inputs(&view);
        put_results(&view);
    }
    caution_if_unlike(report, comparison);
    if (comparison->judge)
        report_judgement(report, comparison);
    report_chart(report, comparison);
    report_remarks(report, comparison);
    report_data(report, comparison);
}

void lw_report_difference(lw_report *report, const lw_comparison *comparison)
{
    side_by_side view = start_table(report, comparison, true);
    report->data = view.table;
    put_inputs(&view);
    const bool inputs_differ = lw_table_rows(view.table) > 0;
    put_results(&view);
    caution_if_unlike(report, comparison);
    report_remarks(report, comparison);
    if (!inputs_differ)
        lw_report_say(report, LW_PARAGRAPH, "The inputs are the same.");
}
