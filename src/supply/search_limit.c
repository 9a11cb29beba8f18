#include "supply/search_limit.h"

#include "solver/solver.h"

lw_parameter_id lw_search_limit_of(const lw_result *result)
{
    lw_remark remark;
    for (size_t place = 0; lw_remarks_next(&result->warnings, &place, &remark);) {
        if (remark.code == LW_SAY_AT_MAX_CYCLE || remark.code == LW_SAY_MAX_CYCLE_IS)
            return LW_MAX_CYCLE;
        if (remark.code == LW_SAY_AT_MAX_ADS)
            return LW_MAX_ADS;
        if (remark.code == LW_SAY_AT_MAX_PRICE)
            return LW_MAX_PRICE;
    }
    return LW_PARAMETER_COUNT;
}

bool lw_could_gain_without(const lw_inputs *inputs, lw_parameter_id limit, double gain)
{
    enum {
        WIDER = 100
    };
    lw_inputs wider = *inputs;
    lw_inputs_set(&wider, limit,
                  fmin(WIDER * inputs->value[limit], lw_parameter_of(limit)->range.high));
    lw_result result;
    lw_solve(&wider, &result);
    return result.status == LW_INVALID || lw_result_gain(&result) > gain;
}
