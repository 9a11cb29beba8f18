/* Turns the best piece of a search into a result: figures, status and warnings. */
#ifndef LW_CORE_OUTCOME_H
#define LW_CORE_OUTCOME_H

#include "core/result.h"
#include "core/search.h"

void lw_describe_outcome(lw_setting *setting, const lw_finding *finding, lw_result *result);

#endif
