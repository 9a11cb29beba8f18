/* Reads stored plans back, for people or as rows. */
#include "app/plan.h"

#include "report/plans.h"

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

static bool select_runs(lw_store *store, const lw_plan *plan, lw_ids *ids, lw_error *error)
{
    *ids = (lw_ids){0};
    if (!lw_store_read(store, error))
        return false;
    *ids = lw_plan_runs(store, plan);
    return lw_store_finish(store,
                           ids->count > 0 ||
                               LW_FAIL(error, LW_NOT_FOUND,
                                       "plan %lld buys nothing from '%.255s'; without --supplier "
                                       "it shows who supplies what",
                                       (long long)plan->id, lw_or(plan->supplier, "")),
                           error);
}

static void read_item(lw_store *store, const lw_plan *plan, int64_t id, lw_plan_item *item)
{
    lw_run_read_result(store, id, &item->run);
    lw_run_read_result(store, lw_previously_planned(store, plan, item->run.scenario_id),
                       &item->previous);
    item->budget_gain = plan->budget_gain;
    item->rhythm = NULL;
    item->interval =
        *plan->note ? lw_plan_rhythm_read(store, plan->id, item->run.result.supplier, &item->rhythm)
                    : NAN;
}

bool lw_report_plan(lw_store *store, const lw_plan *plan, lw_report *report, lw_error *error)
{
    lw_ids ids;
    if (!select_runs(store, plan, &ids, error)) {
        free(ids.items);
        return false;
    }
    lw_plan_view view = lw_plan_view_start(report, plan);
    bool ok = true;
    for (size_t done = 0; ok && done < ids.count && (ok = lw_store_read(store, error));) {
        do {
            lw_plan_item item;
            read_item(store, plan, ids.items[done++], &item);
            lw_plan_view_add(&view, &item);
            free(item.rhythm);

        } while (done < ids.count && done % ITEMS_A_READ != 0);
        if (done == ids.count && !plan->supplier)
            view.dropped = lw_no_longer_planned(store, plan, LW_PLAN_REMARKS);
        ok = lw_store_finish(store, true, error);
    }
    lw_plan_view_finish(&view);
    free(ids.items);
    return ok;
}

static void read_plan_row(lw_store *store, int64_t id, lw_table *table, void *plan)
{
    lw_plan_item item;
    read_item(store, plan, id, &item);
    lw_put_plan_item(table, &item);
    free(item.rhythm);
}

bool lw_write_plan(lw_store *store, const lw_plan *plan, lw_writer *writer, lw_error *error)
{
    lw_ids ids;
    lw_table table = {0};
    lw_plan context = *plan;
    lw_add_plan_columns(&table);
    const bool ok = select_runs(store, plan, &ids, error) &&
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
