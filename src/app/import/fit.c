#include "app/catalogue/edit.h"
#include "app/import/file_kinds.h"
#include "base/memory.h"

#include "importers/checks_file.h"
#include "importers/read/layout.h"
#include "importers/sales_periods.h"
#include "models/registry.h"
#include "report/import/fits.h"
#include "report/import/reading.h"
#include "store/study/fits.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    lw_store *store;
    const lw_file_request *request;
    const lw_work_options *work_options;
    const char *kind;
    lw_sheet sheet;
    lw_scenario *scenarios; /* of `into`; once the fits are laid out, one for each of those */
    size_t scenario_count;

    const lw_record_items *items;
    const long *good_rows;
    const void *records;
    void (*fit)(const void *records, size_t item, lw_fit *fit);

    lw_fit *fits;
    size_t count;
} fitting;

static bool open_file(fitting *job, const lw_file_schema *schema, lw_error *error)
{
    const lw_strings *into = &job->request->into;
    if (into->count > 1 && job->request->item)
        return LW_FAIL(error, LW_USAGE,
                       "--item goes with a single --into; set each scenario's item instead");
    bool ok = lw_store_read(job->store, error);
    if (!ok)
        return false;
    for (size_t i = 0; ok && i < into->count; i++)
        ok = lw_require_scenario(job->store, into->items[i],
                                 LW_APPEND(job->scenarios, job->scenario_count), error);
    return lw_store_finish(job->store, ok, error) &&
           lw_sheet_open(&job->sheet, schema, &job->request->reading, job->work_options, error);
}

static int by_name(const void *left, const void *right)
{
    return strcasecmp(((const lw_fit *)left)->item, ((const lw_fit *)right)->item);
}

static bool add_fit(fitting *job, const char *wanted, lw_error *error)
{
    const lw_strings *names = &job->items->index.names;
    const bool is_unnamed = names->count == 1 && !*names->items[0] && job->scenario_count <= 1;
    size_t item = 0;
    if (!is_unnamed && !lw_find_item(job->items, wanted, &item))
        return LW_FAIL(error, LW_NOT_FOUND,
                       "%s has no rows for '%s'; choose its item with --item, as in --item '%s'",
                       lw_sheet_name(&job->sheet), wanted, names->items[0]);
    lw_fit *fit = LW_APPEND(job->fits, job->count);
    lw_copy_into(fit->item, sizeof fit->item, names->items[item]);
    return true;
}

/* Of several scenarios, those that the file does not have are left out. */
static bool choose_items(fitting *job, lw_report *report, lw_error *error)
{
    const lw_strings *names = &job->items->index.names;
    const char *item = job->request->item;
    if (job->scenario_count == 0) {
        bool ok = true;
        for (size_t i = 0; ok && i < (item ? 1 : names->count); i++)
            ok = add_fit(job, item ? item : names->items[i], error);
        if (ok)
            qsort(job->fits, job->count, sizeof *job->fits, by_name);
        return ok;
    }
    for (size_t i = 0; i < job->scenario_count; i++) {
        lw_scenario *scenario = &job->scenarios[i];
        if (add_fit(job, lw_or(item, lw_or(scenario->spec.text[LW_ITEM], scenario->name)), error)) {
            job->scenarios[job->count - 1] = *scenario;
            continue;
        }
        if (job->scenario_count > 1)
            lw_report_caution(report, "%s: the file has no rows for it", scenario->name);
        lw_scenario_free(scenario);
    }
    job->scenario_count = job->count;
    return job->count > 0;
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

static bool write_into(const fitting *job, size_t index, const char *origin, lw_saved *saved,
                       lw_report *report, lw_error *error)
{
    const lw_scenario *scenario = &job->scenarios[index];
    lw_inputs inputs;
    lw_spec changes = {0};
    bool ok = lw_resolve(&scenario->spec, &inputs, error) &&
              lw_fit_changes(&job->fits[index], &inputs, &changes, error);
    lw_spec after = lw_spec_copy(&scenario->spec);
    lw_spec_apply(&after, &changes);
    ok = ok && (job->request->is_dry_run
                    ? lw_check_draft(&after, error)
                    : lw_change(job->store, scenario->name, &changes, origin, saved, error));
    char *description = lw_describe_changes(&scenario->spec, &after);
    if (ok)
        lw_report_say(report, LW_LEAD, "%s %s: %s.",
                      job->request->is_dry_run ? "This would change" : "Saved", scenario->name,
                      lw_or(description, "nothing differs"));
    free(description);
    lw_spec_free(&after);
    lw_spec_free(&changes);
    return ok;
}

static void keep_fits(const fitting *job, size_t first, size_t count, int revision,
                      const char *origin)
{
    char *summary = count == 1 ? lw_summarise_fit(origin, &job->fits[first])
                               : lw_printf("%s, for %zu items", origin, count);
    const int64_t id = lw_fit_insert(job->store, job->scenario_count ? job->scenarios[first].id : 0,
                                     revision, job->kind, summary);
    for (size_t i = first; i < first + count; i++)
        lw_fit_insert_estimates(job->store, id, &job->fits[i]);
    free(summary);
}

static bool save_fits(const fitting *job, lw_report *report, lw_error *error)
{
    const bool writes = !job->request->is_dry_run &&
                        (job->scenario_count > 0 || !lw_store_is_read_only(job->store));
    if (writes && !lw_store_write(job->store, error))
        return false;
    char *origin = lw_printf("%s fitted to %s", job->kind, lw_sheet_base_name(&job->sheet));
    bool ok = true;
    for (size_t i = 0; ok && i < job->scenario_count; i++) {
        lw_saved saved = {0};
        if (job->fits[i].form_count == 0)
            continue;
        ok = write_into(job, i, origin, &saved, report, error) ||
             (job->scenario_count > 1 &&
              LW_FAIL_AT(error, "nothing was saved: %s", job->scenarios[i].name));
        if (ok && writes)
            keep_fits(job, i, 1, saved.revision, origin);
    }
    if (writes && job->scenario_count == 0)
        keep_fits(job, 0, job->count, 0, origin);
    free(origin);
    return writes ? lw_store_finish(job->store, ok, error) : ok;
}

/* Fits, reports and saves the records if they were read, and closes the job. */
static bool finish(fitting *job, bool is_read, lw_report *report, lw_error *error)
{
    is_read = is_read &&
              lw_check_rows(&job->sheet, *job->good_rows, job->request->skips_bad, "fitted", error);
    bool ok = is_read && choose_items(job, report, error) &&
              lw_run_work(&(lw_work){"Fitting", job->count, fit_item, job, NULL}, job->work_options,
                          error);
    if (ok)
        lw_report_fits(report, job->fits, job->count);
    lw_report_reading(report, &job->sheet, is_read ? LW_READING_IN_BRIEF : LW_READING_FAILED);
    ok = ok && has_estimates(job, error) && save_fits(job, report, error);

    free(job->fits);
    for (size_t i = 0; i < job->scenario_count; i++)
        lw_scenario_free(&job->scenarios[i]);
    free(job->scenarios);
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
