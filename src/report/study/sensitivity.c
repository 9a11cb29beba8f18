#include "report/study/sensitivity.h"

#include "models/registry.h"
#include "report/plan/results.h"

#include <math.h>
#include <string.h>

enum {
    HALF_BAR = 15
};

static double bar_length(const lw_tornado_bar *bar)
{
    return fmax(0, fmax(fabs(bar->change[0]), fabs(bar->change[1])));
}

static bool is_idle(const lw_result *base, const lw_study *study, lw_parameter_id parameter)
{
    for (const lw_study_point *point = study->points; point < study->points + study->count; point++)
        if (point->parameter == parameter &&
            !(fabs(point->figure[LW_R_VALUE] - base->figure[LW_R_VALUE]) <=
              1e-9 * fabs(base->figure[LW_R_VALUE])))
            return false;
    return true;
}

lw_tornado lw_tornado_of(const lw_result *base, const lw_study *study)
{
    const lw_study_request *request = &study->request;
    size_t ends[2] = {0, 0};
    for (size_t i = 0; i < request->step_count; i++) {
        ends[0] = request->steps[i] < request->steps[ends[0]] ? i : ends[0];
        ends[1] = request->steps[i] > request->steps[ends[1]] ? i : ends[1];
    }
    lw_tornado tornado = {.steps = {request->steps[ends[0]], request->steps[ends[1]]}};
    lw_tornado_bar idle[LW_PARAMETER_COUNT];
    for (size_t first = 0; first + request->step_count <= study->count &&
                           tornado.count + tornado.idle_count < LW_PARAMETER_COUNT;
         first += request->step_count) {
        lw_tornado_bar bar = {.parameter = study->points[first].parameter};
        for (int side = 0; side < 2; side++)
            bar.change[side] =
                study->points[first + ends[side]].figure[LW_R_VALUE] - base->figure[LW_R_VALUE];
        if (is_idle(base, study, bar.parameter)) {
            idle[tornado.idle_count++] = bar;
            continue;
        }
        size_t at = tornado.count++;
        for (; at > 0 && bar_length(&tornado.bars[at - 1]) < bar_length(&bar); at--)
            tornado.bars[at] = tornado.bars[at - 1];
        tornado.bars[at] = bar;
        tornado.reach = fmax(tornado.reach, bar_length(&bar));
    }
    memcpy(&tornado.bars[tornado.count], idle, tornado.idle_count * sizeof *idle);
    return tornado;
}

static double percent_change(double number, double base)
{
    return 100 * (number - base) / fabs(base);
}

/* The longer half is drawn first, so that the shorter shows if both go one way. */
static void put_bar(lw_table *table, const lw_tornado_bar *bar, double reach)
{
    char cells[2 * HALF_BAR + 2] = {0};
    memset(cells, ' ', sizeof cells - 1);
    const int longer = fabs(bar->change[1]) > fabs(bar->change[0]);
    for (int pass = 0; pass < 2; pass++) {
        const int side = pass == 0 ? longer : !longer;
        const double change = bar->change[side];
        for (int i = 1; i <= HALF_BAR && i - 0.5 < HALF_BAR * fabs(change) / reach; i++)
            cells[HALF_BAR + (change < 0 ? -i : i)] = side == 0 ? 'o' : '#';
    }
    cells[HALF_BAR] = '|';
    lw_put_text(table, cells);
}

void lw_report_tornado(lw_report *report, const lw_run *base, const lw_study *study)
{
    const lw_result *result = &base->result;
    const double value = result->figure[LW_R_VALUE];
    const lw_tornado tornado = lw_tornado_of(result, study);
    lw_report_say(report, LW_LEAD, "%s: %s %s a year, ordering %s units every %s.", base->name,
                  lw_objective_name(result), lw_money(value).text,
                  lw_quantity(result->figure[LW_R_ORDER_QTY]).text,
                  lw_duration(result->figure[LW_R_CYCLE]).text);
    lw_report_say(report, LW_HEADING, "Change in %s as each parameter changes",
                  lw_objective_name(result));
    lw_table *table = lw_report_table(report, NULL, &(lw_column){NULL, "parameter", LW_AS_TEXT}, 1);
    for (int side = 0; side < 2; side++) {
        char title[48];
        lw_format(title, sizeof title, "%+g%% (%c)", tornado.steps[side], side == 0 ? 'o' : '#');
        lw_table_add_column(table, NULL, title, LW_AS_PERCENT_CHANGE);
    }
    lw_table_add_column(table, NULL, "        lower <|> higher", LW_AS_UNBROKEN);
    for (size_t i = 0; i < tornado.count; i++) {
        const lw_tornado_bar *bar = &tornado.bars[i];
        lw_put_text(table, lw_name_of(bar->parameter));
        for (int side = 0; side < 2; side++) {
            if (isnan(bar->change[side]))
                lw_put_text(table, "no policy");
            else
                lw_put_number(table, percent_change(value + bar->change[side], value));
        }
        put_bar(table, bar, tornado.reach);
    }
    lw_text idle = {0};
    for (size_t i = tornado.count; i < tornado.count + tornado.idle_count; i++)
        if (base->inputs.text[tornado.bars[i].parameter] ||
            study->request.parameters.has[tornado.bars[i].parameter])
            lw_text_join(&idle, ", ", lw_name_of(tornado.bars[i].parameter));
    if (idle.length > 0)
        lw_report_say(report, LW_PARAGRAPH, "No effect at these steps: %s.", idle.bytes);
    lw_text_free(&idle);
}

double lw_regret(const lw_study_point *point)
{
    const double regret = fabs(point->figure[LW_R_VALUE] - point->kept_value);
    return regret <= 1e-9 * fabs(point->kept_value) ? 0 : regret;
}

static const lw_figure compared[] = {LW_R_VALUE,     LW_R_CYCLE,     LW_R_STOCKOUT,
                                     LW_R_ORDER_QTY, LW_R_MAX_STOCK, LW_R_MAX_BACKLOG};

void lw_add_step_columns(lw_table *table)
{
    static const char *const leading[] = {"parameter", "change_percent", "status"};
    static const char *const trailing[] = {
        "parameter_value", "kept_value", "kept_gives_up", "ads",  "price", "tier", "case",
        "supplier",        "reason",     "objective",     "name", "run"};
    for (size_t i = 0; i < LW_COUNT(leading); i++)
        lw_table_add_column(table, leading[i], NULL, LW_AS_TEXT);
    for (size_t i = 0; i < 2 * LW_COUNT(compared); i++) {
        char key[48];
        lw_format(key, sizeof key, "%s%s", lw_figure_name(compared[i % LW_COUNT(compared)]),
                  i < LW_COUNT(compared) ? "" : "_change_percent");
        lw_table_add_column(table, key, NULL, LW_AS_PRECISE);
    }
    for (size_t i = 0; i < LW_COUNT(trailing); i++)
        lw_table_add_column(table, trailing[i], NULL, LW_AS_TEXT);
}

void lw_put_step(lw_table *table, const lw_run *base, const lw_study_point *point)
{
    lw_put_text(table, lw_name_of(point->parameter));
    lw_put_number(table, point->change_percent);
    lw_put_text(table, lw_status_name(point->status));
    for (size_t i = 0; i < LW_COUNT(compared); i++)
        lw_put_number(table, point->figure[compared[i]]);
    for (size_t i = 0; i < LW_COUNT(compared); i++)
        lw_put_number(table,
                      percent_change(point->figure[compared[i]], base->result.figure[compared[i]]));
    const double numbers[] = {point->at[0],
                              point->kept_value,
                              lw_regret(point),
                              point->figure[LW_R_ADS],
                              point->figure[LW_R_PRICE],
                              point->figure[LW_R_TIER]};
    for (size_t i = 0; i < LW_COUNT(numbers); i++)
        lw_put_number(table, numbers[i]);
    const char *const texts[] = {point->case_name, point->supplier, point->reason,
                                 lw_objective_name(&base->result), base->name};
    for (size_t i = 0; i < LW_COUNT(texts); i++)
        lw_put_text(table, texts[i]);
    lw_put_id(table, base->id);
}

void lw_report_step_data(lw_report *report, const lw_run *base, const lw_study *study)
{
    report->data = lw_report_table(report, NULL, NULL, 0);
    lw_add_step_columns(report->data);
    for (size_t i = 0; i < study->count; i++)
        lw_put_step(report->data, base, &study->points[i]);
}

static void put_shown_step(lw_table *table, const lw_result *base, const lw_study_point *point,
                           bool is_first)
{
    lw_put_text(table, is_first ? lw_name_of(point->parameter) : "");
    lw_put_number(table, point->change_percent);
    if (point->status >= LW_INFEASIBLE)
        lw_put_text(table, lw_status_name(point->status));
    else
        lw_put_number(table, point->figure[LW_R_VALUE]);
    lw_put_number(table, percent_change(point->figure[LW_R_VALUE], base->figure[LW_R_VALUE]));
    lw_put_number(table, point->figure[LW_R_ORDER_QTY]);
    lw_put_number(table, point->figure[LW_R_CYCLE]);
    if (point->status < LW_INFEASIBLE && isnan(point->kept_value))
        lw_put_text(table, "cannot");
    else
        lw_put_number(table, lw_regret(point));
}

static void remark_on_step(lw_report *report, const lw_result *base, const lw_study_point *point)
{
    const char *name = lw_name_of(point->parameter);
    if (point->status >= LW_INFEASIBLE)
        lw_report_say(report, LW_BULLET, "%s %+g%%: %s.", name, point->change_percent,
                      point->reason);
    else if (!lw_equal(point->supplier, base->supplier))
        lw_report_say(report, LW_BULLET, "%s %+g%%: %s becomes the best supplier.", name,
                      point->change_percent, point->supplier);
    else if (point->status == LW_AT_LIMIT && base->status != LW_AT_LIMIT)
        lw_report_say(report, LW_BULLET, "%s %+g%%: a search bound sets the policy.", name,
                      point->change_percent);
}

/* In the papers' own symbols and units. */
static void report_symbols(lw_report *report, const lw_result *base, const lw_study *study)
{
    static const lw_column columns[] = {
        {NULL, "parameter", LW_AS_TEXT},     {NULL, "step", LW_AS_PERCENT_CHANGE},
        {NULL, "t1 (years)", LW_AS_PRECISE}, {NULL, "T (years)", LW_AS_PRECISE},
        {NULL, "S", LW_AS_PRECISE},          {NULL, "R", LW_AS_PRECISE}};
    static const lw_figure figures[] = {LW_R_STOCKOUT, LW_R_CYCLE, LW_R_MAX_STOCK,
                                        LW_R_MAX_BACKLOG};
    lw_report_say(report, LW_HEADING,
                  "Stock lasts t1 of a cycle T; the most stock is S, and backorders R");
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i <= study->count; i++) {
        const lw_study_point *point = i > 0 ? &study->points[i - 1] : NULL;
        if (point && is_idle(base, study, point->parameter))
            continue;
        lw_put_text(table, !point ? "as planned"
                           : i == 1 || point->parameter != point[-1].parameter
                               ? lw_name_of(point->parameter)
                               : "");
        lw_put_number(table, point ? point->change_percent : NAN);
        for (size_t j = 0; j < LW_COUNT(figures); j++)
            lw_put_number(table, (point ? point->figure : base->figure)[figures[j]]);
    }
}

void lw_report_steps(lw_report *report, const lw_run *base, const lw_study *study)
{
    const lw_column columns[] = {{NULL, "parameter", LW_AS_TEXT},
                                 {NULL, "step", LW_AS_PERCENT_CHANGE},
                                 {NULL, lw_objective_name(&base->result), LW_AS_MONEY},
                                 {NULL, "change", LW_AS_PERCENT_CHANGE},
                                 {NULL, "order", LW_AS_QUANTITY},
                                 {NULL, "every", LW_AS_DURATION},
                                 {NULL, "keep plan", LW_AS_MONEY}};
    lw_report_say(report, LW_HEADING, "The best policy at each step");
    lw_table *shown = LW_REPORT_TABLE(report, NULL, columns);
    lw_report_step_data(report, base, study);
    for (size_t i = 0; i < study->count; i++) {
        const lw_study_point *point = &study->points[i];
        if (is_idle(&base->result, study, point->parameter))
            continue;
        put_shown_step(shown, &base->result, point,
                       i == 0 || point->parameter != point[-1].parameter);

        remark_on_step(report, &base->result, point);
    }
    lw_report_say(report, LW_PARAGRAPH,
                  "\"keep plan\" is what you give up a year by keeping the present order size, "
                  "backorder level, supplier, price and "
                  "advertising; \"cannot\" means that would break a limit.");
    if (lw_model_of(&base->result)->is_published || base->inputs.text[LW_BACKORDER_COST])
        report_symbols(report, &base->result, study);
}
