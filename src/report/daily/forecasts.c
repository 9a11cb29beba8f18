#include "report/daily/forecasts.h"

enum {
    CHARTED_DAYS = 42
};

static const double shares[] = {0.1, 0.5, 0.9};

void lw_add_forecast_columns(lw_table *table)
{
    static const lw_column columns[] = {
        {"name", NULL, LW_AS_TEXT},         {"date", "day", LW_AS_DAY},
        {"mean", "expect", LW_AS_QUANTITY}, {"p10", "low", LW_AS_QUANTITY},
        {"p50", "median", LW_AS_QUANTITY},  {"p90", "high", LW_AS_QUANTITY},
        {"warnings", NULL, LW_AS_TEXT}};
    lw_table_add_columns(table, columns, LW_COUNT(columns));
}

void lw_put_forecast_days(lw_table *table, const lw_forecast_view *view)
{
    for (size_t i = 0; i < view->days; i++) {
        const lw_demand_day *demand = &view->forecast->days[i];
        lw_put_text(table, view->name);
        lw_put_day(table, view->forecast->first_day + (long)i);
        lw_put_number(table, lw_tidy(lw_expected(demand)));
        for (size_t j = 0; j < LW_COUNT(shares); j++)
            lw_put_number(table, lw_tidy(lw_demand_quantile(demand, shares[j])));
        lw_put_text(table, i == 0 ? view->warnings : "");
    }
}

lw_chart lw_forecast_chart(const lw_forecast_view *view)
{
    const lw_forecast *forecast = view->forecast;
    char title[LW_MESSAGE_SIZE];
    char x_label[LW_MESSAGE_SIZE];
    lw_format(title, sizeof title, "Sales and forecast: %s", view->name);
    lw_format(x_label, sizeof x_label, "days from %s", lw_date_of_day(forecast->first_day).text);
    lw_chart chart = lw_chart_start(title, x_label, "units a day (shaded: eight days in ten)");
    for (long back = CHARTED_DAYS; back > 0; back--) {
        const double sold = lw_sold_on(view->record, forecast->first_day - back);
        if (chart.point_count > 0 || !isnan(sold))
            lw_chart_add(&chart, (double)-back, sold);
    }
    if (chart.point_count > 0) {
        lw_chart_add(&chart, -0.5, NAN);
        lw_chart_mark(&chart, -0.5, NAN, "sales end, and the forecast begins");
    }
    for (size_t i = 0; i < view->days; i++) {
        const lw_demand_day *demand = &forecast->days[i];
        lw_chart_add(&chart, (double)i, lw_expected(demand));
        lw_chart_add_band(&chart, (double)i, lw_demand_quantile(demand, shares[0]),
                          lw_demand_quantile(demand, shares[2]));
    }
    return chart;
}

static void report_track_record(lw_report *report, const lw_track_record *track)
{
    lw_report_say(report, LW_HEADING, "Track record");
    if (track->days == 0)
        lw_report_say(report, LW_PARAGRAPH,
                      "There are too few days of sales to check the forecast against.");
    else
        lw_report_say(report, LW_PARAGRAPH,
                      "Made each week for the last %.0f days of sales, it missed a day's sales by "
                      "%.0f%% of their mean, "
                      "where repeating the week before missed by %.0f%%. In all it was %.0f%% too "
                      "%s, and %.0f%% of days fell from low to high.",
                      track->days, 100 * track->error, 100 * track->naive_error,
                      100 * fabs(track->bias), track->bias < 0 ? "low" : "high",
                      100 * track->in_band);
}

void lw_report_forecast(lw_report *report, const lw_forecast_view *view)
{
    const lw_forecast *forecast = view->forecast;
    const double mean = lw_forecast_mean(forecast, view->days);
    const size_t known = forecast->model.known_days;
    lw_report_say(report, LW_LEAD, "%s: expect %s units in the %zu day%s from %s, or %s a day.",
                  view->name, lw_quantity(mean * (double)view->days).text, view->days,
                  lw_plural((double)view->days), lw_date_of_day(forecast->first_day).text,
                  lw_quantity(mean).text);
    if (known > 0)
        lw_report_say(report, LW_PARAGRAPH, "From %zu day%s of sales, up to %s.", known,
                      lw_plural((double)known),
                      lw_date_of_day(lw_past_end(&forecast->model.past) - 1).text);
    else
        lw_report_say(report, LW_PARAGRAPH, "From its stated demand, as it has no sales.");
    lw_report_chart(report, lw_forecast_chart(view));
    report->data = lw_report_table(report, NULL, NULL, 0);
    lw_add_forecast_columns(report->data);
    lw_put_forecast_days(report->data, view);
    lw_report_say(report, LW_PARAGRAPH,
                  "About one day in ten sells less than low, and one in ten more than high.");
    if (known > 0)
        report_track_record(report, &view->track);
}

lw_table *lw_report_forecast_summary(lw_report *report, long first_day, size_t days)
{
    static const lw_column columns[] = {
        {NULL, "item", LW_AS_TEXT},       {NULL, "first day", LW_AS_QUANTITY},
        {NULL, "a day", LW_AS_QUANTITY},  {NULL, "in all", LW_AS_QUANTITY},
        {NULL, "missed by", LW_AS_SHARE}, {NULL, "sales until", LW_AS_TEXT}};
    lw_report_say(report, LW_LEAD, "Units to expect in the %zu day%s from %s.", days,
                  lw_plural((double)days), lw_date_of_day(first_day).text);
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    lw_report_say(report, LW_PARAGRAPH,
                  "\"missed by\" is the mean error of a day's forecast in the last %d weeks of "
                  "sales. 'lotwise forecast NAME' shows each day.",
                  LW_TRACKED_WEEKS);
    return table;
}

void lw_put_forecast_summary(lw_table *table, const lw_forecast_view *view)
{
    const lw_forecast *forecast = view->forecast;
    const double mean = lw_forecast_mean(forecast, view->days);
    lw_put_text(table, view->name);
    lw_put_number(table, lw_expected(&forecast->days[0]));
    lw_put_number(table, mean);
    lw_put_number(table, mean * (double)view->days);
    lw_put_number(table, view->track.days > 0 ? round(100 * view->track.error) / 100 : NAN);
    lw_put_text(table, forecast->model.known_days > 0
                           ? lw_date_of_day(lw_past_end(&forecast->model.past) - 1).text
                           : "none: stated demand");
}
