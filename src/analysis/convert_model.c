#include "analysis/convert_model.h"

#include "inventory/demand.h"
#include "inventory/shelf.h"

#include <stdlib.h>

typedef struct {
    const lw_inputs *from;
    const double *solved;
    lw_inputs to;
    lw_parameters dropped;
    lw_remarks *remarks;
} conversion;

/* Gives `into` a value that stands for the dropped `from`. */
static void restate(conversion *state, lw_parameter_id from, lw_parameter_id into, double number)
{
    state->dropped.has[from] = false;
    lw_inputs_set(&state->to, into, number);
    state->to.periods[into] = 1;
    LW_REMARK(state->remarks, LW_SAY_FOLDED, {from, into, number});
}

static void settle_choice(conversion *state, lw_parameter_id id, lw_figure figure)
{
    const bool was_auto = lw_is_auto(state->from, id);
    if (was_auto && state->to.model->may_be_auto.has[id]) {
        state->to.automatic.has[id] = true;
    } else if (was_auto) {
        lw_inputs_set(&state->to, id, state->solved[figure]);
        LW_REMARK(state->remarks, LW_SAY_FIXED, {id, state->solved[figure]});
    } else {
        state->to.automatic.has[id] = false;
    }
}

static void restate_dropped(conversion *state)
{
    static const lw_parameter_id responses[] = {LW_PRICE_SLOPE, LW_PRICE_ELASTICITY};
    const double *value = state->from->value;
    if (state->dropped.has[LW_HOLDING_RATE])
        restate(state, LW_HOLDING_RATE, LW_HOLDING_COST,
                value[LW_HOLDING_COST] + value[LW_HOLDING_RATE] * value[LW_UNIT_COST]);
    for (size_t i = 0; i < LW_COUNT(responses); i++)
        if (state->dropped.has[responses[i]] && value[responses[i]] > 0)
            restate(state, responses[i], LW_DEMAND,
                    lw_demand_at(state->from, state->solved[LW_R_PRICE]));
    if (state->dropped.has[LW_DECAY_SHAPE] && value[LW_DECAY_SHAPE] != 1) {
        /* The constant rate that spoils as much by the time the shelf empties. */
        const lw_decay decay = lw_decay_of(state->from);
        const double stockout = state->solved[LW_R_STOCKOUT];
        const double ageing = stockout - (state->dropped.has[LW_FRESH_TIME] ? 0 : decay.fresh_time);
        restate(state, LW_DECAY_SHAPE, LW_DECAY,
                stockout > decay.fresh_time ? lw_decay_exponent(&decay, stockout) / ageing : 0);
    }
}

lw_inputs lw_convert_model(const lw_inputs *inputs, const lw_result *solved, const lw_model *model,
                           lw_remarks *remarks)
{
    conversion state = {inputs, solved->figure, *inputs,
                        lw_except(inputs->given, model->parameters), remarks};
    state.to.model = model;
    state.to.auto_by_default = model->auto_by_default;
    lw_inputs_clear(&state.to, state.dropped);
    settle_choice(&state, LW_PRICE, LW_R_PRICE);
    settle_choice(&state, LW_ADS, LW_R_ADS);
    restate_dropped(&state);
    if (lw_has_any(state.dropped)) {
        char *names = lw_names_of(state.dropped, ", ");
        LW_REMARK(remarks, LW_SAY_DROPPED, .texts = {names});
        free(names);
    }
    return state.to;
}
