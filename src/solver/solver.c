#include "solver/solver.h"

#include "inventory/model.h"
#include "inventory/validate.h"
#include "solver/outcome.h"
#include "solver/proof.h"

static lw_search_result search(lw_solver_context *solver, lw_goal goal)
{
    lw_search_result found = lw_branch_and_bound(solver, &goal);
    if (goal.proof_effort == LW_NO_PROOF && (!found.has_policy || found.stop != LW_CONVERGED))
        goal.proof_effort = LW_SLIGHT_PROOF;
    if (goal.proof_effort != LW_NO_PROOF && found.bound > lw_proof_target(&found, goal.rival)) {
        lw_prove(solver, &goal, &found);
        if (found.stop == LW_CONVERGED)
            found.stop = LW_PROOF_LIMIT;
    }
    if (found.bound <= lw_proof_target(&found, goal.rival))
        found.stop = LW_PROVED;
    else if (!found.has_policy || found.bound > found.best.optimum.value + found.best.optimum.gross)
        found.bound = INFINITY; /* true, but too high to tell anything */
    return found;
}

void lw_solve_for(const lw_inputs *inputs, const lw_goal *goal, lw_result *result)
{
    lw_error error;
    if (!lw_validate(inputs, &error)) {
        lw_result_refuse(result, inputs->model->name, LW_INVALID, error.message);
        return;
    }
    lw_solver_context solver;
    lw_solver_context_start(&solver, inputs);
    const lw_search_result found = search(&solver, *goal);
    lw_describe_outcome(&solver, &found, goal->scope, result);
}

void lw_solve(const lw_inputs *inputs, lw_result *result)
{
    lw_solve_within(inputs, (lw_scope){LW_ANY, LW_ANY}, result);
}

void lw_solve_within(const lw_inputs *inputs, lw_scope scope, lw_result *result)
{
    lw_goal goal = lw_goal_of(LW_NO_PROOF);
    goal.scope = scope;
    lw_solve_for(inputs, &goal, result);
}
