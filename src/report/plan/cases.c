#include "report/plan/cases.h"

#include "models/registry.h"
#include "report/plan/results.h"
#include "report/wording.h"

#include <math.h>
#include <string.h>

static lw_table *start_table(lw_report *report, const char *subject, const lw_result *best)
{
    const lw_column columns[] = {
        {NULL, subject, LW_AS_TEXT},     {NULL, lw_objective_name(best), LW_AS_MONEY},
        {NULL, "gives up", LW_AS_MONEY}, {NULL, "order", LW_AS_QUANTITY},
        {NULL, "every", LW_AS_DURATION}, {NULL, "", LW_AS_TEXT},
    };
    return LW_REPORT_TABLE(report, NULL, columns);
}

static void put_policy(lw_table *table, const lw_result *result, const lw_result *best,
                       const char *remark)
{
    const double *figure = result->figure;
    const double given_up = lw_result_gain(best) - lw_result_gain(result);
    lw_put_number(table, figure[LW_R_VALUE]);
    if (lw_is_solved(result) && given_up <= 1e-9 * fabs(figure[LW_R_VALUE]))
        lw_put_text(table, "best");
    else
        lw_put_number(table, given_up);
    lw_put_number(table, figure[LW_R_ORDER_QTY]);
    lw_put_number(table, figure[LW_R_CYCLE]);
    if (lw_is_solved(result))
        lw_put_text(table, result->status == LW_AT_LIMIT ? "a search bound binds" : remark);
    else
        lw_put_printf(table, "none: %s", lw_result_reason(result).text);
}

/* The ledger lines in which a supplier differs most from the best. */
static void add_deciding_lines(lw_text *text, const lw_result *result, const lw_result *best)
{
    enum {
        MOST_LINES = 3
    };
    double gap[LW_LINE_COUNT];
    for (int line = 0; line < LW_LINE_COUNT; line++)
        gap[line] = result->figure[LW_R_LEDGER + line] - best->figure[LW_R_LEDGER + line];
    for (int shown = 0; shown < MOST_LINES; shown++) {
        int largest = 0;
        for (int line = 1; line < LW_LINE_COUNT; line++)
            if (fabs(gap[line]) > fabs(gap[largest]))
                largest = line;
        if (!(fabs(gap[largest]) > 1e-9 * fabs(best->figure[LW_R_VALUE])))
            return;
        lw_text_join(text, ", ", lw_figure_title((lw_figure)(LW_R_LEDGER + largest)));
        lw_text_printf(text, " %s %s", lw_money(fabs(gap[largest])).text,
                       gap[largest] < 0 ? "worse" : "better");
        gap[largest] = 0;
    }
}

static void report_suppliers(lw_report *report, const lw_result *best,
                             const lw_alternatives *alternatives)
{
    lw_report_say(report, LW_HEADING, "Suppliers, best first");
    lw_table *table = start_table(report, "supplier", best);
    for (size_t i = 0; i < alternatives->supplier_count; i++) {
        const lw_alternative *entry = &alternatives->suppliers[i];
        lw_put_printf(table, "%s%s%s", entry->result.supplier, entry->detail ? " " : "",
                      lw_or(entry->detail, ""));
        put_policy(table, &entry->result, best, "");
        lw_text lines = {0};
        add_deciding_lines(&lines, &entry->result, best);
        if (lines.length)
            lw_report_say(report, LW_BULLET, "%s against %s: %s.", entry->result.supplier,
                          best->supplier, lines.bytes);
        lw_text_free(&lines);
    }
}

static void report_cases(lw_report *report, const lw_result *best,
                         const lw_alternatives *alternatives)
{
    const bool has_tiers = alternatives->cases[alternatives->case_count - 1].from_qty > 0;
    const bool has_cases = !has_tiers || lw_is_named_case(alternatives->cases[0].result.case_name);
    lw_report_say(report, LW_HEADING, "Best policy of each %s%s%s",
                  !has_cases  ? "tier"
                  : has_tiers ? "tier and case"
                              : "case",
                  *best->supplier ? ", from " : "", best->supplier);
    lw_table *table = start_table(report,
                                  !has_cases  ? "tier"
                                  : has_tiers ? "tier, case"
                                              : "case",
                                  best);
    for (size_t i = 0; i < alternatives->case_count; i++) {
        const lw_alternative *entry = &alternatives->cases[i];
        lw_text label = {0};
        if (has_tiers)
            lw_text_printf(&label, "%g (from %s)", entry->result.figure[LW_R_TIER],
                           lw_quantity(entry->from_qty).text);
        if (has_cases)
            lw_text_join(&label, ", ", entry->result.case_name);
        lw_put_text(table, label.bytes);
        put_policy(table, &entry->result, best, has_cases ? entry->detail : "");
        lw_text_free(&label);
    }
}

void lw_report_alternatives(lw_report *report, const lw_result *best,
                            const lw_alternatives *alternatives)
{
    if (alternatives->supplier_count > 0)
        report_suppliers(report, best, alternatives);
    if (alternatives->case_count > 0)
        report_cases(report, best, alternatives);
}
