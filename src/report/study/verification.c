#include "report/study/verification.h"

#include "models/registry.h"
#include "report/plan/results.h"

#include <math.h>

static void put_figure(lw_table *table, const char *figure, double printed, double recomputed,
                       double optimum, const char *why)
{
    lw_put_text(table, figure);
    lw_put_number(table, printed);
    lw_put_number(table, recomputed);
    lw_put_number(table, optimum);
    lw_put_text(table, why);
}

static void put_row(lw_table *shown, lw_table *data, const lw_printed_row *row,
                    const lw_verification *found)
{
    const double *recomputed = found->at_printed_policy.figure;
    const double *optimum = found->optimum.figure;
    lw_put_printf(shown, "%s, %s", row->example, row->row);
    put_figure(shown, lw_objective_name(&found->optimum), row->value, recomputed[LW_R_VALUE],
               optimum[LW_R_VALUE], row->why);
    lw_put_text(shown, "");
    put_figure(shown, "bound", NAN, NAN, found->optimum.bound, lw_proof_in_words(&found->optimum));
    lw_put_text(shown, "");
    put_figure(shown, "order", row->order_qty, recomputed[LW_R_ORDER_QTY], optimum[LW_R_ORDER_QTY],
               "");
    lw_put_text(shown, "");
    put_figure(shown, "t1", row->stockout_time, NAN, optimum[LW_R_STOCKOUT], "");
    lw_put_text(shown, "");
    put_figure(shown, "T", row->cycle, NAN, optimum[LW_R_CYCLE], "");
    if (row->ads != optimum[LW_R_ADS]) {
        lw_put_text(shown, "");
        put_figure(shown, "ads", row->ads, NAN, optimum[LW_R_ADS], "");
    }
    if (row->delta != 0) {
        lw_put_text(shown, "");
        put_figure(shown, "Delta", row->delta, round(found->delta * 1e4) / 1e4, NAN,
                   fabs(found->delta - row->delta) < 1e-3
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
                              found->delta};
    lw_put_text(data, row->example);
    lw_put_text(data, row->row);
    lw_put_text(data, lw_objective_name(&found->optimum));
    for (size_t i = 0; i < LW_COUNT(numbers); i++)
        lw_put_number(data, numbers[i]);
    lw_put_text(data, row->why);
    const double decisions[] = {row->stockout_time,     row->cycle,          row->ads,
                                optimum[LW_R_STOCKOUT], optimum[LW_R_CYCLE], optimum[LW_R_ADS]};
    for (size_t i = 0; i < LW_COUNT(decisions); i++)
        lw_put_number(data, decisions[i]);
    lw_put_proof(data, &found->optimum);
}

void lw_report_verification(lw_report *report, const lw_printed_row *rows,
                            const lw_verification *found, size_t count)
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
                                             {"why", NULL, LW_AS_TEXT},
                                             {"printed_stockout", NULL, LW_AS_PRECISE},
                                             {"printed_cycle", NULL, LW_AS_PRECISE},
                                             {"printed_ads", NULL, LW_AS_PRECISE},
                                             {"optimal_stockout", NULL, LW_AS_PRECISE},
                                             {"optimal_cycle", NULL, LW_AS_PRECISE},
                                             {"optimal_ads", NULL, LW_AS_PRECISE}};
    lw_report_say(report, LW_PARAGRAPH,
                  "Each paper's printed figure, the same figure recomputed at the paper's policy, "
                  "and the best policy that lotwise finds. Times are years. To redo a figure, load "
                  "the demo and pin the policy: lotwise solve EXAMPLE stockout=T1 cycle=T ads=A.");
    report->data = LW_REPORT_TABLE(report, NULL, data_columns);
    lw_add_proof_columns(report->data);
    const lw_model *previous = NULL;
    lw_table *shown = NULL;
    for (size_t i = 0; i < count; i++) {
        const lw_model *model = lw_model_of(&found[i].optimum);
        if (model != previous) {
            lw_report_say(report, LW_HEADING, "%s (%s)", model->name, model->source);
            shown = LW_REPORT_TABLE(report, NULL, shown_columns);
        }
        previous = model;
        put_row(shown, report->data, &rows[i], &found[i]);
    }
}
