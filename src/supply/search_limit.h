/* The limits that bound a search but not the business, and what they cost an offer. */
#ifndef LW_SUPPLY_SEARCH_LIMIT_H
#define LW_SUPPLY_SEARCH_LIMIT_H

#include "scenario/result.h"

/* The one that the result ran into, or LW_PARAMETER_COUNT. */
lw_parameter_id lw_search_limit_of(const lw_result *result);

/* Whether these inputs might gain more than `gain` were that limit far wider. */
bool lw_could_gain_without(const lw_inputs *inputs, lw_parameter_id limit, double gain);

#endif
