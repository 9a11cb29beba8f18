#include "report/study/risk.h"

#include "base/memory.h"
#include "output/bars.h"
#include "report/wording.h"

#include <math.h>

enum {
    LONGEST_BAR = 36
};

static void report_data(lw_report *report, const lw_run *base, const lw_risk *risk)
{
    static const lw_column leading[] = {{"name", NULL, LW_AS_TEXT},
                                        {"objective", NULL, LW_AS_TEXT},
                                        {"value", NULL, LW_AS_MONEY},
                                        {"order_qty", NULL, LW_AS_QUANTITY}};
    static const lw_column trailing[] = {{"best_supplier", NULL, LW_AS_TEXT},
                                         {"main_cause", NULL, LW_AS_TEXT},
                                         {"unsold_share", NULL, LW_AS_SHARE}};
    lw_table *table = report->data = report->record = LW_REPORT_TABLE(report, NULL, leading);
    for (lw_risk_figure figure = 0; figure < LW_RISK_FIGURES; figure++)
        lw_table_add_column(table, lw_risk_figure_name(figure), NULL, LW_AS_PRECISE);
    lw_table_add_columns(table, trailing, LW_COUNT(trailing));
    lw_put_text(table, base->name);
    lw_put_text(table, lw_objective_name(&base->result));
    lw_put_number(table, base->result.figure[LW_R_VALUE]);
    lw_put_number(table, base->result.figure[LW_R_ORDER_QTY]);
    for (lw_risk_figure figure = 0; figure < LW_RISK_FIGURES; figure++)
        lw_put_number(table, risk->figure[figure]);
    lw_put_text(table, risk->best_supplier);
    lw_put_text(table, risk->causes[0].share > 0 ? lw_name_of(risk->causes[0].parameter) : "");
    lw_put_number(table, risk->unsold_share);
}

static void report_histogram(lw_report *report, const lw_risk *risk, bool varies)
{
    static const lw_column columns[] = {{"from", "from", LW_AS_MONEY},
                                        {"to", "to", LW_AS_MONEY},
                                        {"share", "draws", LW_AS_SHARE},
                                        {NULL, "", LW_AS_UNBROKEN}};
    const double lowest = risk->figure[LW_RISK_LOWEST];
    const double step = (risk->figure[LW_RISK_HIGHEST] - lowest) / LW_RISK_BINS;
    double percents[LW_RISK_BINS];
    double tallest = 0;
    for (int bin = 0; bin < LW_RISK_BINS; bin++)
        tallest = fmax(tallest, risk->bins[bin]);
    lw_table *table = LW_REPORT_TABLE(report, "histogram", columns);
    lw_bars bars = {"Spread of the result", "percent of draws", LW_AS_QUANTITY, .values = percents};
    for (int bin = 0; varies && bin < LW_RISK_BINS; bin++) {
        lw_text bar = {0};
        lw_text_repeat(&bar, "#", (int)ceil(LONGEST_BAR * risk->bins[bin] / tallest));
        lw_put_number(table, lowest + bin * step);
        lw_put_number(table, lowest + (bin + 1) * step);
        lw_put_number(table, risk->bins[bin]);
        lw_put_text(table, bar.bytes);
        lw_text_free(&bar);
        percents[bin] = 100 * risk->bins[bin];
        *LW_APPEND(bars.labels.items, bars.labels.count) =
            lw_printf("%s to %s", lw_money(lowest + bin * step).text,
                      lw_money(lowest + (bin + 1) * step).text);
    }
    lw_report_picture(report, varies ? lw_bars_svg(&bars) : NULL);
    lw_strings_free(&bars.labels);
}

static void report_causes(lw_report *report, const lw_risk *risk, bool varies)
{
    static const lw_column columns[] = {{"parameter", NULL, LW_AS_TEXT},
                                        {"share", NULL, LW_AS_SHARE}};
    lw_table *table = LW_REPORT_TABLE(report, "causes", columns);
    lw_text shares = {0};
    for (size_t i = 0; i < risk->cause_count; i++) {
        lw_put_text(table, lw_name_of(risk->causes[i].parameter));
        lw_put_number(table, risk->causes[i].share);
        lw_text_printf(&shares, "%s%s %.0f%%", i ? ", " : "", lw_name_of(risk->causes[i].parameter),
                       100 * risk->causes[i].share);
    }
    if (varies)
        lw_report_say(report, LW_BULLET, "%s matters most. Share of the variance: %s.",
                      lw_name_of(risk->causes[0].parameter), shares.bytes);
    lw_text_free(&shares);
}

static void report_best(lw_report *report, const lw_result *present, const lw_risk *risk)
{
    const double *figure = risk->figure;
    if (isnan(figure[LW_RISK_BEST_GAIN])) {
        lw_report_say(report, LW_BULLET, "%s, so none is called best on average.",
                      present->status == LW_AT_LIMIT
                          ? "A search bound set this order"
                          : "No order was found that can be kept in every draw");
        return;
    }
    if (figure[LW_RISK_BEST_GAIN] == 0) {
        lw_report_say(report, LW_BULLET, "The present policy is also the best on average.");
        return;
    }
    lw_text policy = {0};
    lw_text_printf(&policy, "%s units%s%s", lw_quantity(figure[LW_RISK_BEST_ORDER_QTY]).text,
                   *risk->best_supplier ? " from " : "", risk->best_supplier);
    if (figure[LW_RISK_BEST_BACKLOG] > 0)
        lw_text_printf(&policy, ", due when %s are on backorder",
                       lw_quantity(figure[LW_RISK_BEST_BACKLOG]).text);
    if (figure[LW_RISK_BEST_GAIN] < 0)
        lw_report_say(report, LW_BULLET,
                      "The best policy that can be kept in every draw is to order %s, at %s a year "
                      "on average.",
                      policy.bytes, lw_money(figure[LW_RISK_BEST_MEAN]).text);
    else
        lw_report_say(
            report, LW_BULLET,
            "The best policy on average is to order %s: it gains %s a year over the present one.",
            policy.bytes, lw_money(figure[LW_RISK_BEST_GAIN]).text);
    lw_text_free(&policy);
}

void lw_report_risk(lw_report *report, const lw_run *base, const char *request, const lw_risk *risk)
{
    const lw_result *result = &base->result;
    const double *figure = risk->figure;
    const bool varies = risk->causes[0].share > 0;
    lw_report_say(report, LW_LEAD,
                  "%s: ordering %s units, the %s a year averages %s (planned: %s).", base->name,
                  lw_quantity(result->figure[LW_R_ORDER_QTY]).text, lw_objective_name(result),
                  lw_money(figure[LW_RISK_MEAN]).text, lw_money(result->figure[LW_R_VALUE]).text);
    lw_report_say(report, LW_PARAGRAPH, "Percentiles: 5th %s, 50th %s, 95th %s.%s%s%s",
                  lw_money(figure[LW_RISK_P5]).text, lw_money(figure[LW_RISK_P50]).text,
                  lw_money(figure[LW_RISK_P95]).text,
                  result->is_profit ? " Chance of a loss: " : "",
                  result->is_profit ? lw_percent(figure[LW_RISK_LOSS_CHANCE]).text : "",
                  result->is_profit ? "." : "");
    report_histogram(report, risk, varies);
    report_causes(report, risk, varies);
    report_best(report, result, risk);
    lw_report_say(report, LW_PARAGRAPH,
                  "Drawn: %s. Each draw holds for the whole year. Held fixed: the order size, the "
                  "backorders at which a delivery is due, the supplier, "
                  "the price and the advertising. You reorder by the stock, so the time between "
                  "orders follows demand.",
                  request);
    report_data(report, base, risk);

    lw_report_warn(report, lw_worded(&result->warnings).text);
    if (risk->unsold_share > 0)
        lw_report_caution(report,
                          "in %s of draws this order does not sell within its shelf life; what is "
                          "left is counted as thrown away",
                          lw_percent(risk->unsold_share).text);
    if (figure[LW_RISK_LIMIT_BROKEN] > risk->unsold_share)
        lw_report_caution(
            report,
            "in %s of draws this order breaks a limit, such as a minimum order; those are priced "
            "as if you changed to the nearest feasible order, which flatters the result",
            lw_percent(figure[LW_RISK_LIMIT_BROKEN] - risk->unsold_share).text);
    if (figure[LW_RISK_UNSOLVED] > 0)
        lw_report_caution(
            report, "in %s of draws no policy is feasible at all; the figures leave those out",
            lw_percent(figure[LW_RISK_UNSOLVED]).text);
}
