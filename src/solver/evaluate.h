/* Prices a given policy, with no search. It takes the place of any pins in the inputs, whose price
 * and advertising must not be auto. A policy that breaks a limit is infeasible, with the reason. */
#ifndef LW_SOLVER_EVALUATE_H
#define LW_SOLVER_EVALUATE_H

#include "scenario/result.h"

void lw_evaluate_times(const lw_inputs *inputs, double stockout_time, double cycle,
                       lw_result *result);
/* The same for inputs that have been solved, and have no pins. Within max_cycle it spares checking
 * them again. */
void lw_evaluate_searched_times(const lw_inputs *inputs, double stockout_time, double cycle,
                                lw_result *result);

/* Orders of `order_qty`, each due when `backlog` units are on backorder. */
void lw_evaluate_order(const lw_inputs *inputs, double order_qty, double backlog,
                       lw_result *result);

/* The same, but what has not sold when its shelf life or its demand ends is thrown away then. */
void lw_evaluate_wasteful_order(const lw_inputs *inputs, double order_qty, double backlog,
                                lw_result *result);

#endif
