#include "app/study/studies.h"

#include "app/plan/solve.h"
#include "report/wording.h"
#include "store/study/studies.h"

#include <stdlib.h>

static const char *kind_of(const lw_study_request *request)
{
    return request->axis_count ? "sweep" : "sensitivity";
}

static bool find_stored(lw_store *store, const char *text, lw_study_result *found, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    lw_study *study = &found->study;
    const int64_t id = lw_study_find(store, found->base.id, kind_of(&study->request), text);
    lw_study_heading heading;
    found->was_stored = lw_study_read_heading(store, id, &heading);
    lw_study_read_points(store, id, study);
    return lw_store_finish(
        store, !found->was_stored || lw_request_parse(&study->request, heading.request, error),
        error);
}

static bool save(lw_store *store, const lw_target *target, const char *text, lw_study_result *found,
                 lw_error *error)
{
    if (lw_store_is_read_only(store))
        return true;
    if (!lw_store_write(store, error))
        return false;
    lw_record_base_run(store, target, &found->base);
    lw_study_insert_points(
        store, lw_study_insert(store, found->base.id, kind_of(&found->study.request), text),
        &found->study);
    return lw_store_finish(store, true, error);
}

bool lw_require_policy(const lw_run *base, lw_error *error)
{
    return lw_is_solved(&base->result) ||
           LW_FAIL(error, LW_BAD_INPUT, "%s has no policy to start from: %s", base->name,
                   lw_result_reason(&base->result).text);
}

void lw_report_saving(const lw_store *store, const lw_run *base, bool was_stored, lw_report *report)
{
    if (!was_stored && lw_store_is_read_only(store))
        lw_report_warn(report, "the database is read-only, so this was not saved");
    else
        lw_report_say(report, LW_PARAGRAPH, "%s with run:%lld.",
                      was_stored ? "Shown as stored" : "Saved", (long long)base->id);
}

static bool check_offers(const lw_offers *offers, const lw_study_request *request, lw_error *error)
{
    const lw_remarks *fault = offers->items[0].fault;
    return request->axis_count == 0 || !fault ||
           LW_FAIL(error, LW_BAD_INPUT, "%s", lw_worded(fault).text);
}

bool lw_get_study(lw_store *store, const char *reference, const lw_study_request *request,
                  bool takes_any, const lw_work_options *work_options, lw_study_result *found,
                  lw_error *error)
{
    *found = (lw_study_result){.study.request = *request};
    lw_target target;
    bool ok = lw_target_load(store, reference, NULL, &target, error);
    if (ok)
        lw_base_run(&target, &found->base);
    ok = ok && lw_request_centre(&found->study.request, &found->base.inputs, error);
    char *text = lw_request_text(&found->study.request);
    /* A sweep may supply what the scenario lacks, but percentages need an answer to start from. */
    ok = ok && (request->axis_count > 0 || lw_require_policy(&found->base, error)) &&
         find_stored(store, takes_any && target.is_run ? NULL : text, found, error);
    if (ok && !found->was_stored)
        ok = check_offers(&target.offers, request, error) &&
             lw_study_run(&found->study, &target.offers, &found->base.result, lw_result_reason,
                          work_options, error) &&
             save(store, &target, text, found, error);
    free(text);
    lw_target_free(&target);
    return ok;
}

void lw_study_result_free(lw_study_result *found)
{
    lw_run_free(&found->base);
    lw_study_free(&found->study);
}
