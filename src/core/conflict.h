/* Says which limits conflict when a search finds no policy. */
#ifndef LW_CORE_CONFLICT_H
#define LW_CORE_CONFLICT_H

#include "core/result.h"
#include "core/search.h"

/* Marks the result infeasible and gives the reason as its warning. */
void lw_explain_conflict(lw_setting *setting, lw_scope scope, lw_result *result);

#endif
