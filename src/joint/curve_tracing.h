/* Makes a gain curve from a scenario. */
#ifndef LW_JOINT_CURVE_TRACING_H
#define LW_JOINT_CURVE_TRACING_H

#include "joint/gain_curve.h"
#include "scenario/result.h"

typedef struct {
    double tolerance; /* as a share of the costs of ordering, holding, shortage and waste */
    /* Keep the best policy's price, advertising and share of time out of stock at every cycle,
     * which takes no search, and understates the gain away from the best. */
    bool keeps_shape;
} lw_curve_effort;

/* Adds the pieces of `inputs` over `size`, which is LW_CYCLE or LW_ORDER_QTY, ignoring packs. */
void lw_curve_add(lw_gain_curve *curve, const lw_inputs *inputs, lw_parameter_id size,
                  lw_curve_effort effort, size_t offer);
/* Adds a policy that cannot be changed. */
void lw_curve_add_fixed(lw_gain_curve *curve, const lw_result *result, size_t offer);

#endif
