#include "report/study/sweep.h"

#include "base/memory.h"
#include "models/registry.h"
#include "report/study/sensitivity.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    USUAL_WIDTH = 78,
    NARROWEST_MAP = 20,
    WIDEST_MAP = 160,
    LABELS_WIDTH = 18,
    MOST_NUMBER_COLUMNS = 6
};

#define PLAIN_REGION "feasible"

static const char shades[] = ".:-=+*#%@";

char lw_region_letter(size_t index)
{
    return (char)(index < 26 ? 'A' + index : '?');
}

static void describe_region(const lw_study_point *point, bool has_tiers, lw_text *text)
{
    if (point->status >= LW_INFEASIBLE) {
        lw_text_add(text, lw_status_name(point->status));
        return;
    }
    lw_text_add(text, point->supplier);
    if (has_tiers)
        lw_text_printf(text, "%stier %g", text->length ? ", " : "", point->figure[LW_R_TIER]);
    if (lw_is_named_case(point->case_name))
        lw_text_printf(text, "%scase %s", text->length ? ", " : "", point->case_name);
    if (point->status == LW_AT_LIMIT)
        lw_text_join(text, ", ", "at a search bound");
    if (text->length == 0)
        lw_text_add(text, PLAIN_REGION);
}

lw_heat_map lw_heat_map_of(const lw_study *study)
{
    lw_heat_map map = {.region = lw_allocate(study->count, 1)};
    lw_chart values = {0};
    bool has_tiers = false;
    for (size_t i = 0; i < study->count; i++) {
        has_tiers |= study->points[i].figure[LW_R_TIER] > 1;
        lw_chart_add(&values, 0, study->points[i].figure[LW_R_VALUE]);
    }
    lw_chart_bounds(&values, &(lw_span){0}, &map.values);
    lw_chart_free(&values);
    for (size_t i = 0; i < study->count; i++) {
        lw_text text = {0};
        describe_region(&study->points[i], has_tiers, &text);
        size_t known = 0;
        while (known < map.regions.count && !lw_equal(map.regions.items[known], text.bytes))
            known++;
        if (known == map.regions.count && lw_is_letter(lw_region_letter(known)))
            lw_strings_add(&map.regions, text.bytes);
        map.region[i] = lw_region_letter(known);
        lw_text_free(&text);
    }
    return map;
}

void lw_heat_map_free(lw_heat_map *map)
{
    free(map->region);
    lw_strings_free(&map->regions);
}

static const char *region_name(const lw_heat_map *map, size_t index)
{
    return lw_is_letter(map->region[index]) ? map->regions.items[map->region[index] - 'A']
                                            : "another case";
}

/* What a point switches to from the one before it on the first axis; NULL if nothing. */
static const char *switch_at(const lw_study *study, const lw_heat_map *map, size_t index)
{
    return index % study->request.axes[0].count > 0 && map->region[index] != map->region[index - 1]
               ? region_name(map, index)
               : NULL;
}

lw_word lw_axis_label(const lw_axis *axis)
{
    const lw_word typed = lw_value_unit(axis->parameter, axis->periods);
    const char *unit = lw_equal(typed.text, "d")
                           ? "days"
                           : lw_or(typed.text, lw_parameter_of(axis->parameter)->unit);
    lw_word label;
    lw_format(label.text, sizeof label.text, "%s%s%s%s", lw_name_of(axis->parameter),
              *unit ? " (" : "", unit, *unit ? ")" : "");
    return label;
}

static lw_word value_text(const lw_axis *axis, double number)
{
    return lw_value_text(axis->parameter, number, axis->periods);
}

static const char *objective_of(const lw_run *base)
{
    return lw_or(lw_objective_name(&base->result), "result");
}

lw_chart lw_sweep_chart(const lw_run *base, const lw_study *study)
{
    const lw_axis *axis = &study->request.axes[0];
    char title[LW_MESSAGE_SIZE];
    char y_label[32];
    lw_format(title, sizeof title, "Best %s by %s: %s", objective_of(base),
              lw_name_of(axis->parameter), base->name);
    lw_format(y_label, sizeof y_label, "%s a year", objective_of(base));
    lw_chart chart = lw_chart_start(title, lw_axis_label(axis).text, y_label);
    lw_heat_map map = lw_heat_map_of(study);
    for (size_t i = 0; i < study->count; i++) {
        const lw_study_point *point = &study->points[i];
        const double x = lw_value_in_unit(axis->parameter, point->at[0], axis->periods);
        lw_chart_add(&chart, x, point->figure[LW_R_VALUE]);
        if (switch_at(study, &map, i))
            lw_chart_mark(&chart, x, NAN, "switches to %s", switch_at(study, &map, i));
    }
    lw_heat_map_free(&map);
    return chart;
}

static void report_line(lw_report *report, const lw_run *base, const lw_study *study,
                        const lw_heat_map *map)
{
    const lw_axis *axis = &study->request.axes[0];
    const lw_column columns[] = {{NULL, lw_name_of(axis->parameter), LW_AS_PRECISE},
                                 {NULL, objective_of(base), LW_AS_MONEY},
                                 {NULL, "order", LW_AS_QUANTITY},
                                 {NULL, "every", LW_AS_DURATION},
                                 {NULL, "", LW_AS_TEXT}};
    lw_report_chart(report, lw_sweep_chart(base, study));
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t i = 0; i < study->count; i++) {
        const lw_study_point *point = &study->points[i];
        lw_put_text(table, value_text(axis, point->at[0]).text);
        lw_put_number(table, point->figure[LW_R_VALUE]);
        lw_put_number(table, point->figure[LW_R_ORDER_QTY]);
        lw_put_number(table, point->figure[LW_R_CYCLE]);
        if (*point->reason)
            lw_put_printf(table, "%s: %s", lw_status_name(point->status), point->reason);
        else if (switch_at(study, map, i))
            lw_put_printf(table, "switches to %s", switch_at(study, map, i));
        else
            lw_put_text(table, i == 0 && !lw_equal(region_name(map, 0), PLAIN_REGION)
                                   ? region_name(map, 0)
                                   : "");
    }
}

/* The point that a cell of a map `width` wide shows. */
static size_t point_in_cell(const lw_axis *axis, size_t cell, size_t width)
{
    return (2 * cell + 1) * axis->count / (2 * width);
}

static void put_map_row(lw_table *table, const lw_study *study, const lw_heat_map *map,
                        size_t first, size_t width)
{
    char shaded[WIDEST_MAP + 1] = {0};
    char lettered[WIDEST_MAP + 1] = {0};
    for (size_t i = 0; i < width; i++) {
        const size_t index = first + point_in_cell(&study->request.axes[0], i, width);
        const double share = lw_share_of(study->points[index].figure[LW_R_VALUE], map->values);
        shaded[i] = (char)(isnan(share) ? 'x' : shades[(size_t)round(share * (sizeof shades - 2))]);
        lettered[i] = map->region[index];
    }
    lw_put_text(table, shaded);
    lw_put_text(table, map->regions.count > 1 ? lettered : "");
}

/* A tick where a point's cells begin, wherever its value has room. */
static void put_ticks(lw_table *table, const lw_study *study, const lw_heat_map *map, size_t width)
{
    const lw_axis *axis = &study->request.axes[0];
    lw_text ticks = {0};
    for (size_t i = 0; i < width; i++) {
        const size_t index = point_in_cell(axis, i, width);
        char label[32];
        lw_format(label, sizeof label, "^%s",
                  lw_quantity(
                      lw_value_in_unit(axis->parameter, study->points[index].at[0], axis->periods))
                      .text);
        if (i == 0 || (index != point_in_cell(axis, i - 1, width) && i > ticks.length &&
                       i + strlen(label) <= width))
            lw_text_printf(&ticks, "%*s%s", (int)(i - ticks.length), "", label);
    }
    lw_put_text(table, "");
    lw_put_text(table, lw_text_string(&ticks));
    lw_put_text(table, map->regions.count > 1 ? lw_text_string(&ticks) : "");
    lw_text_free(&ticks);
}

static void report_heat_map(lw_report *report, const lw_run *base, const lw_study *study,
                            const lw_heat_map *map, int page_width)
{
    const lw_axis *axes = study->request.axes;
    const lw_column columns[] = {{NULL, lw_name_of(axes[1].parameter), LW_AS_PRECISE},
                                 {NULL, objective_of(base), LW_AS_UNBROKEN},
                                 {NULL, "supplier, tier and case", LW_AS_UNBROKEN}};
    const int room = ((page_width > 0 ? page_width : USUAL_WIDTH) - LABELS_WIDTH) /
                         (map->regions.count > 1 ? 2 : 1) -
                     2;
    const size_t most = (size_t)lw_clamp(room, (lw_span){NARROWEST_MAP, WIDEST_MAP});
    const size_t width = 3 * axes[0].count < most ? most / axes[0].count * axes[0].count : most;
    lw_report_say(report, LW_HEADING, "Best %s a year: %s", objective_of(base), base->name);
    lw_table *table = LW_REPORT_TABLE(report, NULL, columns);
    for (size_t row = axes[1].count; row-- > 0;) {
        lw_put_text(table, value_text(&axes[1], study->points[row * axes[0].count].at[1]).text);
        put_map_row(table, study, map, row * axes[0].count, width);
    }
    put_ticks(table, study, map, width);
    lw_report_say(report, LW_BULLET, "Across: %s from %s to %s.", lw_name_of(axes[0].parameter),
                  value_text(&axes[0], axes[0].low).text, value_text(&axes[0], axes[0].high).text);
    lw_report_say(report, LW_BULLET, "Shades %s run from %s to %s; x has no policy.", shades,
                  lw_money(map->values.low).text, lw_money(map->values.high).text);
    for (size_t i = 0; map->regions.count > 1 && i < map->regions.count; i++)
        lw_report_say(report, LW_BULLET, "%c: %s", lw_region_letter(i), map->regions.items[i]);
}

static void report_numbers(lw_report *report, const lw_study *study)
{
    const lw_axis *axes = study->request.axes;
    lw_table *table = lw_report_table(report, NULL, &(lw_column){NULL, "", LW_AS_PRECISE}, 1);
    for (size_t column = 0; column < axes[0].count; column++)
        lw_table_add_column(table, NULL, value_text(&axes[0], study->points[column].at[0]).text,
                            LW_AS_QUANTITY);
    for (size_t row = axes[1].count; row-- > 0;) {
        const lw_study_point *points = &study->points[row * axes[0].count];
        lw_put_text(table, value_text(&axes[1], points->at[1]).text);
        for (size_t column = 0; column < axes[0].count; column++)
            lw_put_number(table, points[column].figure[LW_R_VALUE]);
    }
}

static void report_data(lw_report *report, const lw_study *study, const lw_heat_map *map)
{
    static const char *const leading[] = {"parameter", "parameter_value", "parameter2",
                                          "parameter2_value", "status"};
    static const char *const trailing[] = {"case",       "supplier",      "switches_to",
                                           "kept_value", "kept_gives_up", "reason"};
    lw_table *table = report->data = lw_report_table(report, NULL, NULL, 0);
    for (size_t i = 0; i < LW_COUNT(leading); i++)
        lw_table_add_column(table, leading[i], NULL, LW_AS_TEXT);
    for (lw_figure figure = 0; figure <= LW_R_TIER; figure++)
        lw_table_add_column(table, lw_figure_name(figure), NULL, LW_AS_PRECISE);
    for (size_t i = 0; i < LW_COUNT(trailing); i++)
        lw_table_add_column(table, trailing[i], NULL, LW_AS_TEXT);
    for (size_t i = 0; i < study->count; i++) {
        const lw_study_point *point = &study->points[i];
        for (size_t axis = 0; axis < 2; axis++) {
            lw_put_text(table, axis < study->request.axis_count
                                   ? lw_name_of(study->request.axes[axis].parameter)
                                   : "");
            lw_put_number(table, point->at[axis]);
        }
        lw_put_text(table, lw_status_name(point->status));
        for (size_t figure = 0; figure < LW_POINT_FIGURES; figure++)
            lw_put_number(table, point->figure[figure]);
        lw_put_text(table, point->case_name);
        lw_put_text(table, point->supplier);
        lw_put_text(table, switch_at(study, map, i));
        lw_put_number(table, point->kept_value);
        lw_put_number(table, lw_regret(point));
        lw_put_text(table, point->reason);
    }
}

void lw_report_sweep(lw_report *report, const lw_run *base, const lw_study *study, int width)
{
    lw_heat_map map = lw_heat_map_of(study);
    if (study->request.axis_count == 1)
        report_line(report, base, study, &map);
    else
        report_heat_map(report, base, study, &map, width);
    if (study->request.axis_count == 2 && study->request.axes[0].count <= MOST_NUMBER_COLUMNS)
        report_numbers(report, study);
    report_data(report, study, &map);
    lw_heat_map_free(&map);
}
