/* The day-by-day model as a Markov decision process, solved exactly by relative value iteration. It
 * shares no code with the product. It takes stated demand in whole units, lost sales, deliveries on
 * any day, a largest order, and customers who all take the oldest or all the newest. */
#ifndef TESTS_SUPPORT_EXACT_H
#define TESTS_SUPPORT_EXACT_H

#include "scenario/inputs.h"

typedef struct {
    double optimum;   /* the least cost a day */
    double avoidable; /* the part of that beyond buying what is demanded */
    double achieved;  /* by lotwise's orders */

} exact_costs;

exact_costs exact_solve(const lw_inputs *inputs);

#endif
