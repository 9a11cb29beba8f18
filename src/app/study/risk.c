#include "app/study/risk.h"

#include "app/plan/solve.h"
#include "app/study/studies.h"
#include "models/registry.h"
#include "report/catalogue/cautions.h"
#include "report/study/risk.h"
#include "store/study/studies.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_SAMPLES = 1000
};

static bool read_whole(const char *word, double low, double high, double *number, lw_error *error)
{
    return (lw_parse_number(strchr(word, '=') + 1, number) && *number == floor(*number) &&
            *number >= low && *number <= high) ||
           LW_FAIL(error, LW_USAGE, "'%.40s': give a whole number from %.0f to %.0f", word, low,
                   high);
}

/* Also spells the request out in full, so that the same analysis is always found again. */
static bool read_request(const char *text, const lw_run *base, lw_risk_request *request,
                         lw_text *in_full, lw_error *error)
{
    lw_strings words = lw_split(text, " ");
    lw_inputs inputs;
    double samples = USUAL_SAMPLES;
    double seed = 1;
    bool ok = lw_resolve(&base->inputs, &inputs, error);
    for (size_t i = 0; ok && i < words.count; i++) {
        const char *word = words.items[i];
        if (lw_starts_with(word, "samples=")) {
            ok = read_whole(word, 1, LW_MAX_SAMPLES, &samples, error);
        } else if (lw_starts_with(word, "seed=")) {
            ok = read_whole(word, 0, 4e9, &seed, error);
        } else {
            ok = lw_uncertainties_add(&request->uncertainties, word, &inputs, error);
            lw_text_printf(in_full, "%s ", word);
        }
    }
    lw_strings_free(&words);
    request->samples = ok ? (size_t)samples : 0;
    request->seed = ok ? (unsigned long)seed : 0;
    lw_text_printf(in_full, "samples=%zu seed=%lu", request->samples, request->seed);
    return ok && (request->uncertainties.count > 0 ||
                  LW_FAIL(error, LW_USAGE, "give at least one range, as in demand=+-20%%"));
}

static bool find_stored(lw_store *store, const lw_run *base, const char *text, lw_risk *risk,
                        bool *was_stored, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    *was_stored = lw_study_read_risk(store, lw_study_find(store, base->id, "risk", text), risk);
    return lw_store_finish(store, true, error);
}

static bool save(lw_store *store, const lw_target *target, lw_run *base, const char *text,
                 const lw_risk *risk, lw_error *error)
{
    if (lw_store_is_read_only(store))
        return true;
    if (!lw_store_write(store, error))
        return false;
    lw_record_base_run(store, target, base);
    lw_study_insert_risk(store, lw_study_insert(store, base->id, "risk", text), risk);
    return lw_store_finish(store, true, error);
}

bool lw_report_risk_of(lw_store *store, const char *reference, const char *text,
                       const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    lw_target target;
    lw_run base = {0};
    lw_risk_request request = {0};
    lw_risk risk;
    lw_text in_full = {0};
    bool was_stored = false;
    bool ok = lw_target_load(store, reference, NULL, &target, error);
    if (ok)
        lw_base_run(&target, &base);
    ok = ok && lw_require_policy(&base, error) &&
         read_request(text, &base, &request, &in_full, error) &&
         find_stored(store, &base, in_full.bytes, &risk, &was_stored, error) &&
         (was_stored ||
          (lw_assess_risk(&target.offers, &base.result, &request, work_options, &risk, error) &&
           save(store, &target, &base, in_full.bytes, &risk, error)));
    if (ok) {
        lw_report_risk(report, &base, in_full.bytes, &risk);
        lw_report_saving(store, &base, was_stored, report);
    }
    for (size_t i = 0; i < request.uncertainties.count; i++) {
        const lw_uncertainty *uncertainty = &request.uncertainties.items[i];
        if (!uncertainty->is_relative)
            lw_caution_yearly_rate(report, &base.inputs, uncertainty->parameter,
                                   uncertainty->periods);
    }
    lw_text_free(&in_full);
    lw_run_free(&base);
    lw_target_free(&target);
    return ok;
}
