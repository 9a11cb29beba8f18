#include "output/chart_svg.h"

#include "output/drawing.h"

#include <math.h>

enum {
    LABEL_ROWS = 4
};

static void draw_band(lw_drawing *drawing, const lw_chart *chart)
{
    const size_t count = chart->band_count;
    for (size_t i = 0; i < 2 * count; i++) {
        const lw_band_point *point = &chart->band[i < count ? i : 2 * count - 1 - i];
        lw_text_printf(&drawing->svg, "%s%.1f %.1f",
                       i ? "L" : "<path fill=\"" LW_BLUE "\" opacity=\"0.2\" d=\"M",
                       lw_pixel_x(drawing, point->x),
                       lw_pixel_y(drawing, i < count ? point->y.high : point->y.low));
    }
    lw_text_add(&drawing->svg, count ? "z\"/>\n" : "");
}

static void draw_curve(lw_drawing *drawing, const lw_chart *chart)
{
    lw_text_add(&drawing->svg,
                "<path fill=\"none\" stroke=\"" LW_BLUE
                "\" stroke-width=\"2.5\" stroke-linejoin=\"round\" stroke-linecap=\"round\" d=\"");
    for (size_t i = 0; i < chart->point_count; i++) {
        const lw_point *point = &chart->points[i];
        const bool starts = i == 0 || isnan(point[-1].y);
        if (!isnan(point->y)) /* "h0" makes a lone point show */
            lw_text_printf(&drawing->svg, "%c%.1f %.1f%s", starts ? 'M' : 'L',
                           lw_pixel_x(drawing, point->x), lw_pixel_y(drawing, point->y),
                           starts ? "h0" : "");
    }
    lw_text_add(&drawing->svg, "\"/>\n");
}

/* Labels stand above the plot, each on its own row, on the side that has more room. */
static void draw_mark(lw_drawing *drawing, const lw_mark *mark, size_t index)
{
    const double x = lw_pixel_x(drawing, mark->at.x);
    const double y = 62 + LW_TEXT_ROW * (double)(index % LABEL_ROWS);
    const bool is_left = x < (drawing->left + drawing->right) / 2;
    lw_draw_line(drawing, (lw_point){x, drawing->top}, (lw_point){x, drawing->bottom}, LW_ORANGE,
                 true);
    lw_text_printf(&drawing->svg, "<path d=\"M%.1f %.1fh10l-5 9z\" fill=\"" LW_ORANGE "\"/>\n",
                   x - 5, y - 9);
    lw_draw_text(drawing, x + (is_left ? 9 : -9), y, is_left ? "start" : "end", mark->label);
}

char *lw_chart_svg(const lw_chart *chart)
{
    const double top = 56 + LW_TEXT_ROW * fmin((double)chart->mark_count, LABEL_ROWS);
    lw_drawing drawing = {
        .left = 110, .right = LW_PAGE_WIDTH - 40, .top = top, .bottom = top + 330};
    lw_chart_bounds(chart, &drawing.x, &drawing.y);
    const double step = lw_tick_step(drawing.y, 6);
    drawing.y = (lw_span){step * floor(drawing.y.low / step + 1e-9),
                          step * ceil(drawing.y.high / step - 1e-9)};
    lw_drawing_begin(&drawing, drawing.bottom + 64, chart->title);
    lw_draw_x_axis(&drawing, chart->x_label, false);
    lw_draw_y_axis(&drawing, chart->y_label, true);
    for (size_t i = 0; i < chart->mark_count; i++)
        draw_mark(&drawing, &chart->marks[i], i);
    draw_band(&drawing, chart);
    draw_curve(&drawing, chart);
    return lw_drawing_end(&drawing);
}
