#include "report/study/study_svg.h"

#include "output/chart_svg.h"
#include "output/drawing.h"
#include "report/study/sensitivity.h"
#include "report/study/sweep.h"

#include <math.h>

enum {

    BAR = 30
};

static void draw_key(lw_drawing *drawing, double x, double y, const char *colour, const char *text)
{
    lw_draw_box(drawing, (lw_point){x, y - 11}, (lw_point){x + 13, y + 2}, colour);
    lw_draw_text(drawing, x + 19, y, "start", text);
}

static char *tornado_svg(const lw_run *base, const lw_study *study)
{
    static const char *const colours[] = {LW_ORANGE, LW_BLUE};
    const lw_tornado tornado = lw_tornado_of(&base->result, study);
    const double reach = 1.05 * (tornado.reach > 0 ? tornado.reach : 1);
    lw_drawing drawing = {.left = 160,
                          .right = LW_PAGE_WIDTH - 40,
                          .top = 80,
                          .bottom = 86 + BAR * (double)tornado.count,
                          .x = {-reach, reach}};
    char text[LW_MESSAGE_SIZE];
    lw_format(text, sizeof text, "What moves the %s: %s", lw_objective_name(&base->result),
              base->name);
    lw_drawing_begin(&drawing, drawing.bottom + 64, text);
    lw_format(text, sizeof text, "change in %s a year, from %s", lw_objective_name(&base->result),
              lw_money(base->result.figure[LW_R_VALUE]).text);
    lw_draw_x_axis(&drawing, text, true);
    for (int side = 0; side < 2; side++) {
        lw_format(text, sizeof text, "parameter %+g%%", tornado.steps[side]);
        draw_key(&drawing, drawing.left + 170 * side, 64, colours[side], text);
    }
    for (size_t i = 0; i < tornado.count; i++) {
        const double y = drawing.top + 6 + BAR * (double)i;
        lw_draw_text(&drawing, drawing.left - 10, y + 16, "end",
                     lw_name_of(tornado.bars[i].parameter));
        for (int side = 0; side < 2; side++) {
            const double change = tornado.bars[i].change[side];
            if (isnan(change))
                lw_draw_text(&drawing, lw_pixel_x(&drawing, 0) + 6, y + 10 + 12 * side, "start",
                             "no policy");
            else
                lw_draw_box(&drawing, (lw_point){lw_pixel_x(&drawing, 0), y + 12 * side},
                            (lw_point){lw_pixel_x(&drawing, change), y + 11 + 12 * side},
                            colours[side]);
        }
    }
    return lw_drawing_end(&drawing);
}

/* From pale to deep blue. */
static lw_word shade(double share)
{
    lw_word colour = {"#d8d8d8"};
    if (!isnan(share))
        lw_format(colour.text, sizeof colour.text, "#%02x%02x%02x", (int)(240 - 190 * share),
                  (int)(246 - 116 * share), (int)(252 - 57 * share));
    return colour;
}

static void draw_heat_cell(lw_drawing *drawing, const lw_study *study, const lw_heat_map *map,
                           size_t index)
{
    const lw_axis *axes = study->request.axes;
    const size_t column = index % axes[0].count;
    const size_t row = index / axes[0].count;
    const lw_point size = {(drawing->right - drawing->left) / (double)axes[0].count,
                           (drawing->bottom - drawing->top) / (double)axes[1].count};
    const lw_point low = {drawing->left + size.x * (double)column,
                          drawing->bottom - size.y * (double)row};
    const lw_point high = {low.x + size.x, low.y - size.y};
    lw_draw_box(drawing, low, high,
                shade(lw_share_of(study->points[index].figure[LW_R_VALUE], map->values)).text);
    if (column > 0 && map->region[index] != map->region[index - 1])
        lw_draw_box(drawing, low, (lw_point){low.x + 1.5, high.y}, LW_INK);
    if (row > 0 && map->region[index] != map->region[index - axes[0].count])
        lw_draw_box(drawing, low, (lw_point){high.x, low.y - 1.5}, LW_INK);
}

/* Letters go in about ten cells each way, however fine the grid. */
static void letter_regions(lw_drawing *drawing, const lw_study *study, const lw_heat_map *map)
{
    const lw_axis *axes = study->request.axes;
    const size_t stride[] = {1 + axes[0].count / 12, 1 + axes[1].count / 12};
    for (size_t row = stride[1] / 2; map->regions.count > 1 && row < axes[1].count;
         row += stride[1])
        for (size_t column = stride[0] / 2; column < axes[0].count; column += stride[0])
            lw_draw_text(drawing,
                         drawing->left + (drawing->right - drawing->left) * ((double)column + 0.5) /
                                             (double)axes[0].count,
                         drawing->bottom -
                             (drawing->bottom - drawing->top) * ((double)row + 0.5) /
                                 (double)axes[1].count +
                             4,
                         "middle", (char[]){map->region[row * axes[0].count + column], '\0'});
}

static lw_span cell_span(const lw_axis *axis)
{
    const double low = lw_value_in_unit(axis->parameter, axis->low, axis->periods);
    const double high = lw_value_in_unit(axis->parameter, axis->high, axis->periods);
    const double half = (high - low) / (double)(axis->count - 1) / 2;
    return (lw_span){low - half, high + half};
}

static char *heat_map_svg(const lw_run *base, const lw_study *study)
{
    const lw_axis *axes = study->request.axes;
    lw_heat_map map = lw_heat_map_of(study);
    lw_drawing drawing = {.left = 110,
                          .right = LW_PAGE_WIDTH - 150,
                          .top = 60,
                          .bottom = 420,
                          .x = cell_span(&axes[0]),
                          .y = cell_span(&axes[1])};
    char text[LW_MESSAGE_SIZE];
    lw_format(text, sizeof text, "Best %s a year: %s",
              lw_or(lw_objective_name(&base->result), "result"), base->name);
    lw_drawing_begin(&drawing, drawing.bottom + 80 + LW_TEXT_ROW * (double)map.regions.count, text);
    for (size_t i = 0; i < study->count; i++)
        draw_heat_cell(&drawing, study, &map, i);
    letter_regions(&drawing, study, &map);
    lw_draw_x_axis(&drawing, lw_axis_label(&axes[0]).text, false);
    lw_draw_y_axis(&drawing, lw_axis_label(&axes[1]).text, false);
    for (int i = 0; i <= 4; i++)
        draw_key(&drawing, drawing.right + 16, drawing.top + 12 + 22 * i, shade(1 - i / 4.0).text,
                 lw_quantity(map.values.high - (map.values.high - map.values.low) * i / 4).text);
    for (size_t i = 0; map.regions.count > 1 && i < map.regions.count; i++) {
        lw_format(text, sizeof text, "%c: %s", lw_region_letter(i), map.regions.items[i]);
        lw_draw_text(&drawing, drawing.left, drawing.bottom + 76 + LW_TEXT_ROW * (double)i, "start",
                     text);
    }
    lw_heat_map_free(&map);
    return lw_drawing_end(&drawing);
}

char *lw_study_svg(const lw_run *base, const lw_study *study)
{
    if (study->request.axis_count == 0)
        return tornado_svg(base, study);
    if (study->request.axis_count == 2)
        return heat_map_svg(base, study);
    lw_chart chart = lw_sweep_chart(base, study);
    char *svg = lw_chart_svg(&chart);
    lw_chart_free(&chart);
    return svg;
}
