/* The rules that a whole set of inputs must meet before it is solved. */
#ifndef LW_INVENTORY_VALIDATE_H
#define LW_INVENTORY_VALIDATE_H

#include "scenario/inputs.h"

/* Fails with LW_BAD_INPUT if values are wrong or contradict each other, and with LW_INCOMPLETE if
 * one is only missing. Limits that leave no policy are not errors: they solve as infeasible. */
bool lw_validate(const lw_inputs *inputs, lw_error *error);

#endif
