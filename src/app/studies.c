#include "app/studies.h"

#include "app/solve.h"
#include "store/studies.h"

#include <stdlib.h>

static const char *kind_of(const lw_design *design)
{
    return design->axis_count ? "sweep" : "sensitivity";
}

static bool recall(lw_store *store, const char *request, lw_studied *studied, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    lw_study *study = &studied->study;
    const int64_t id = lw_study_find(store, studied->base.id, kind_of(&study->design), request);
    lw_study_heading heading;
    studied->was_stored = lw_study_read_heading(store, id, &heading);
    lw_study_read_points(store, id, study);
    return lw_store_finish(
        store, !studied->was_stored || lw_design_parse(&study->design, heading.request, error),
        error);
}

static bool keep(lw_store *store, const lw_target *target, const char *request, lw_studied *studied,
                 lw_error *error)
{
    if (lw_store_is_read_only(store))
        return true;
    if (!lw_store_write(store, error))
        return false;
    const bool ok = studied->base.id != 0 || lw_target_record(store, target, &studied->base, error);
    lw_study_insert_points(
        store, lw_study_insert(store, studied->base.id, kind_of(&studied->study.design), request),
        &studied->study);
    return lw_store_finish(store, ok, error);
}

bool lw_require_policy(const lw_run *base, lw_error *error)
{
    return lw_is_solved(&base->result) ||
           LW_FAIL(error, LW_BAD_INPUT, "%s has no policy to start from: %s", base->name,
                   lw_result_reason(&base->result).text);
}

void lw_report_keeping(const lw_store *store, const lw_run *base, bool was_stored,
                       lw_report *report)
{
    if (!was_stored && lw_store_is_read_only(store))
        lw_report_warn(report, "the database is read-only, so this was not saved");
    else
        lw_report_say(report, LW_PARAGRAPH, "%s with run:%lld.",
                      was_stored ? "Shown as stored" : "Saved", (long long)base->id);
}

bool lw_get_study(lw_store *store, const char *reference, const lw_design *design, bool takes_any,
                  const lw_effort *effort, lw_studied *studied, lw_error *error)
{
    *studied = (lw_studied){.study.design = *design};
    lw_target target;
    char *request = lw_design_text(design);
    bool ok = lw_target_load(store, reference, NULL, &target, error);
    if (ok)
        lw_base_run(&target, &studied->base);
    /* A sweep may supply what the scenario lacks, but percentages need an answer to start from. */
    ok = ok && (design->axis_count > 0 || lw_require_policy(&studied->base, error)) &&
         recall(store, takes_any && target.is_run ? NULL : request, studied, error);
    if (ok && !studied->was_stored)
        ok = lw_study_run(&studied->study, &target.problem, &studied->base.result, effort, error) &&
             keep(store, &target, request, studied, error);
    free(request);
    lw_target_free(&target);
    return ok;
}

void lw_studied_free(lw_studied *studied)
{
    lw_run_free(&studied->base);
    lw_study_free(&studied->study);
}
