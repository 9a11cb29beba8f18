/* A sensitivity analysis as a tornado and a table. */
#ifndef LW_REPORT_STUDY_SENSITIVITY_H
#define LW_REPORT_STUDY_SENSITIVITY_H

#include "analysis/study.h"
#include "output/report.h"
#include "store/plan/runs.h"

typedef struct {
    lw_parameter_id parameter;
    double change[2]; /* in the objective, at the lowest and the highest step; NaN if no policy */
} lw_tornado_bar;

typedef struct {
    lw_tornado_bar bars[LW_PARAMETER_COUNT]; /* the longest first */
    size_t count, idle_count;                /* after those come the parameters that move nothing */
    double steps[2];
    double reach; /* the largest change either way */
} lw_tornado;

lw_tornado lw_tornado_of(const lw_result *base, const lw_study *study);

void lw_report_tornado(lw_report *report, const lw_run *base, const lw_study *study);
void lw_report_step_data(lw_report *report, const lw_run *base, const lw_study *study);
/* Every step, which is also the report's data. */
void lw_report_steps(lw_report *report, const lw_run *base, const lw_study *study);

/* The columns begin as the contract with scripts has them. */
void lw_add_step_columns(lw_table *table);
void lw_put_step(lw_table *table, const lw_run *base, const lw_study_point *point);

/* What keeping the base policy gives up a year at a point; NaN if it breaks a limit there. */
double lw_regret(const lw_study_point *point);

#endif
