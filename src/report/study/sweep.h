/* A sweep as a curve or a heat map, with the places where the case, tier or supplier switches. */
#ifndef LW_REPORT_STUDY_SWEEP_H
#define LW_REPORT_STUDY_SWEEP_H

#include "analysis/study.h"
#include "output/report.h"
#include "store/plan/runs.h"

/* A region is a set of points with one supplier, tier and case. */
typedef struct {
    lw_span values;     /* of the objective; never a single number */
    char *region;       /* each point's letter */
    lw_strings regions; /* what each letter stands for */
} lw_heat_map;

lw_heat_map lw_heat_map_of(const lw_study *study);
void lw_heat_map_free(lw_heat_map *map);
char lw_region_letter(size_t index);

/* "shelf_life (d)" */
lw_word lw_axis_label(const lw_axis *axis);

/* For a sweep of one parameter. */
lw_chart lw_sweep_chart(const lw_run *base, const lw_study *study);

/* A heat map fills `width` cells; 0 is the usual. */
void lw_report_sweep(lw_report *report, const lw_run *base, const lw_study *study, int width);

#endif
