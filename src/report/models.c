#include "report/models.h"

#include "analysis/verify.h"
#include "models/registry.h"

#include <math.h>

void lw_report_models(lw_report *report)
{
    static const char *const objectives[] = {
        [LW_PROFIT] = "profit", [LW_COST] = "cost", [LW_PROFIT_IF_PRICED] = "profit or cost"};
    static const lw_column columns[] = {{"name", "model", LW_AS_TEXT},
                                        {"objective", "objective", LW_AS_TEXT},
                                        {"summary", "covers", LW_AS_TEXT},
                                        {"source", NULL, LW_AS_TEXT}};
    lw_table *table = report->data = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i < lw_model_count(); i++) {
        const lw_model *model = lw_model_at(i);
        lw_put_text(table, model->name);
        lw_put_text(table, objectives[model->objective]);
        lw_put_text(table, model->summary);
        lw_put_text(table, model->source);
    }
    lw_report_say(report, LW_PARAGRAPH, "'lotwise models MODEL' lists a model's parameters.");
}

void lw_report_parameters(lw_report *report, const lw_model *model)
{
    static const lw_column columns[] = {
        {NULL, "parameter", LW_AS_TEXT}, {NULL, "meaning", LW_AS_TEXT}, {"name", NULL, LW_AS_TEXT},
        {"symbol", NULL, LW_AS_TEXT},    {"group", NULL, LW_AS_TEXT},   {"unit", NULL, LW_AS_TEXT},
        {"range", NULL, LW_AS_TEXT},     {"default", NULL, LW_AS_TEXT}, {"help", NULL, LW_AS_TEXT},
    };
    lw_report_say(report, LW_LEAD, "%s: %s.", model->name, model->summary);
    lw_report_say(report, LW_PARAGRAPH,
                  "After %s. An unset value is 0 or none, unless a default is given. "
                  "Write times as 30d, 6w, 3mo or 2y, and rates as 9%%, 2%%/day or 120/week.",
                  model->source);
    lw_table *table = report->data = LW_REPORT_TABLE(report, NULL, columns);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (!(model->parameters & LW_BIT(id)))
            continue;
        const lw_parameter *parameter = lw_parameter_of(id);
        const char *fallback = lw_default_text(model->name, id);
        lw_text facts = {0};
        lw_text_add(&facts, parameter->unit);
        if (fallback)
            lw_text_printf(&facts, "%sdefault %s", facts.length ? "; " : "", fallback);
        lw_put_text(table, parameter->name);
        lw_put_printf(table, "%s%s%s%s", parameter->help, facts.length ? " [" : "", facts.bytes,
                      facts.length ? "]" : "");
        lw_text_free(&facts);
        const char *const data[] = {parameter->name, parameter->symbol, parameter->group,
                                    parameter->unit};
        for (size_t i = 0; i < LW_COUNT(data); i++)
            lw_put_text(table, data[i]);
        lw_put_text(table, lw_range_text(id).text);
        lw_put_text(table, fallback);
        lw_put_text(table, parameter->help);
    }
}

static void put_figure(lw_table *table, const char *figure, double printed, double recomputed,
                       double optimum, const char *why)
{
    lw_put_text(table, figure);
    lw_put_number(table, printed);
    lw_put_number(table, recomputed);
    lw_put_number(table, optimum);
    lw_put_text(table, why);
}

static void put_verdict(lw_table *shown, lw_table *data, const lw_printed_row *row,
                        const lw_verification *verdict)
{
    const double *recomputed = verdict->at_printed_policy.figure;
    const double *optimum = verdict->optimum.figure;
    lw_put_printf(shown, "%s, %s", row->example, row->row);
    put_figure(shown, lw_objective_name(&verdict->optimum), row->value, recomputed[LW_R_VALUE],
               optimum[LW_R_VALUE], row->why);
    lw_put_text(shown, "");
    put_figure(shown, "order", row->order_qty, recomputed[LW_R_ORDER_QTY], optimum[LW_R_ORDER_QTY],
               "");
    if (row->delta != 0) {
        lw_put_text(shown, "");
        put_figure(shown, "Delta", row->delta, round(verdict->delta * 1e4) / 1e4, NAN,
                   fabs(verdict->delta - row->delta) < 1e-3
                       ? ""
                       : "the paper's own formula does not give its figure");
    }

    const double numbers[] = {row->value,
                              recomputed[LW_R_VALUE],
                              optimum[LW_R_VALUE],
                              row->order_qty,
                              recomputed[LW_R_ORDER_QTY],
                              optimum[LW_R_ORDER_QTY],
                              row->delta != 0 ? row->delta : NAN,
                              verdict->delta};
    lw_put_text(data, row->example);
    lw_put_text(data, row->row);
    lw_put_text(data, lw_objective_name(&verdict->optimum));
    for (size_t i = 0; i < LW_COUNT(numbers); i++)
        lw_put_number(data, numbers[i]);
    lw_put_text(data, row->why);
}

bool lw_report_verification(lw_report *report, lw_error *error)
{
    static const lw_column shown_columns[] = {
        {NULL, "example", LW_AS_TEXT},    {NULL, "", LW_AS_TEXT},
        {NULL, "printed", LW_AS_PRECISE}, {NULL, "recomputed", LW_AS_PRECISE},
        {NULL, "optimum", LW_AS_PRECISE}, {NULL, "why", LW_AS_TEXT}};
    static const lw_column data_columns[] = {{"name", NULL, LW_AS_TEXT},
                                             {"row", NULL, LW_AS_TEXT},
                                             {"objective", NULL, LW_AS_TEXT},
                                             {"printed_value", NULL, LW_AS_PRECISE},
                                             {"recomputed_value", NULL, LW_AS_PRECISE},
                                             {"optimal_value", NULL, LW_AS_PRECISE},
                                             {"printed_order_qty", NULL, LW_AS_PRECISE},
                                             {"recomputed_order_qty", NULL, LW_AS_PRECISE},
                                             {"optimal_order_qty", NULL, LW_AS_PRECISE},
                                             {"printed_delta", NULL, LW_AS_PRECISE},
                                             {"recomputed_delta", NULL, LW_AS_PRECISE},
                                             {"why", NULL, LW_AS_TEXT}};
    lw_report_say(report, LW_PARAGRAPH,
                  "Each paper's printed figure, the same figure recomputed at the paper's policy, "
                  "and the true optimum.");
    report->data = LW_REPORT_TABLE(report, NULL, data_columns);
    size_t count = 0;
    const lw_printed_row *rows = lw_printed_rows(&count);
    const lw_model *previous = NULL;
    lw_table *shown = NULL;
    for (size_t i = 0; i < count; i++) {
        lw_verification verdict;
        const lw_model *model = lw_verify(&rows[i], &verdict, error)
                                    ? lw_model_named(verdict.optimum.model, error)
                                    : NULL;
        if (!model)
            return false;
        if (model != previous) {
            lw_report_say(report, LW_HEADING, "%s (%s)", model->name, model->source);
            shown = LW_REPORT_TABLE(report, NULL, shown_columns);
        }
        previous = model;
        put_verdict(shown, report->data, &rows[i], &verdict);
    }
    return true;
}
