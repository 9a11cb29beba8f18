#include "report/plan/advice.h"

#include "models/registry.h"
#include "report/plan/results.h"
#include "report/wording.h"

#include <math.h>
#include <string.h>

static void add_order(lw_text *text, const lw_result *result)
{
    const double *figure = result->figure;
    lw_text loads = {0};
    if (figure[LW_R_PACKS] > 0 && figure[LW_R_PACKS] != figure[LW_R_ORDER_QTY])
        lw_text_printf(&loads, "%s pack%s", lw_quantity(round(10 * figure[LW_R_PACKS]) / 10).text,
                       lw_plural(figure[LW_R_PACKS]));
    if (figure[LW_R_TRUCKS] > 0)
        lw_text_printf(&loads, "%s%s truck%s", loads.length ? ", " : "",
                       lw_quantity(figure[LW_R_TRUCKS]).text, lw_plural(figure[LW_R_TRUCKS]));
    lw_text_printf(text, "Order %s unit%s", lw_quantity(figure[LW_R_ORDER_QTY]).text,
                   lw_plural(figure[LW_R_ORDER_QTY]));
    if (loads.length)
        lw_text_printf(text, " (%s)", loads.bytes);
    if (*result->supplier)
        lw_text_printf(text, " from %s", result->supplier);
    lw_text_printf(text, " every %s", lw_duration(figure[LW_R_CYCLE]).text);
    if (figure[LW_R_CYCLE] >= 2)
        lw_text_printf(text, " (%s days)", lw_quantity(figure[LW_R_CYCLE] * LW_DAYS_PER_YEAR).text);
    lw_text_free(&loads);
}

static void add_reorder(lw_text *text, const lw_result *result)
{
    const double point = lw_shown_reorder_point(result);
    const double in_transit = result->figure[LW_R_ORDERS_IN_TRANSIT];
    if (point > 0)
        lw_text_printf(text, "; reorder at %s units", lw_quantity(point).text);
    else if (point < 0)
        lw_text_printf(text, "; reorder when %s units are on backorder", lw_quantity(-point).text);
    else
        lw_text_add(text, "; reorder as the stock runs out");
    if (in_transit > 0)
        lw_text_printf(text, ", with %s earlier order%s still on the way",
                       lw_quantity(in_transit).text, lw_plural(in_transit));
    lw_text_add(text, ".");
}

static void add_other_decisions(lw_text *text, const lw_run *run)
{
    const double *figure = run->result.figure;
    if (lw_equal_ignoring_case(run->inputs.text[LW_PRICE], "auto"))
        lw_text_printf(text, "Sell at %s. ", lw_unit_price(figure[LW_R_PRICE]).text);
    if (figure[LW_R_ADS] != 1 || lw_equal_ignoring_case(run->inputs.text[LW_ADS], "auto"))
        lw_text_printf(text, "Advertise at level %s. ", lw_precise(figure[LW_R_ADS]).text);
    const char *discount =
        lw_case_of(&run->result)->pays_early ? ", and take the cash discount" : "";
    if (figure[LW_R_PAY_TIME] > 0)
        lw_text_printf(text, "Pay on day %s after delivery%s. ",
                       lw_quantity(figure[LW_R_PAY_TIME] * LW_DAYS_PER_YEAR).text, discount);
    else if (*discount || run->inputs.text[LW_CREDIT_PERIOD])
        lw_text_printf(text, "Pay on delivery%s. ", discount);
}

void lw_report_decision(lw_report *report, const lw_run *run)
{
    const lw_result *result = &run->result;
    const double *figure = result->figure;
    if (!lw_is_solved(result)) {
        lw_report_say(report, LW_LEAD, "%s: %s.",
                      result->status == LW_INVALID ? "Cannot solve" : "No feasible policy",
                      lw_result_reason(result).text);
        return;
    }
    lw_text text = {0};
    add_order(&text, result);
    add_reorder(&text, result);
    lw_report_say(report, LW_LEAD, "%s", text.bytes);
    lw_text_truncate(&text, 0);
    add_other_decisions(&text, run);
    const bool is_loss = result->is_profit && figure[LW_R_VALUE] < 0;
    lw_report_say(
        report, LW_PARAGRAPH, "%s%s %s a year; with steady demand, waste %s and fill rate %s.%s",
        text.bytes,
        is_loss             ? "LOSS of"
        : result->is_profit ? "Profit"
                            : "Cost",
        lw_money(is_loss ? -figure[LW_R_VALUE] : figure[LW_R_VALUE]).text,
        lw_percent(figure[LW_R_WASTE]).text, lw_percent(figure[LW_R_FILL_RATE]).text,
        result->status == LW_AT_LIMIT ? " A search bound set this policy: read the warning." : "");
    lw_text_free(&text);
}

static void put_exact(lw_table *table, const char *label, double number, const char *remark)
{
    lw_put_text(table, label);
    lw_put_number(table, number);
    lw_put_text(table, remark);
}

/* The papers give times in years. */
static void put_time(lw_table *table, const lw_result *result, const char *label, lw_figure figure)
{
    const double years = result->figure[figure];
    const double days = years * LW_DAYS_PER_YEAR;
    const bool is_in_years = lw_model_of(result)->is_published;
    char remark[96];
    lw_format(remark, sizeof remark, is_in_years ? "years (%s days)" : "days (%s years)",
              (is_in_years ? lw_quantity(days) : lw_precise(years)).text);
    put_exact(table, label, is_in_years ? years : round(100 * days) / 100, remark);
}

static void report_policy(lw_report *report, const lw_result *result)
{
    static const lw_column columns[] = {
        {NULL, "", LW_AS_TEXT}, {NULL, "", LW_AS_PRECISE}, {NULL, "", LW_AS_TEXT}};
    const double *figure = result->figure;
    const bool has_case = lw_is_named_case(result->case_name);
    const bool has_tier = figure[LW_R_TIER] > 1 || lw_model_of(result)->has_numbered_tiers;
    lw_report_say(report, LW_HEADING, "Policy (%s, %s%s%s%s%s)", result->model,
                  lw_status_name(result->status), has_case ? ", case " : "",
                  has_case ? result->case_name : "", has_tier ? ", tier " : "",
                  has_tier ? lw_exact(figure[LW_R_TIER]).text : "");
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    put_exact(table, lw_objective_name(result), figure[LW_R_VALUE], "a year");
    if (result->stop != LW_NOT_SEARCHED && result->status != LW_EVALUATED)
        put_exact(table, "bound", result->bound, lw_proof_in_words(result));
    put_exact(table, "order Q", figure[LW_R_ORDER_QTY], "units");
    put_time(table, result, "cycle T", LW_R_CYCLE);
    if (figure[LW_R_MAX_BACKLOG] > 0) {
        put_time(table, result, "stockout t1", LW_R_STOCKOUT);
        put_exact(table, "most stock S", figure[LW_R_MAX_STOCK], "units");
        put_exact(table, "most backorders R", figure[LW_R_MAX_BACKLOG], "units");
    }
    if (figure[LW_R_PAY_TIME] != figure[LW_R_CREDIT_PERIOD])
        put_time(table, result, "bill paid B", LW_R_PAY_TIME);
    if (figure[LW_R_UNIT_COST] > 0)
        put_exact(table, "unit cost", figure[LW_R_UNIT_COST], "");
    if (figure[LW_R_PRICE] > 0)
        put_exact(table, "price", figure[LW_R_PRICE], "");
}

/* Signed so that the lines add up to the last one, be it a profit or a cost. */
static void report_ledger(lw_report *report, const lw_result *result)
{
    static const lw_column columns[] = {{NULL, "", LW_AS_TEXT}, {NULL, "", LW_AS_MONEY}};
    const double *figure = result->figure;
    lw_report_say(report, LW_HEADING, "Ledger for a year");
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (lw_figure line = LW_R_LEDGER; line < LW_FIGURE_COUNT; line++) {
        if (figure[line] != 0) {
            lw_put_text(table, lw_figure_title(line));
            lw_put_number(table, result->is_profit ? figure[line] : -figure[line]);
        }
    }
    lw_put_printf(table, "= %s", lw_objective_name(result));
    lw_put_number(table, figure[LW_R_VALUE]);
    lw_report_say(report, LW_PARAGRAPH,
                  "Units a year: %s bought, %s sold, %s spoiled; %s lost to shortages.",
                  lw_quantity(figure[LW_R_BOUGHT]).text, lw_quantity(figure[LW_R_SOLD]).text,
                  lw_quantity(figure[LW_R_DECAYED]).text, lw_quantity(figure[LW_R_LOST]).text);
}

void lw_report_advice(lw_report *report, const lw_run *run)
{
    const lw_result *result = &run->result;
    lw_report_decision(report, run);
    lw_report_warn(report, lw_other_warnings(result).text);
    if (result->notes.size)
        lw_report_say(report, LW_HEADING, "Why");
    lw_report_bullets(report, lw_worded(&result->notes).text);
    if (lw_is_solved(result)) {
        report_policy(report, result);
        report_ledger(report, result);
    }
}

static lw_table *add_data_table(lw_report *report, const char *key)
{
    static const lw_column extras[] = {
        {"notes", NULL, LW_AS_TEXT}, {"run", NULL, LW_AS_WHOLE}, {"scope", NULL, LW_AS_TEXT}};
    lw_table *table = lw_report_table(report, key, NULL, 0);
    lw_add_result_columns(table, false);
    lw_table_add_columns(table, extras, LW_COUNT(extras));
    lw_add_proof_columns(table);
    return table;
}

static void put_data(lw_table *table, const lw_run *run, const lw_result *result, const char *scope)
{
    lw_put_result(table, run->name, result);
    lw_put_text(table, lw_worded_in_line(&result->notes).text);
    lw_put_id(table, result == &run->result ? run->id : 0);
    lw_put_text(table, scope);
    lw_put_proof(table, result);
}

static void put_alternatives(lw_report *report, const lw_run *run, const char *key,
                             const char *scope, const lw_alternative *list, size_t count)
{
    lw_table *own = add_data_table(report, key);
    for (size_t i = 0; i < count; i++) {
        put_data(own, run, &list[i].result, scope);
        put_data(report->data, run, &list[i].result, scope);
    }
}

void lw_report_run_data(lw_report *report, const lw_run *run, const lw_alternatives *alternatives)
{
    report->data = report->record = add_data_table(report, NULL);
    put_data(report->data, run, &run->result, "best");
    if (!alternatives)
        return;
    put_alternatives(report, run, "suppliers", "supplier", alternatives->suppliers,
                     alternatives->supplier_count);
    put_alternatives(report, run, "cases", "case", alternatives->cases, alternatives->case_count);
}
