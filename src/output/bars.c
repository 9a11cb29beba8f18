#include "output/bars.h"

#include "output/drawing.h"

#include <math.h>

enum {
    LONGEST_BAR = 36,
    BAR_PIXELS = 26
};

/* From 0, so that lengths can be compared. */
static lw_span span_of(const lw_bars *bars)
{
    lw_span span = {0, 0};
    for (size_t i = 0; i < bars->labels.count; i++)
        span = (lw_span){fmin(span.low, bars->values[i]), fmax(span.high, bars->values[i])};
    return span.high > span.low ? span : (lw_span){0, 1};
}

char *lw_bars_svg(const lw_bars *bars)
{
    lw_drawing drawing = {.left = 220,
                          .right = LW_PAGE_WIDTH - 40,
                          .top = 56,
                          .bottom = 62 + BAR_PIXELS * (double)bars->labels.count,
                          .x = span_of(bars)};
    lw_drawing_begin(&drawing, drawing.bottom + 64, bars->title);
    lw_draw_x_axis(&drawing, bars->unit, true);
    for (size_t i = 0; i < bars->labels.count; i++) {
        const double y = drawing.top + 6 + BAR_PIXELS * (double)i;
        lw_draw_text(&drawing, drawing.left - 10, y + 14, "end", bars->labels.items[i]);
        if (!isnan(bars->values[i]))
            lw_draw_box(&drawing, (lw_point){lw_pixel_x(&drawing, 0), y},
                        (lw_point){lw_pixel_x(&drawing, bars->values[i]), y + BAR_PIXELS - 6},
                        LW_BLUE);
    }
    return lw_drawing_end(&drawing);
}

void lw_report_bars(lw_report *report, const lw_bars *bars)
{
    const lw_column columns[] = {
        {NULL, "", LW_AS_TEXT}, {NULL, bars->unit, bars->style}, {NULL, "", LW_AS_UNBROKEN}};
    const lw_span span = span_of(bars);
    const int zero = (int)round(LONGEST_BAR * lw_share_of(0, span));
    lw_report_say(report, LW_HEADING, "%s", bars->title);
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i < bars->labels.count; i++) {
        const double value = bars->values[i];
        const int end = isnan(value) ? zero : (int)round(LONGEST_BAR * lw_share_of(value, span));
        lw_text bar = {0};
        lw_text_repeat(&bar, " ", end < zero ? end : zero);
        lw_text_repeat(&bar, "#", zero - end);
        lw_text_add(&bar, "|");
        lw_text_repeat(&bar, "#", end - zero);
        lw_put_text(table, bars->labels.items[i]);
        lw_put_number(table, value);
        lw_put_text(table, bar.bytes);
        lw_text_free(&bar);
    }
    lw_report_picture(report, lw_bars_svg(bars));
}
