/* For the SVG writers: a page with a plot area, axes, and text that stays text. */
#ifndef LW_OUTPUT_DRAWING_H
#define LW_OUTPUT_DRAWING_H

#include "output/chart.h"

#define LW_INK "#222"
#define LW_BLUE "#1f6fb2"
#define LW_ORANGE "#d9772b"

enum {
    LW_PAGE_WIDTH = 800,
    LW_TEXT_ROW = 17
};

/* Set the frame and the spans, then begin. */
typedef struct {
    double left, right, top, bottom; /* the plot area, in pixels */
    lw_span x, y;                    /* what it shows */
    lw_text svg;
} lw_drawing;

void lw_drawing_begin(lw_drawing *drawing, double height, const char *title);
char *lw_drawing_end(lw_drawing *drawing);

double lw_pixel_x(const lw_drawing *drawing, double x);
double lw_pixel_y(const lw_drawing *drawing, double y);

/* These take pixels. `anchor` is start, middle or end. */
void lw_draw_text(lw_drawing *drawing, double x, double y, const char *anchor, const char *text);
void lw_draw_line(lw_drawing *drawing, lw_point from, lw_point to, const char *colour,
                  bool is_dashed);
void lw_draw_box(lw_drawing *drawing, lw_point corner, lw_point opposite, const char *colour);

/* Ticks, numbers and a label, with grid lines if asked. */
void lw_draw_x_axis(lw_drawing *drawing, const char *label, bool has_grid);
void lw_draw_y_axis(lw_drawing *drawing, const char *label, bool has_grid);

#endif
