/* Charts of one solved run. */
#ifndef LW_REPORT_PLAN_CURVES_H
#define LW_REPORT_PLAN_CURVES_H

#include "analysis/curves.h"
#include "output/chart.h"
#include "store/plan/runs.h"

/* Stock over one cycle, with the fresh time, the day of payment and the shortage marked. */
lw_chart lw_stock_chart(const lw_curve *curve, const lw_inputs *inputs, const lw_run *run);

/* The best objective at each order size, with the breaks and the optimum marked. */
lw_chart lw_order_size_chart(const lw_curve *curve, const lw_inputs *inputs, const lw_run *run);

#endif
