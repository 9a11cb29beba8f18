#include "config.h"

#include "app/plan/solve.h"

#include "base/memory.h"
#include "models/registry.h"
#include "report/plan/advice.h"
#include "report/plan/cases.h"
#include "report/plan/curves.h"

#include <math.h>
#include <stdlib.h>

enum {
    RUNS_AT_ONCE = 200
};

static void current_run(const lw_target *target, lw_run *run)
{
    const lw_run *stored = &target->stored;
    if (stored->id == 0 || lw_target_is_outdated(target) ||
        (!target->is_run && !lw_equal(stored->version, PACKAGE_VERSION))) {
        lw_target_solve(target, true, run);
        return;
    }
    *run = *stored;
    run->inputs = lw_spec_copy(&stored->inputs);
}

/* Release 0.2.0 left the delivery fee out, so its runs may not be what their inputs now give. */
static bool lacks_fee(const lw_target *target)
{
    const lw_result *stored = &target->stored.result;
    if (!target->stored.inputs.text[LW_DELIVERY_FEE] || !lw_is_solved(stored))
        return false;
    lw_result fresh;
    lw_solve_best_offer(&target->offers, NULL, &fresh);
    return fabs(lw_result_gain(&fresh) - lw_result_gain(stored)) >
           1e-9 * fabs(lw_result_gain(stored));
}

void lw_base_run(const lw_target *target, lw_run *run)
{
    if (lw_target_is_joint(target) || lacks_fee(target))
        lw_target_solve(target, true, run);
    else
        current_run(target, run);
}

void lw_record_base_run(lw_store *store, const lw_target *target, lw_run *run)
{
    if (run->id == 0)
        lw_run_insert(store, run, !target->is_run && !lw_target_is_joint(target));
}

bool lw_solve_scenario(lw_store *store, const lw_solve_request *request, lw_solution *solution,
                       lw_error *error)
{
    lw_target *target = &solution->target;
    lw_run *run = &solution->run;
    *solution = (lw_solution){0};
    solution->is_loaded = (request->is_draft ? lw_target_draft : lw_target_load)(
        store, request->reference, request->changes, target, error);
    if (!solution->is_loaded) {
        lw_result_refuse(&run->result, "", LW_INVALID, error->message);
        return false;
    }
    target->proof_effort = request->proof_effort;
    if (request->is_browsing) {
        lw_target_explain_stored(target);
        current_run(target, run);
    } else {
        lw_target_solve(target, true, run);
    }

    const bool is_past = target->scenario.revision < target->scenario.newest_revision;
    if (request->is_draft || run->id != 0 || run->result.status == LW_INVALID ||
        (request->is_browsing && (is_past || lw_store_is_read_only(store))))
        return true;
    return lw_target_record(store, target, run, error);
}

void lw_solution_free(lw_solution *solution)
{
    lw_target_free(&solution->target);
    lw_run_free(&solution->run);
}

void lw_report_cases(lw_report *report, const lw_solution *solution)
{
    const lw_offers *offers = &solution->target.offers;
    const lw_proof_effort effort = solution->target.proof_effort;
    lw_result best;
    lw_alternatives alternatives =
        lw_find_alternatives(offers, lw_prove_best_offer(offers, NULL, effort, &best), effort);
    lw_report_alternatives(report, &best, &alternatives);
    lw_report_run_data(report, &solution->run, &alternatives);
    lw_alternatives_free(&alternatives);
}

bool lw_chart_run(const lw_run *run, lw_run_chart_kind kind, lw_chart *chart, lw_error *error)
{
    lw_inputs inputs;
    if (!lw_resolve(&run->inputs, &inputs, error))
        return false;
    const bool is_stock = kind == LW_STOCK_CHART;
    const lw_curve curve = (is_stock ? lw_stock_curve : lw_order_size_curve)(&inputs, &run->result);
    *chart = (is_stock ? lw_stock_chart : lw_order_size_chart)(&curve, &inputs, run);
    free(curve.points);
    return true;
}

static bool solve_some(lw_store *store, char *const *names, size_t count, lw_error *error)
{
    lw_run *runs = lw_allocate(count, sizeof *runs);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        lw_target target;
        ok = lw_target_load(store, names[i], NULL, &target, error);
        if (ok)
            lw_target_solve(&target, true, &runs[i]);
        lw_target_free(&target);
    }
    ok = ok && lw_store_write(store, error);
    for (size_t i = 0; i < count; i++) {
        if (ok)
            lw_run_insert(store, &runs[i], true);
        lw_run_free(&runs[i]);
    }
    free(runs);
    return ok && lw_store_finish(store, true, error);
}

bool lw_solve_each(lw_store *store, const lw_strings *names, const lw_work_options *work_options,
                   size_t *done, lw_error *error)
{
    for (*done = 0; *done < names->count;) {
        const size_t count =
            names->count - *done < RUNS_AT_ONCE ? names->count - *done : RUNS_AT_ONCE;
        if (!lw_proceed(work_options, "Solving", (double)*done / (double)names->count, error) ||
            !solve_some(store, names->items + *done, count, error))
            return false;
        *done += count;
    }
    return true;
}
