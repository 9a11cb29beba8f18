/* Forecasts: as rows by day, one item in full, or a line for each of many. */
#ifndef LW_REPORT_DAILY_FORECASTS_H
#define LW_REPORT_DAILY_FORECASTS_H

#include "forecast/track_record.h"
#include "output/report.h"

typedef struct {
    const char *name;
    const lw_forecast *forecast;
    const lw_sales_record *record;
    size_t days;
    lw_track_record track;
    const char *warnings;
} lw_forecast_view;

void lw_add_forecast_columns(lw_table *table);
void lw_put_forecast_days(lw_table *table, const lw_forecast_view *view);

/* The last weeks' sales, and then the forecast in its band. */
lw_chart lw_forecast_chart(const lw_forecast_view *view);
void lw_report_forecast(lw_report *report, const lw_forecast_view *view);

lw_table *lw_report_forecast_summary(lw_report *report, long first_day, size_t days);
void lw_put_forecast_summary(lw_table *table, const lw_forecast_view *view);

#endif
