#include "output/chart.h"

#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>

lw_chart lw_chart_start(const char *title, const char *x_label, const char *y_label)
{
    return (lw_chart){
        .title = lw_copy(title), .x_label = lw_copy(x_label), .y_label = lw_copy(y_label)};
}

void lw_chart_add(lw_chart *chart, double x, double y)
{
    *LW_APPEND(chart->points, chart->point_count) = (lw_point){x, isfinite(y) ? y : NAN};
}

void lw_chart_add_band(lw_chart *chart, double x, double low, double high)
{
    *LW_APPEND(chart->band, chart->band_count) = (lw_band_point){x, {low, high}};
}

void lw_chart_mark(lw_chart *chart, double x, double y, const char *format, ...)
{
    lw_text label = {0};
    va_list arguments;
    va_start(arguments, format);
    lw_text_vprintf(&label, format, arguments);
    va_end(arguments);
    *LW_APPEND(chart->marks, chart->mark_count) = (lw_mark){{x, y}, lw_text_take(&label)};
}

void lw_chart_free(lw_chart *chart)
{
    for (size_t i = 0; i < chart->mark_count; i++)
        free(chart->marks[i].label);
    free(chart->marks);
    free(chart->band);
    free(chart->points);
    free(chart->title);
    free(chart->x_label);
    free(chart->y_label);
    *chart = (lw_chart){0};
}

static lw_span with_room(lw_span span)
{
    if (span.low > span.high)
        return (lw_span){0, 1};
    const double size = fmax(fabs(span.low), fabs(span.high));
    const double room = size > 0 ? 0.01 * size : 1;
    return span.high - span.low > 1e-9 * size ? span : (lw_span){span.low - room, span.high + room};
}

void lw_chart_bounds(const lw_chart *chart, lw_span *x, lw_span *y)
{
    *x = *y = (lw_span){INFINITY, -INFINITY};
    for (size_t i = 0; i < chart->point_count; i++) {
        const lw_point point = chart->points[i];
        *x = (lw_span){fmin(x->low, point.x), fmax(x->high, point.x)};
        *y = (lw_span){fmin(y->low, point.y), fmax(y->high, point.y)};
    }
    for (size_t i = 0; i < chart->band_count; i++)
        *y = (lw_span){fmin(y->low, chart->band[i].y.low), fmax(y->high, chart->band[i].y.high)};
    *x = with_room(*x);
    *y = with_room(*y);
}

double lw_tick_step(lw_span span, int parts)
{
    const double rough = (span.high - span.low) / parts;
    const double decade = pow(10, floor(log10(rough)));
    const double digit = rough / decade;
    return decade * (digit < 1.5 ? 1 : digit < 3.5 ? 2 : digit < 7.5 ? 5 : 10);
}

void lw_tick_text(double tick, double step, char *buffer, size_t size)
{
    if (fabs(tick) < step / 2)
        lw_format(buffer, size, "0");
    else if (step >= 1)
        lw_copy_into(buffer, size, lw_quantity(tick).text);
    else if (step >= 1e-8)
        lw_format(buffer, size, "%.*f", (int)ceil(-log10(step) - 1e-9), tick);
    else
        lw_format(buffer, size, "%.3g", tick);
}
