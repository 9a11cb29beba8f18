#include "analysis/verify.h"

#include "base/text.h"
#include "inventory/demand.h"
#include "models/registry.h"
#include "solver/evaluate.h"
#include "solver/solver.h"

#include <math.h>

/* Geetha and Udayakumar's equation 13 at t1 = fresh_time, with its errors. Nothing solves with it.
 */
static double printed_delta(const lw_inputs *inputs)
{
    const double *value = inputs->value;
    const double theta = value[LW_DECAY];
    const double delta = value[LW_IMPATIENCE];
    const double fresh = value[LW_FRESH_TIME];
    const double u = value[LW_BACKORDER_COST] / delta + value[LW_LOST_SALE_COST];
    const double v = value[LW_HOLDING_COST] / theta + value[LW_UNIT_COST] - value[LW_SALVAGE_VALUE];
    const double demand = lw_demand_rate(inputs, value[LW_PRICE], value[LW_ADS]);
    return (1 - delta * fresh) / delta * v * theta * fresh +
           u / delta * log(u / (u - v * expm1(theta * fresh))) - v * theta * fresh * fresh / 2 -
           value[LW_ORDER_COST] / demand;
}

bool lw_load_example(const char *name, lw_inputs *inputs, lw_error *error)
{
    size_t count = 0;
    const lw_example *examples = lw_paper_examples(&count);
    for (size_t i = 0; i < count; i++) {
        if (!lw_equal(examples[i].name, name))
            continue;
        lw_spec spec = {0};
        const bool ok = lw_spec_assign_all(&spec, examples[i].assignments, error) &&
                        lw_resolve(&spec, inputs, error);
        lw_spec_free(&spec);
        return ok;
    }
    return LW_FAIL(error, LW_NOT_FOUND, "there is no example %s", name);
}

bool lw_verify(const lw_printed_row *row, lw_proof_effort effort, lw_verification *found,
               lw_error *error)
{
    lw_inputs inputs;
    if (!lw_load_example(row->example, &inputs, error))
        return false;
    const lw_goal goal = lw_goal_of(effort);
    lw_solve_for(&inputs, &goal, &found->optimum);
    found->delta = row->delta != 0 ? printed_delta(&inputs) : NAN;
    lw_inputs_set(&inputs, LW_ADS, row->ads);
    lw_evaluate_times(&inputs, row->stockout_time, row->cycle, &found->at_printed_policy);
    return true;
}
