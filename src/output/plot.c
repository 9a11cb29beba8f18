#include "output/plot.h"

#include "base/memory.h"
#include "base/unicode.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DOTS_ACROSS = 2,
    DOTS_DOWN = 4,
    USUAL_WIDTH = 78,
    USUAL_HEIGHT = 11,
    WIDEST = 150,
    LABEL_SIZE = 32,
    MOST_MARKS = 26
};

typedef struct {
    unsigned char dots; /* as in the Braille block of Unicode */
    char letter;
    bool is_shaded;
} cell;

typedef struct {
    int columns, rows;
    lw_span x, y;
    cell *cells;
    char (*labels)[LABEL_SIZE]; /* of each row */
    int margin;
    bool is_unicode;
} canvas;

static int dot_at(double share, int dots)
{
    return (int)round(lw_clamp(share, (lw_span){0, 1}) * (dots - 1));
}

static int dot_across(const canvas *area, double x)
{
    return dot_at(lw_share_of(x, area->x), area->columns * DOTS_ACROSS);
}

static int dot_down(const canvas *area, double y)
{
    return dot_at(1 - lw_share_of(y, area->y), area->rows * DOTS_DOWN);
}

static cell *cell_at(const canvas *area, int across, int down)
{
    return &area->cells[down / DOTS_DOWN * area->columns + across / DOTS_ACROSS];
}

static void draw_segment(const canvas *area, lw_point from, lw_point to)
{
    static const unsigned char bits[DOTS_DOWN][DOTS_ACROSS] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    const int across = dot_across(area, from.x);
    const int down = dot_down(area, from.y);
    const int width = dot_across(area, to.x) - across;
    const int height = dot_down(area, to.y) - down;
    const int steps = 1 + (abs(width) > abs(height) ? abs(width) : abs(height));
    for (int i = 0; i <= steps; i++) {
        const int x = across + (int)round((double)width * i / steps);
        const int y = down + (int)round((double)height * i / steps);
        cell_at(area, x, y)->dots |= bits[y % DOTS_DOWN][x % DOTS_ACROSS];
    }
}

static void shade_band(const canvas *area, const lw_chart *chart)
{
    for (size_t i = 0; i < chart->band_count; i++) {
        const lw_band_point *point = &chart->band[i];
        const int from = dot_across(area, i > 0 ? (point[-1].x + point->x) / 2 : point->x);
        const int to =
            dot_across(area, i + 1 < chart->band_count ? (point[1].x + point->x) / 2 : point->x);
        for (int across = from; across <= to; across++)
            for (int down = dot_down(area, point->y.high); down <= dot_down(area, point->y.low);
                 down++)
                cell_at(area, across, down)->is_shaded = true;
    }
}

static void draw(const canvas *area, const lw_chart *chart)
{
    shade_band(area, chart);
    for (size_t i = 0; i < chart->point_count; i++) {
        const lw_point *point = &chart->points[i];
        if (!isnan(point->y))
            draw_segment(area, i > 0 && !isnan(point[-1].y) ? point[-1] : *point, *point);
    }
    for (size_t i = 0; i < chart->mark_count && i < MOST_MARKS; i++) {
        const lw_point at = chart->marks[i].at;
        const int across = dot_across(area, at.x);
        for (int row = 0; isnan(at.y) && row < area->rows; row++) {
            cell *spot = cell_at(area, across, row * DOTS_DOWN);
            if (!spot->dots && !spot->letter)
                spot->letter = ':';
        }
        /* Marks that fall together stack up, so that no letter hides another. */
        int row = isnan(at.y) ? area->rows - 1 : dot_down(area, at.y) / DOTS_DOWN;
        for (int tries = 0;
             tries < area->rows && lw_is_letter(cell_at(area, across, row * DOTS_DOWN)->letter);
             tries++)
            row = (row + area->rows - 1) % area->rows;
        cell_at(area, across, row * DOTS_DOWN)->letter = (char)('A' + i);
    }
}

/* Widens the y axis to round numbers, and labels the rows that they fall in. */
static void label_rows(canvas *area)
{
    const double step = lw_tick_step(area->y, area->rows > 14 ? 5 : 3);
    const double first = floor(area->y.low / step + 1e-9);
    const int count = (int)(ceil(area->y.high / step - 1e-9) - first);
    area->y = (lw_span){first * step, (first + count) * step};
    for (int i = 0; i <= count; i++) {
        char *label = area->labels[dot_down(area, (first + i) * step) / DOTS_DOWN];
        lw_tick_text((first + i) * step, step, label, LABEL_SIZE);
        if ((int)strlen(label) > area->margin)
            area->margin = (int)strlen(label);
    }
}

static void add_cell(const canvas *area, cell spot, lw_text *line)
{
    const bool is_high = (spot.dots & 27) != 0;
    const bool is_low = (spot.dots & 228) != 0;
    if (spot.letter)
        lw_text_add_char(line, spot.letter);
    else if (!spot.dots)
        lw_text_add(line, !spot.is_shaded ? " " : area->is_unicode ? "\u2591" : "~");
    else if (area->is_unicode)
        lw_utf8_add(line, 0x2800U + spot.dots);
    else
        lw_text_add(line, is_high && is_low ? "*" : is_high ? "'" : ".");
}

static void add_rows(lw_page *page, const canvas *area)
{
    for (int row = 0; row < area->rows; row++) {
        lw_text line = {0};
        const bool has_tick = area->labels[row][0] != '\0';
        lw_text_printf(&line, "  %*s %s", area->margin, area->labels[row],
                       area->is_unicode ? (has_tick ? "\u2524" : "\u2502")
                                        : (has_tick ? "+" : "|"));
        for (int column = 0; column < area->columns; column++)
            add_cell(area, area->cells[row * area->columns + column], &line);
        lw_page_add(page, LW_ROLE_PLAIN, line.bytes);
        lw_text_free(&line);
    }
}

static void add_x_axis(lw_page *page, const canvas *area)
{
    const double step = lw_tick_step(area->x, 1 + area->columns / 16);
    const int start = area->margin + 4;
    lw_text axis = {0};
    lw_text numbers = {0};
    lw_text_printf(&axis, "%*s%s", start - 1, "", area->is_unicode ? "\u2514" : "+");
    double tick = ceil(area->x.low / step - 1e-9);
    for (int column = 0; column < area->columns; column++) {
        const bool has_tick = tick * step <= area->x.high + 1e-9 * step &&
                              dot_across(area, tick * step) / DOTS_ACROSS <= column;
        lw_text_add(&axis,
                    area->is_unicode ? (has_tick ? "\u252C" : "\u2500") : (has_tick ? "+" : "-"));
        if (!has_tick)
            continue;
        char label[LABEL_SIZE];
        lw_tick_text(tick++ * step, step, label, sizeof label);
        const int length = (int)strlen(label);
        const int left =
            start + (column + length - length / 2 > area->columns ? area->columns - length
                                                                  : column - length / 2);
        if (left > (int)numbers.length)
            lw_text_printf(&numbers, "%*s", left + length - (int)numbers.length, label);
    }
    lw_page_add(page, LW_ROLE_PLAIN, axis.bytes);
    lw_page_add(page, LW_ROLE_PLAIN, lw_text_string(&numbers));
    lw_text_free(&axis);
    lw_text_free(&numbers);
}

static void add_legend(lw_page *page, const canvas *area, const lw_chart *chart)
{
    lw_text text = {0};
    lw_text_repeat(&text, " ", area->margin + 4 + (area->columns - lw_width(chart->x_label)) / 2);
    lw_text_add_printable(&text, chart->x_label);
    lw_page_add(page, LW_ROLE_PLAIN, text.bytes);
    lw_text_truncate(&text, 0);
    for (size_t i = 0; i < chart->mark_count && i < MOST_MARKS; i++)
        lw_text_printf(&text, "%s%c: %s", i ? ";  " : "", (char)('A' + i), chart->marks[i].label);
    if (text.length)
        lw_page_wrap(page, LW_ROLE_PLAIN, "  ", text.bytes);
    lw_text_free(&text);
}

void lw_plot(lw_page *page, const lw_chart *chart)
{
    const int width = page->width == 0 ? USUAL_WIDTH : page->width < WIDEST ? page->width : WIDEST;
    canvas area = {.rows = page->chart_height > 3 ? page->chart_height : USUAL_HEIGHT,
                   .is_unicode = page->is_unicode};
    area.labels = lw_allocate((size_t)area.rows, sizeof *area.labels);
    lw_chart_bounds(chart, &area.x, &area.y);
    label_rows(&area);
    area.columns = width - area.margin - 5 > 8 ? width - area.margin - 5 : 8;
    area.cells = lw_allocate((size_t)area.rows * (size_t)area.columns, sizeof *area.cells);
    draw(&area, chart);

    lw_page_wrap(page, LW_ROLE_HEADING, "", chart->title);
    lw_page_wrap(page, LW_ROLE_PLAIN, "  ", chart->y_label);
    add_rows(page, &area);
    add_x_axis(page, &area);
    add_legend(page, &area, chart);
    free(area.cells);
    free(area.labels);
}
