#include "report/catalogue/scenarios.h"

#include "base/date.h"
#include "models/registry.h"
#include "report/plan/advice.h"
#include "report/plan/results.h"

#include <stdlib.h>

const char *lw_run_state(const lw_run *latest, bool is_outdated)
{
    if (latest->id == 0)
        return "unsolved";
    return is_outdated ? "outdated" : lw_status_name(latest->result.status);
}

void lw_add_list_columns(lw_table *table)
{
    static const lw_column columns[] = {
        {"name", "name", LW_AS_TEXT},
        {"model", "model", LW_AS_TEXT},
        {"revision", NULL, LW_AS_WHOLE},
        {"status", NULL, LW_AS_TEXT},
        {NULL, "status", LW_AS_TEXT},
        {"outdated", NULL, LW_AS_FLAG},
        {"order_qty", "order", LW_AS_QUANTITY},
        {"cycle", "every", LW_AS_DURATION},
        {"objective", NULL, LW_AS_TEXT},
        {"value", NULL, LW_AS_MONEY},
        {NULL, "profit a year", LW_AS_MONEY},
        {"supplier", "supplier", LW_AS_TEXT},
        {"tags", "tags", LW_AS_TEXT},
        {"note", NULL, LW_AS_TEXT},
        {"run", NULL, LW_AS_WHOLE},
        {"solved_at", NULL, LW_AS_TIME},
    };
    enum {
        MODEL = 1
    };
    lw_table_add_columns(table, columns, LW_COUNT(columns));
    table->optional = 1U << MODEL;
}

void lw_put_list_entry(lw_table *table, const lw_scenario *scenario, const lw_run *latest,
                       bool is_outdated)
{
    const lw_result *result = &latest->result;
    lw_put_text(table, scenario->name);
    lw_put_text(table, lw_model_name(&scenario->spec));
    lw_put_number(table, scenario->revision);
    lw_put_text(table, lw_run_state(latest, false));
    lw_put_text(table, lw_run_state(latest, is_outdated));
    lw_put_number(table, is_outdated);
    lw_put_number(table, result->figure[LW_R_ORDER_QTY]);
    lw_put_number(table, result->figure[LW_R_CYCLE]);
    lw_put_text(table, lw_is_solved(result) ? lw_objective_name(result) : "");
    lw_put_number(table, result->figure[LW_R_VALUE]);
    if (lw_is_solved(result) && !result->is_profit)
        lw_put_printf(table, "cost %s", lw_money(result->figure[LW_R_VALUE]).text);
    else
        lw_put_number(table, result->figure[LW_R_VALUE]);
    lw_put_text(table, result->supplier);
    lw_put_text(table, scenario->tags);
    lw_put_text(table, scenario->note);
    lw_put_id(table, latest->id);
    lw_put_text(table, latest->stamp.time);
}

char *lw_describe_overrides(const lw_run *run)
{
    lw_text text = {0};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (run->overridden.has[id]) {
            lw_text_join(&text, " ", lw_name_of(id));
            lw_text_printf(&text, "=%s", lw_or(run->inputs.text[id], ""));
        }
    }
    return lw_text_take(&text);
}

/* CSV has one table, so there every fact is a row: section, field, value, source. */
static void put_fact(lw_table *facts, const char *section, const char *field, const lw_cell *value,
                     const char *source)
{
    lw_put_text(facts, section);
    lw_put_text(facts, field);
    if (value->text)
        lw_put_text(facts, value->text);
    else
        lw_put_styled(facts, value->number, value->style);
    lw_put_text(facts, source);
}

static void put_facts(lw_table *facts, const char *section, const lw_table *table)
{
    for (size_t i = 0; lw_table_rows(table) > 0 && i < table->column_count; i++)
        if (table->columns[i].key)
            put_fact(facts, section, table->columns[i].key, &table->cells[i], "");
}

lw_table *lw_report_inputs(lw_report *report, const lw_scenario_view *view)
{
    static const lw_column columns[] = {{"parameter", "parameter", LW_AS_TEXT},
                                        {"value", "value", LW_AS_TYPED},
                                        {"source", "from", LW_AS_TEXT}};
    lw_report_say(report, LW_HEADING, "Inputs");
    lw_table *table = LW_REPORT_TABLE(report, "inputs", columns);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (!view->inputs->text[id])
            continue;
        lw_put_text(table, lw_name_of(id));
        lw_put_text(table, view->inputs->text[id]);
        const char *own = view->scenario->spec.text[id];
        if (view->quoted.has[id])
            lw_put_printf(table, "quote from %s%s%s", view->inputs->text[LW_SUPPLIER],
                          own ? ", over the scenario's " : "", lw_or(own, ""));
        else
            lw_put_text(table, view->overridden.has[id]                      ? "command line"
                               : own                                         ? "scenario"
                               : id == LW_DEMAND || id == LW_REFERENCE_PRICE ? "sales"
                                                                             : "defaults");
    }
    return table;
}

static void report_runs(lw_report *report, const lw_scenario_view *view)
{
    static const lw_column columns[] = {
        {"run", "run", LW_AS_WHOLE},
        {"revision", "rev", LW_AS_WHOLE},
        {"time", "when", LW_AS_TIME},
        {"user", "who", LW_AS_TEXT},
        {"status", NULL, LW_AS_TEXT},
        {"order_qty", "order", LW_AS_QUANTITY},
        {"cycle", "every", LW_AS_DURATION},
        {"objective", NULL, LW_AS_TEXT},
        {NULL, "", LW_AS_TEXT},
        {"value", "a year", LW_AS_PRECISE},
        {"supplier", NULL, LW_AS_TEXT},
        {"what_if", "what if", LW_AS_TEXT},
    };
    if (view->run_count > 0)
        lw_report_say(report, LW_HEADING, "Latest runs");
    lw_table *table = LW_REPORT_TABLE(report, "runs", columns);
    for (size_t i = 0; i < view->run_count; i++) {
        const lw_run *run = &view->runs[i];
        const lw_result *result = &run->result;
        char *overrides = lw_describe_overrides(run);
        lw_put_id(table, run->id);
        lw_put_number(table, run->revision);
        lw_put_text(table, run->stamp.time);
        lw_put_text(table, run->stamp.user);
        lw_put_text(table, lw_status_name(result->status));
        lw_put_number(table, result->figure[LW_R_ORDER_QTY]);
        lw_put_number(table, result->figure[LW_R_CYCLE]);
        lw_put_text(table, lw_objective_name(result));
        lw_put_text(table, lw_is_solved(result) ? lw_objective_name(result)
                                                : lw_status_name(result->status));
        lw_put_number(table, result->figure[LW_R_VALUE]);
        lw_put_text(table, result->supplier);
        lw_put_text(table, overrides);
        free(overrides);
    }
}

static void report_answer(lw_report *report, const lw_scenario_view *view)
{
    const lw_run *run = view->answer;
    if (run->id == 0) {
        lw_report_say(report, LW_PARAGRAPH, "Not solved yet.");
        return;
    }
    lw_report_say(report, LW_PARAGRAPH, "Run %lld, of revision %d, by %s on %s with lotwise %s.%s",
                  (long long)run->id, run->revision, run->stamp.user,
                  lw_local_time(run->stamp.time).text, run->version,
                  view->is_outdated ? " It is OUTDATED: the inputs or terms have changed since."
                                    : "");
    lw_report_advice(report, run);
}

void lw_report_scenario(lw_report *report, const lw_scenario_view *view)
{
    static const lw_column fact_columns[] = {{"section", NULL, LW_AS_TEXT},
                                             {"field", NULL, LW_AS_TEXT},
                                             {"value", NULL, LW_AS_TYPED},
                                             {"source", NULL, LW_AS_TEXT}};
    const lw_scenario *scenario = view->scenario;
    report->data = LW_REPORT_TABLE(report, NULL, fact_columns);
    report->record = lw_report_table(report, NULL, NULL, 0);
    lw_add_list_columns(report->record);
    lw_put_list_entry(report->record, scenario, view->answer, view->is_outdated);
    put_facts(report->data, "scenario", report->record);
    for (size_t i = 0; i < report->record->column_count; i++)
        report->record->columns[i].title = NULL;

    lw_report_say(report, LW_LEAD, "%s, revision %d of %d%s%s%s", scenario->name,
                  scenario->revision, scenario->newest_revision,
                  scenario->is_removed ? " (removed)" : "", *scenario->tags ? "; tags: " : "",
                  scenario->tags);
    if (*scenario->note)
        lw_report_say(report, LW_PARAGRAPH, "Note: %s", scenario->note);
    report_answer(report, view);
    const lw_table *inputs = lw_report_inputs(report, view);
    for (size_t i = 0; i < lw_table_rows(inputs); i++) {
        const lw_cell *row = lw_table_row(inputs, i);
        put_fact(report->data, "input", row[0].text, &row[1], row[2].text);
    }
    report_runs(report, view);

    lw_table *result = lw_report_table(report, "result", NULL, 0);
    lw_add_result_columns(result, false);
    lw_add_proof_columns(result);
    if (view->answer->id != 0) {
        lw_put_result(result, scenario->name, &view->answer->result);
        lw_put_proof(result, &view->answer->result);
    }
    put_facts(report->data, "result", result);
}
