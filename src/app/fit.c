#include "app/fit.h"

#include "app/edit.h"
#include "app/import.h"
#include "base/memory.h"
#include "importers/records_file.h"
#include "models/registry.h"
#include "report/fits.h"
#include "report/imports.h"
#include "store/fits.h"

#include <stdlib.h>

typedef struct {
    lw_store *store;
    const lw_fit_request *request;
    lw_records_file file;
    lw_scenario scenario; /* `into`, if there is one */
    const lw_item_records *items;
    lw_fit *fits;
    size_t count;
} fitting;

static bool choose_items(fitting *job, lw_error *error)
{
    const lw_records_file *file = &job->file;
    const char *into = job->request->into;
    const char *wanted =
        lw_or(job->request->item, into ? lw_or(job->scenario.spec.text[LW_ITEM], into) : NULL);
    job->items = file->items;
    job->count = file->item_count;
    if (!wanted || (file->item_count == 1 && !*file->items[0].item))
        return true;
    for (size_t i = 0; i < file->item_count; i++) {
        if (lw_equal_ignoring_case(file->items[i].item, wanted)) {
            job->items = &file->items[i];
            job->count = 1;
            return true;
        }
    }
    job->count = 0;
    return LW_FAIL(error, LW_NOT_FOUND,
                   "%s has no rows for '%s'; choose its item with --item, as in --item '%s'",
                   lw_sheet_name(&file->sheet), wanted, file->items[0].item);
}

static void fit_item(void *context, size_t index)
{
    const fitting *job = context;
    const lw_item_records *records = &job->items[index];
    lw_fit *fit = &job->fits[index];
    lw_format(fit->item, sizeof fit->item, "%s", records->item);
    if (job->request->is_decay)
        lw_fit_decay(records->checks, records->count, fit);
    else
        lw_fit_demand(records->sales, records->count, fit);
}

static bool fit_items(fitting *job, const lw_effort *effort, lw_report *report, lw_error *error)
{
    job->fits = lw_allocate(job->count, sizeof *job->fits);
    if (!lw_run_work(&(lw_work){"Fitting", job->count, fit_item, job, NULL}, effort, error))
        return false;
    lw_report_fits(report, job->fits, job->count);
    for (size_t i = 0; i < job->count; i++)
        if (job->fits[i].form_count > 0)
            return true;
    return LW_FAIL(error, LW_BAD_INPUT, "nothing could be estimated from %s",
                   lw_sheet_name(&job->file.sheet));
}

static bool write_into(const fitting *job, const char *origin, lw_saved *saved, lw_report *report,
                       lw_error *error)
{
    lw_inputs inputs;
    lw_spec changes = {0};
    bool ok = lw_resolve(&job->scenario.spec, &inputs, error) &&
              lw_fit_changes(&job->fits[0], &inputs, &changes, error);
    lw_spec after = lw_spec_copy(&job->scenario.spec);
    lw_spec_apply(&after, &changes);
    ok = ok && (job->request->is_dry_run
                    ? lw_check_draft(&after, error)
                    : lw_change(job->store, job->scenario.name, &changes, origin, saved, error));
    char *description = lw_describe_changes(&job->scenario.spec, &after);
    if (ok)
        lw_report_say(report, LW_LEAD, "%s %s: %s.",
                      job->request->is_dry_run ? "This would change" : "Saved", job->scenario.name,
                      lw_or(description, "nothing differs"));
    free(description);
    lw_spec_free(&after);
    lw_spec_free(&changes);
    return ok;
}

static bool keep(const fitting *job, lw_report *report, lw_error *error)
{
    const lw_fit_request *request = job->request;
    const char *kind = request->is_decay ? "decay" : "demand";
    const bool writes =
        !request->is_dry_run && (request->into || !lw_store_is_read_only(job->store));
    if (writes && !lw_store_write(job->store, error))
        return false;
    char *origin = lw_printf("%s fitted to %s", kind, lw_source_name(&job->file.sheet));
    lw_saved saved = {0};
    const bool ok = !request->into || write_into(job, origin, &saved, report, error);
    char *summary = job->count == 1 ? lw_summarise_fit(origin, &job->fits[0])
                                    : lw_printf("%s, for %zu items", origin, job->count);
    const int64_t id =
        writes && ok ? lw_fit_insert(job->store, job->scenario.id, saved.revision, kind, summary)
                     : 0;
    for (size_t i = 0; id != 0 && i < job->count; i++)
        lw_fit_insert_estimates(job->store, id, &job->fits[i]);
    free(summary);
    free(origin);
    return writes ? lw_store_finish(job->store, ok, error) : ok;
}

bool lw_fit_file(lw_store *store, const lw_fit_request *request, const lw_effort *effort,
                 lw_report *report, lw_error *error)
{
    fitting job = {.store = store, .request = request};
    bool ok =
        (!request->into ||
         (lw_store_read(store, error) &&
          lw_store_finish(store, lw_require_scenario(store, request->into, &job.scenario, error),
                          error))) &&
        (request->is_decay ? lw_read_checks : lw_read_sales)(&job.file, &request->reading, effort,
                                                             error);
    lw_report_guessed_encoding(report, &job.file.sheet);
    lw_report_bad_cells(report, &job.file.sheet);
    ok = ok && choose_items(&job, error) && fit_items(&job, effort, report, error);
    for (size_t i = 0; ok && i < job.file.remarks.count; i++)
        lw_report_say(report, LW_PARAGRAPH, "%s", job.file.remarks.items[i]);
    if (ok && job.file.missing_periods > 0)
        lw_report_caution(report,
                          "the dates skip %ld period%s, which the fit leaves out. If nothing was "
                          "sold then, as when the shop is shut, demand is overstated: add those "
                          "rows with 0 units, or give weekly totals",
                          job.file.missing_periods, lw_plural((double)job.file.missing_periods));
    lw_report_ignored_columns(report, &job.file.sheet);
    ok = ok && keep(&job, report, error);
    for (size_t i = 0; job.fits && i < job.count; i++)
        lw_strings_free(&job.fits[i].remarks);
    free(job.fits);
    lw_scenario_free(&job.scenario);
    lw_records_file_close(&job.file);
    return ok;
}
