#include "output/drawing.h"

#include "base/unicode.h"

#include <math.h>

#define GRID_COLOUR "#e3e3e3"

static void add_escaped(lw_text *svg, const char *text)
{
    lw_text printable = {0};
    lw_text_add_printable(&printable, text);
    for (const char *at = lw_text_string(&printable); *at;) {
        const uint32_t character = lw_utf8_next(&at);
        if (character == '<' || character == '>' || character == '&')
            lw_text_add(svg, character == '<' ? "&lt;" : character == '>' ? "&gt;" : "&amp;");
        else /* XML forbids U+FFFE and U+FFFF */
            lw_utf8_add(svg, (character | 1) == 0xFFFF ? LW_REPLACEMENT_CHARACTER : character);
    }
    lw_text_free(&printable);
}

static void end_text(lw_drawing *drawing, const char *text, const char *tag)
{
    add_escaped(&drawing->svg, text);
    lw_text_printf(&drawing->svg, "</%s>\n", tag);
}

void lw_drawing_begin(lw_drawing *drawing, double height, const char *title)
{
    lw_text_printf(&drawing->svg,
                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                   "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" "
                   "viewBox=\"0 0 %d %.0f\""
                   " font-family=\"sans-serif\" font-size=\"13\" fill=\"" LW_INK "\">\n<title>",
                   LW_PAGE_WIDTH, height, LW_PAGE_WIDTH, height);
    end_text(drawing, title, "title");
    lw_draw_box(drawing, (lw_point){0, 0}, (lw_point){LW_PAGE_WIDTH, height}, "#fff");
    lw_text_add(&drawing->svg, "<text x=\"24\" y=\"34\" font-size=\"18\" font-weight=\"bold\">");
    end_text(drawing, title, "text");
}

char *lw_drawing_end(lw_drawing *drawing)
{
    lw_text_add(&drawing->svg, "</svg>\n");
    return lw_text_take(&drawing->svg);
}

double lw_pixel_x(const lw_drawing *drawing, double x)
{
    return drawing->left + (drawing->right - drawing->left) * lw_share_of(x, drawing->x);
}

double lw_pixel_y(const lw_drawing *drawing, double y)
{
    return drawing->bottom - (drawing->bottom - drawing->top) * lw_share_of(y, drawing->y);
}

void lw_draw_text(lw_drawing *drawing, double x, double y, const char *anchor, const char *text)
{
    lw_text_printf(&drawing->svg, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    end_text(drawing, text, "text");
}

void lw_draw_line(lw_drawing *drawing, lw_point from, lw_point to, const char *colour,
                  bool is_dashed)
{
    lw_text_printf(
        &drawing->svg, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\"%s/>\n",
        from.x, from.y, to.x, to.y, colour, is_dashed ? " stroke-dasharray=\"5 4\"" : "");
}

void lw_draw_box(lw_drawing *drawing, lw_point corner, lw_point opposite, const char *colour)
{
    lw_text_printf(&drawing->svg,
                   "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"%s\" "
                   "shape-rendering=\"crispEdges\"/>\n",
                   fmin(corner.x, opposite.x), fmin(corner.y, opposite.y),
                   fabs(opposite.x - corner.x), fabs(opposite.y - corner.y), colour);
}

static void draw_ticks(lw_drawing *drawing, bool is_x, bool has_grid)
{
    const lw_span span = is_x ? drawing->x : drawing->y;
    const double step = lw_tick_step(span, 6);
    const double first = ceil(span.low / step - 1e-9);
    for (int i = 0; i < 20 && (first + i) * step <= span.high + 1e-9 * step; i++) {
        const double tick = (first + i) * step;
        const lw_point foot = is_x ? (lw_point){lw_pixel_x(drawing, tick), drawing->bottom}
                                   : (lw_point){drawing->left, lw_pixel_y(drawing, tick)};
        char number[32];
        lw_tick_text(tick, step, number, sizeof number);
        if (has_grid)
            lw_draw_line(drawing, foot,
                         is_x ? (lw_point){foot.x, drawing->top}
                              : (lw_point){drawing->right, foot.y},
                         first + i == 0 ? "#888" : GRID_COLOUR, false);
        lw_draw_line(drawing, foot, (lw_point){foot.x - (is_x ? 0 : 5), foot.y + (is_x ? 5 : 0)},
                     LW_INK, false);
        lw_draw_text(drawing, foot.x - (is_x ? 0 : 9), foot.y + (is_x ? 20 : 4),
                     is_x ? "middle" : "end", number);
    }
}

void lw_draw_x_axis(lw_drawing *drawing, const char *label, bool has_grid)
{
    draw_ticks(drawing, true, has_grid);
    lw_draw_line(drawing, (lw_point){drawing->left, drawing->bottom},
                 (lw_point){drawing->right, drawing->bottom}, LW_INK, false);
    lw_draw_text(drawing, (drawing->left + drawing->right) / 2, drawing->bottom + 44, "middle",
                 label);
}

void lw_draw_y_axis(lw_drawing *drawing, const char *label, bool has_grid)
{
    draw_ticks(drawing, false, has_grid);
    lw_draw_line(drawing, (lw_point){drawing->left, drawing->top},
                 (lw_point){drawing->left, drawing->bottom}, LW_INK, false);
    lw_text_printf(&drawing->svg,
                   "<text transform=\"translate(26 %.1f) rotate(-90)\" text-anchor=\"middle\">",
                   (drawing->top + drawing->bottom) / 2);
    end_text(drawing, label, "text");
}
