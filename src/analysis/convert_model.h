/* Converts inputs to another model, by the parameters that they share. */
#ifndef LW_ANALYSIS_CONVERT_MODEL_H
#define LW_ANALYSIS_CONVERT_MODEL_H

#include "base/text.h"
#include "inventory/model.h"

/* What the model cannot express is restated if there is a fair way to, and otherwise dropped.
 * `solved` is the answer to `inputs`, and settles what the model cannot choose. Adds a
 * remark for each loss. */
lw_inputs lw_convert_model(const lw_inputs *inputs, const lw_result *solved, const lw_model *model,
                           lw_remarks *remarks);

#endif
