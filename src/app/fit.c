#include "app/edit.h"
#include "app/file_kinds.h"
#include "base/memory.h"

#include "importers/checks_file.h"
#include "importers/read/layout.h"
#include "importers/sales_periods.h"
#include "models/registry.h"
#include "report/fits.h"
#include "report/reading.h"
#include "store/fits.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    lw_store *store;
    const lw_file_request *request;
    const lw_work_options *work_options;
    const char *kind;
    lw_sheet sheet;
    lw_scenario scenario; /* `into`, if there is one */

    const lw_record_items *items;
    const long *good_rows;
    const void *records;
    void (*fit)(const void *records, size_t item, lw_fit *fit);

    lw_fit *fits;
    size_t count;
} fitting;

static bool open_file(fitting *job, const lw_file_schema *schema, lw_error *error)
{
    const char *into = job->request->into;
    return (!into || (lw_store_read(job->store, error) &&
                      lw_store_finish(job->store,
                                      lw_require_scenario(job->store, into, &job->scenario, error),
                                      error))) &&
           lw_sheet_open(&job->sheet, schema, &job->request->reading, job->work_options, error);
}

static int by_name(const void *left, const void *right)
{
    return strcasecmp(((const lw_fit *)left)->item, ((const lw_fit *)right)->item);
}

static bool choose_items(fitting *job, lw_error *error)
{
    const lw_strings *names = &job->items->index.names;
    const char *into = job->request->into;
    const char *wanted =
        lw_or(job->request->item, into ? lw_or(job->scenario.spec.text[LW_ITEM], into) : NULL);
    const bool takes_all = !wanted || (names->count == 1 && !*names->items[0]);
    size_t first = 0;
    if (!takes_all && !lw_find_item(job->items, wanted, &first))
        return LW_FAIL(error, LW_NOT_FOUND,
                       "%s has no rows for '%s'; choose its item with --item, as in --item '%s'",
                       lw_sheet_name(&job->sheet), wanted, names->items[0]);
    job->count = takes_all ? names->count : 1;
    job->fits = lw_allocate(job->count, sizeof *job->fits);
    for (size_t i = 0; i < job->count; i++)
        lw_format(job->fits[i].item, sizeof job->fits[i].item, "%s", names->items[first + i]);
    qsort(job->fits, job->count, sizeof *job->fits, by_name);
    return true;
}

static void fit_item(void *context, size_t index)
{
    const fitting *job = context;
    size_t item = 0;
    if (lw_name_find(&job->items->index, job->fits[index].item, &item))
        job->fit(job->records, item, &job->fits[index]);
}

static bool has_estimates(const fitting *job, lw_error *error)
{
    for (size_t i = 0; i < job->count; i++)
        if (job->fits[i].form_count > 0)
            return true;
    return LW_FAIL(error, LW_BAD_INPUT, "nothing could be estimated from %s",
                   lw_sheet_name(&job->sheet));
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

static bool save_fits(const fitting *job, lw_report *report, lw_error *error)
{
    const lw_file_request *request = job->request;
    const char *kind = job->kind;
    const bool writes =
        !request->is_dry_run && (request->into || !lw_store_is_read_only(job->store));
    if (writes && !lw_store_write(job->store, error))
        return false;
    char *origin = lw_printf("%s fitted to %s", kind, lw_sheet_base_name(&job->sheet));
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

/* Fits, reports and saves the records if they were read, and closes the job. */
static bool finish(fitting *job, bool is_read, lw_report *report, lw_error *error)
{
    is_read = is_read &&
              lw_check_rows(&job->sheet, *job->good_rows, job->request->skips_bad, "fitted", error);
    bool ok = is_read && choose_items(job, error) &&
              lw_run_work(&(lw_work){"Fitting", job->count, fit_item, job, NULL}, job->work_options,
                          error);
    if (ok)
        lw_report_fits(report, job->fits, job->count);
    lw_report_reading(report, &job->sheet, is_read ? LW_READING_IN_BRIEF : LW_READING_FAILED);
    ok = ok && has_estimates(job, error) && save_fits(job, report, error);

    free(job->fits);
    lw_scenario_free(&job->scenario);
    lw_sheet_close(&job->sheet);
    return ok;
}

static void fit_sales(const void *periods, size_t item, lw_fit *fit)
{
    size_t count = 0;
    lw_sale *sales = lw_sales_of_item(periods, item, &count);
    lw_fit_demand(sales, count, fit);
    free(sales);
}

bool lw_fit_demand_file(lw_store *store, const lw_file_request *request,
                        const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    lw_sales_periods periods = {0};
    fitting job = {store,
                   request,
                   work_options,
                   "demand",
                   .items = &periods.reader.items,
                   .good_rows = &periods.reader.good_rows,
                   .records = &periods,
                   .fit = fit_sales};
    const bool is_read = open_file(&job, &lw_sales_schema, error) &&
                         lw_read_sales_periods(&job.sheet, &periods, error);
    const bool ok = finish(&job, is_read, report, error);
    lw_sales_periods_free(&periods);
    return ok;
}

static void fit_checks(const void *checks, size_t item, lw_fit *fit)
{
    const lw_item_checks *own = &((const lw_checks *)checks)->of_item[item];
    lw_fit_decay(own->checks, own->count, fit);
    fit->rows = own->rows;
}

bool lw_fit_decay_file(lw_store *store, const lw_file_request *request,
                       const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    lw_checks checks = {0};
    fitting job = {store,
                   request,
                   work_options,
                   "decay",
                   .items = &checks.items,
                   .good_rows = &checks.good_rows,
                   .records = &checks,
                   .fit = fit_checks};
    const bool is_read =
        open_file(&job, &lw_checks_schema, error) && lw_read_checks(&job.sheet, &checks, error);
    const bool ok = finish(&job, is_read, report, error);
    lw_checks_free(&checks);
    return ok;
}
