#include "solver/solver.h"

#include "inventory/model.h"
#include "inventory/validate.h"

#include "solver/outcome.h"

void lw_solve_within(const lw_inputs *inputs, lw_scope scope, lw_result *result)
{
    lw_error error;
    if (!lw_validate(inputs, &error)) {
        lw_result_refuse(result, inputs->model->name, LW_INVALID, error.message);
        return;
    }
    lw_solver_context solver;
    lw_solver_context_start(&solver, inputs);
    const lw_search_result found = lw_branch_and_bound(&solver, scope);

    lw_describe_outcome(&solver, &found, scope, result);
}

void lw_solve(const lw_inputs *inputs, lw_result *result)
{
    lw_solve_within(inputs, (lw_scope){LW_ANY, LW_ANY}, result);
}
