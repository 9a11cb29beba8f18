#include "app/study/compare.h"

#include "app/plan/target.h"
#include "base/date.h"
#include "report/study/comparison.h"
#include "report/wording.h"

/* A run or an old revision is shown as it was recommended then; anything else as it stands now. */
static bool add_reference(lw_store *store, const char *reference, lw_comparison *comparison,
                          lw_error *error)
{
    lw_target target;
    const bool ok = lw_target_load(store, reference, NULL, &target, error);
    if (ok) {
        const bool is_past = target.scenario.revision < target.scenario.newest_revision;
        const bool is_stored =
            target.stored.id != 0 && (is_past || !lw_target_is_outdated(&target));
        lw_run fresh = {0};
        if (!is_stored)
            lw_target_solve(&target, false, &fresh);
        const lw_run *run = is_stored ? &target.stored : &fresh;
        lw_compared *entry = lw_comparison_add(comparison, reference, &run->result);
        entry->inputs = lw_spec_copy(&run->inputs);
        LW_REMARK(&entry->remarks, is_stored ? LW_SAY_SOLVED_AS_RUN : LW_SAY_SOLVED_NOW,
                  {run->revision, (double)run->id},
                  {run->stamp.user, lw_local_time(run->stamp.time).text});
        lw_run_free(&fresh);
    }
    lw_target_free(&target);
    return ok;
}

static bool add_models(lw_store *store, const char *reference, const char *models,
                       lw_comparison *comparison, lw_error *error)
{
    lw_target target;
    bool ok = lw_target_load(store, reference, NULL, &target, error);
    if (ok) {
        lw_result result;
        const lw_offer *winner = lw_solve_best_offer(&target.offers, NULL, &result);
        ok = lw_is_solved(&result)
                 ? lw_comparison_add_models(comparison, winner, &result, models, error)
                 : LW_FAIL(error, LW_BAD_INPUT, "%s has no policy of its own to compare with: %s",
                           reference, lw_result_reason(&result).text);
    }
    lw_target_free(&target);
    return ok;
}

static bool judge(lw_store *store, const char *reference, lw_comparison *comparison,
                  lw_error *error)
{
    lw_target target;
    const bool ok = lw_target_load(store, reference, NULL, &target, error) &&
                    (lw_comparison_judge(comparison, reference, &target.offers) ||
                     LW_FAIL(error, LW_BAD_INPUT, "nothing can be priced under %s: %s", reference,
                             lw_worded(&comparison->judge_optimum.warnings).text));
    lw_target_free(&target);
    return ok;
}

bool lw_compare(lw_store *store, const lw_compare_request *request, lw_report *report,
                lw_error *error)
{
    const lw_strings *references = &request->references;
    if (request->models ? references->count != 1 : references->count < (request->under ? 1U : 2U))
        return LW_FAIL(error, LW_USAGE,
                       "compare takes two scenarios or more, or just one with --models");
    lw_comparison comparison = {0};
    bool ok = !request->models ||
              add_models(store, references->items[0], request->models, &comparison, error);
    for (size_t i = 0; ok && !request->models && i < references->count; i++)
        ok = add_reference(store, references->items[i], &comparison, error);
    const char *under = lw_or(request->under, request->models ? references->items[0] : NULL);
    ok = ok && (!under || judge(store, under, &comparison, error));
    if (ok)
        lw_report_comparison(report, &comparison);
    lw_comparison_free(&comparison);
    return ok;
}

bool lw_diff(lw_store *store, const char *before, const char *after, lw_report *report,
             lw_error *error)
{
    lw_comparison comparison = {0};
    const bool ok = add_reference(store, before, &comparison, error) &&
                    add_reference(store, after, &comparison, error);
    if (ok)
        lw_report_difference(report, &comparison);
    lw_comparison_free(&comparison);
    return ok;
}
