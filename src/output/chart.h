/* A line chart, for the terminal or for SVG. */
#ifndef LW_OUTPUT_CHART_H
#define LW_OUTPUT_CHART_H

#include "base/span.h"
#include "base/text.h"

typedef struct {
    double x, y; /* a NaN y breaks the line */
} lw_point;

typedef struct {
    lw_point at; /* a NaN y marks the whole height */
    char *label;
} lw_mark;

typedef struct {
    double x;
    lw_span y;
} lw_band_point;

/* Start it with lw_chart_start. Points rise in x. */
typedef struct {
    char *title, *x_label, *y_label;
    lw_point *points;
    size_t point_count;
    lw_mark *marks;
    size_t mark_count;
    lw_band_point *band; /* shaded behind the line */
    size_t band_count;
} lw_chart;

lw_chart lw_chart_start(const char *title, const char *x_label, const char *y_label);
void lw_chart_add(lw_chart *chart, double x, double y);
void lw_chart_add_band(lw_chart *chart, double x, double low, double high);
void lw_chart_mark(lw_chart *chart, double x, double y, const char *format, ...) LW_PRINTF(4, 5);
void lw_chart_free(lw_chart *chart);

/* What the points cover; never a single number. */
void lw_chart_bounds(const lw_chart *chart, lw_span *x, lw_span *y);

/* A round step that cuts a span into about this many parts. */
double lw_tick_step(lw_span span, int parts);
/* A tick's number, with as many decimals as its step needs. */
void lw_tick_text(double tick, double step, char *buffer, size_t size);

/* From 0 at span.low to 1 at span.high. */
static inline double lw_share_of(double number, lw_span span)
{
    return (number - span.low) / (span.high - span.low);
}

#endif
