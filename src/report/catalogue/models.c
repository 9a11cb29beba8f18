#include "report/catalogue/models.h"

#include "models/registry.h"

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
        if (!model->parameters.has[id])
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
