#include "report/daily/simulations.h"

#include <stdlib.h>

static size_t length_of(const lw_simulated_period *period)
{
    return (size_t)(period->last_day - period->first_day + 1);
}

static void add_period(lw_text *text, const lw_simulated_period *period)
{
    lw_text_printf(text, "%zu days from %s, on ", length_of(period),
                   lw_date_of_day(period->first_day).text);
    if (period->seed < 0)
        lw_text_add(text, "recorded sales");
    else
        lw_text_printf(text, "random demand (seed %ld)", period->seed);
}

char *lw_summarise_simulation(const lw_item_simulation *simulation)
{
    lw_text text = {0};
    add_period(&text, &simulation->period);
    for (size_t i = 0; i < simulation->rule_count; i++)
        lw_text_printf(&text, "%s %s %s", i ? "," : ": profit of",
                       lw_rule_name(simulation->rules[i].kind),
                       lw_money(simulation->found[i].profit).text);
    return lw_text_take(&text);
}

lw_chart lw_simulation_chart(const char *name, const lw_item_simulation *simulation)
{
    char title[LW_MESSAGE_SIZE];
    char x_label[LW_MESSAGE_SIZE];
    lw_format(title, sizeof title, "Stock at closing, under %s: %s",
              lw_rule_name(simulation->rules[0].kind), name);
    lw_format(x_label, sizeof x_label, "days from %s",
              lw_date_of_day(simulation->period.first_day).text);
    lw_chart chart = lw_chart_start(title, x_label, "units");
    for (size_t i = 0; i < length_of(&simulation->period); i++)
        lw_chart_add(&chart, (double)i, simulation->days[i].closing_stock);
    return chart;
}

static void start_table(lw_simulation_view *view)
{
    static const lw_column by_rule[] = {
        {"name", NULL, LW_AS_TEXT},        {NULL, "item", LW_AS_TEXT},
        {"rule", NULL, LW_AS_TEXT},        {NULL, "rule", LW_AS_TEXT},
        {"profit", "profit", LW_AS_MONEY}, {"fill_rate", "fill rate", LW_AS_SHARE},
        {"waste", "waste", LW_AS_SHARE},   {"from", NULL, LW_AS_DAY},
        {"to", NULL, LW_AS_DAY},           {"seed", NULL, LW_AS_WHOLE},
        {"demand", NULL, LW_AS_QUANTITY},  {"sold", NULL, LW_AS_QUANTITY},
        {"thrown", NULL, LW_AS_QUANTITY}};
    static const lw_column by_day[] = {
        {"name", "item", LW_AS_TEXT},           {"date", "day", LW_AS_DAY},
        {"ordered", "ordered", LW_AS_QUANTITY}, {"delivered", "delivered", LW_AS_QUANTITY},
        {"demand", "demand", LW_AS_QUANTITY},   {"sold", "sold", LW_AS_QUANTITY},
        {"thrown", "thrown", LW_AS_QUANTITY},   {"closing_stock", "left", LW_AS_QUANTITY}};
    lw_report_say(view->report, LW_LEAD, "%s", ""); /* it is known only at the end */
    view->table = view->report->data = view->is_daily
                                           ? LW_REPORT_TABLE(view->report, NULL, by_day)
                                           : LW_REPORT_TABLE(view->report, NULL, by_rule);
}

static void put_days(lw_table *table, const char *name, const lw_item_simulation *simulation)
{
    for (size_t i = 0; i < length_of(&simulation->period); i++) {
        const lw_simulated_day *day = &simulation->days[i];
        const double units[] = {day->ordered, day->delivered, day->demand,
                                day->sold,    day->thrown,    day->closing_stock};
        lw_put_text(table, name);
        lw_put_day(table, simulation->period.first_day + (long)i);
        for (size_t j = 0; j < LW_COUNT(units); j++)
            lw_put_number(table, round(1e9 * units[j]) / 1e9);
    }
}

static void put_rule(lw_table *table, const char *name, const lw_item_simulation *simulation,
                     size_t index)
{
    const lw_simulated *found = &simulation->found[index];
    const char *rule = lw_rule_name(simulation->rules[index].kind);
    lw_put_text(table, name);
    lw_put_text(table, index == 0 ? name : "");
    lw_put_text(table, rule);
    if (isnan(found->levels.low))
        lw_put_text(table, rule);
    else
        lw_put_printf(table, "%s=%s:%s", rule, lw_precise(found->levels.low).text,
                      lw_precise(found->levels.high).text);
    lw_put_number(table, lw_tidy(found->profit));
    lw_put_number(table, lw_tidy(found->fill_rate));
    lw_put_number(table, lw_tidy(found->waste));
    lw_put_day(table, simulation->period.first_day);
    lw_put_day(table, simulation->period.last_day);
    lw_put_number(table, simulation->period.seed < 0 ? NAN : (double)simulation->period.seed);
    lw_put_number(table, lw_tidy(found->books.demand));
    lw_put_number(table, lw_tidy(found->books.sold));
    lw_put_number(table, lw_tidy(found->books.thrown));
}

void lw_simulation_view_add(lw_simulation_view *view, const char *name,
                            const lw_item_simulation *simulation)
{
    const lw_simulated_period *period = &simulation->period;
    if (view->items++ == 0) {
        start_table(view);
        view->first = *simulation;
    }
    view->periods_differ |= period->first_day != view->first.period.first_day ||
                            period->last_day != view->first.period.last_day ||
                            period->seed != view->first.period.seed;
    if (view->is_daily)
        put_days(view->table, name, simulation);
    for (size_t i = 0; i < simulation->rule_count; i++) {
        if (!view->is_daily)
            put_rule(view->table, name, simulation, i);
        view->profits[i] += simulation->found[i].profit;
    }
}

void lw_simulation_view_finish(lw_simulation_view *view)
{
    if (view->items == 0)
        return;
    const lw_item_simulation *first = &view->first;
    lw_text text = {0};
    if (view->periods_differ)
        lw_text_add(&text, "Over each item's own days");
    else
        add_period(&text, &first->period);
    for (size_t i = 0; i < first->rule_count; i++)
        lw_text_printf(&text, "%s %s%s %s", i == 0 ? ":" : ",", lw_rule_name(first->rules[i].kind),
                       i == 0 ? " earns" : "", lw_money(view->profits[i]).text);
    lw_text_add(&text, ".");
    free(view->report->blocks[0].text);
    view->report->blocks[0].text = lw_text_take(&text);
    if (first->rule_count > 1)
        lw_report_say(view->report, LW_PARAGRAPH,
                      "Each starts from an empty shelf, and sees only the days before. best is "
                      "what 'lotwise order' would have said; steady "
                      "is the size and reorder point of 'lotwise solve'; min-max is tuned every "
                      "four weeks, and its last levels are shown.");
}
