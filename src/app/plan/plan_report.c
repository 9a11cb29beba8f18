/* Reads stored plans back, for people or as rows. */
#include "app/plan/plan.h"

#include <stdlib.h>

enum {
    ITEMS_A_READ = 256 /* after which writers get their turn */
};

bool lw_last_plan(lw_store *store, lw_plan *plan, lw_error *error)
{
    return lw_store_read(store, error) &&
           lw_store_finish(store,
                           lw_plan_read(store, 0, plan) ||
                               LW_FAIL(error, LW_NOT_FOUND, "no plan has been made yet"),
                           error);
}

static bool select_runs(lw_store *store, const lw_plan *plan, bool by_supplier, lw_ids *ids,
                        lw_error *error)
{
    *ids = (lw_ids){0};
    if (!lw_store_read(store, error))
        return false;
    *ids = lw_plan_runs(store, plan, by_supplier);
    return lw_store_finish(store,
                           ids->count > 0 ||
                               LW_FAIL(error, LW_NOT_FOUND,
                                       "plan %lld buys nothing from '%.255s'; without --supplier "
                                       "it shows who supplies what",
                                       (long long)plan->id, lw_or(plan->supplier, "")),
                           error);
}

static void read_previous(lw_store *store, const lw_plan *plan, const lw_run *run, lw_run *previous)
{
    lw_run_read_result(store, lw_previously_planned(store, plan, run->scenario_id), previous);
}

void lw_view_planned_run(lw_store *store, const lw_plan *plan, const lw_run *run,
                         lw_plan_view *view)
{
    lw_run previous;
    read_previous(store, plan, run, &previous);
    lw_plan_view_add(view, run, &previous);
}

static bool view_stored_runs(lw_store *store, const lw_plan *plan, lw_plan_view *view,
                             lw_error *error)
{
    lw_ids ids;
    bool ok = select_runs(store, plan, false, &ids, error);
    for (size_t done = 0; ok && done < ids.count && (ok = lw_store_read(store, error));) {
        do {
            lw_run run;
            lw_run_read_result(store, ids.items[done++], &run);
            lw_view_planned_run(store, plan, &run, view);
        } while (done < ids.count && done % ITEMS_A_READ != 0);
        ok = lw_store_finish(store, true, error);
    }
    free(ids.items);
    return ok;
}

bool lw_report_plan(lw_store *store, const lw_plan *plan, lw_plan_view *view, lw_report *report,
                    lw_error *error)
{
    bool ok = (view->item_count > 0 || view_stored_runs(store, plan, view, error)) &&
              lw_store_read(store, error);
    if (ok) {
        for (size_t i = 0; i < view->section_count; i++)
            lw_plan_rhythm_read(store, plan->id, view->sections[i].supplier,
                                &view->sections[i].rhythm);
        if (!plan->supplier)
            view->dropped = lw_no_longer_planned(store, plan, LW_PLAN_REMARKS);
        ok = lw_store_finish(store, true, error);
    }
    if (ok)
        lw_plan_view_finish(view, plan, report);
    else
        lw_plan_view_free(view);
    return ok;
}

static void read_plan_row(lw_store *store, int64_t id, lw_table *table, void *context)
{
    const lw_plan *plan = context;
    lw_run run;
    lw_run previous;
    lw_run_read_result(store, id, &run);
    read_previous(store, plan, &run, &previous);
    lw_put_plan_item(table, plan, &run, &previous,
                     *plan->note ? lw_plan_rhythm_read(store, plan->id, run.result.supplier, NULL)
                                 : NAN);
}

bool lw_write_plan(lw_store *store, const lw_plan *plan, lw_writer *writer, lw_error *error)
{
    lw_ids ids;
    lw_table table = {0};
    lw_plan context = *plan;
    lw_add_plan_columns(&table);
    const bool ok = select_runs(store, plan, true, &ids, error) &&
                    lw_stream_rows(store, &ids, read_plan_row, &context, &table, writer, error);
    lw_table_free(&table);
    free(ids.items);
    return ok;
}

bool lw_count_unplanned(lw_store *store, const lw_plan *plan, long *count, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    *count = lw_plan_unsolved(store, plan);
    return lw_store_finish(store, true, error);
}
