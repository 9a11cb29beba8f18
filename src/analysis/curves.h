/* Curves around one solved result. */
#ifndef LW_ANALYSIS_CURVES_H
#define LW_ANALYSIS_CURVES_H

#include "base/span.h"
#include "scenario/result.h"

typedef struct {
    double x, y;
    bool is_break; /* x is where a tier begins */
} lw_curve_point;

/* Points rise in x. The caller frees them. */
typedef struct {
    lw_curve_point *points;
    size_t count;
} lw_curve;

/* Stock by the time since delivery, in years. */
lw_curve lw_stock_curve(const lw_inputs *inputs, const lw_result *result);
/* The best objective at each order size near the result's; NaN where there is no policy. */
lw_curve lw_order_size_curve(const lw_inputs *inputs, const lw_result *result);

#endif
