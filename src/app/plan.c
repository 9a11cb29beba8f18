#include "app/plan.h"

#include "app/item_terms.h"
#include "base/memory.h"
#include "base/pipeline.h"
#include "report/plans.h"

#include <stdlib.h>

enum {
    ITEMS_AT_ONCE = 256
};

typedef struct {
    lw_target target;
    lw_run run;
} planned_item;

typedef struct {
    lw_store *store;
    const lw_date *day;
    lw_ids ids;
    size_t next;
} planner;

static bool read_items(void *context, void *items, size_t *count, lw_error *error)
{
    planner *state = context;
    if (!lw_store_read(state->store, error))
        return false;
    while (*count < ITEMS_AT_ONCE && state->next < state->ids.count) {
        planned_item *item = (planned_item *)items + *count;
        *item = (planned_item){0};
        if (lw_scenario_read(state->store, state->ids.items[state->next++], 0,
                             &item->target.scenario)) {
            item->target.terms =
                lw_read_item_terms(state->store, &item->target.scenario, &(lw_spec){0}, state->day,
                                   LW_READ_NEEDED_SALES);
            ++*count;
        }
    }
    return lw_store_finish(state->store, true, error);
}

static void solve_item(void *context, void *entry)
{
    (void)context;
    planned_item *item = entry;
    lw_target *target = &item->target;
    lw_make_steady_offers(&target->terms, &target->scenario.spec, &(lw_spec){0}, &target->offers);
    lw_target_solve(target, false, &item->run);
    lw_offers_free(&target->offers);
}

static bool stage_runs(void *context, void *items, size_t count, lw_error *error)
{
    lw_store *store = ((planner *)context)->store;
    if (!lw_store_read(store, error))
        return false;
    for (size_t i = 0; i < count; i++)
        lw_run_stage(store, &((planned_item *)items)[i].run);
    return lw_store_finish(store, true, error);
}

static void free_item(void *entry)
{
    planned_item *item = entry;
    lw_target_free(&item->target);
    lw_run_free(&item->run);
}

static bool start(planner *state, const char *tag, lw_error *error)
{
    lw_store *store = state->store;
    if (!lw_select(store, &(lw_filter){.tag = tag}, &state->ids, error))
        return false;
    if (state->ids.count == 0)
        return LW_FAIL(error, LW_NOT_FOUND,
                       tag ? "no scenario has the tag '%.80s'; 'lotwise list' shows the tags"
                           : "there is nothing to plan; import scenarios, or try 'lotwise demo'%s",
                       lw_or(tag, ""));
    /* A write, so that a read-only file is refused before the work and not after it. */
    if (!lw_store_write(store, error))
        return false;
    lw_plan_start(store);
    return lw_store_finish(store, true, error);
}

bool lw_make_plan(lw_store *store, const char *tag, const lw_date *day,
                  const lw_work_options *work_options, lw_plan *plan, lw_error *error)
{
    planner state = {.store = store, .day = day};
    bool ok = start(&state, tag, error) &&
              lw_run_pipeline(&(lw_pipeline){"Planning", state.ids.count, sizeof(planned_item),
                                             ITEMS_AT_ONCE, read_items, solve_item, stage_runs,
                                             free_item, &state},
                              work_options, error) &&
              lw_store_write(store, error);
    if (ok) {
        lw_plan_read(store, lw_plan_insert(store, tag, day), plan);
        ok = lw_store_finish(store, lw_proceed(work_options, "Saving", 1, error), error);
    }

    free(state.ids.items);
    return ok;
}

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
    return lw_store_finish(store, true, error);
}

static void read_item(lw_store *store, const lw_plan *plan, int64_t id, lw_plan_item *item)
{
    lw_run_read_result(store, id, &item->run);
    lw_run_read_result(store, lw_previously_planned(store, plan, item->run.scenario_id),
                       &item->previous);
}

bool lw_report_plan(lw_store *store, const lw_plan *plan, lw_report *report, lw_error *error)
{
    lw_ids ids;
    lw_plan_view view = lw_plan_view_start(report, plan);
    bool ok = select_runs(store, plan, &ids, error);
    for (size_t done = 0; ok && done < ids.count && (ok = lw_store_read(store, error));) {
        do {
            lw_plan_item item;
            read_item(store, plan, ids.items[done++], &item);
            lw_plan_view_add(&view, &item);
        } while (done < ids.count && done % ITEMS_AT_ONCE != 0);
        if (done == ids.count)
            view.dropped = lw_no_longer_planned(store, plan, LW_PLAN_REMARKS);
        ok = lw_store_finish(store, true, error);
    }
    lw_plan_view_finish(&view);
    free(ids.items);
    return ok;
}

static void read_plan_row(lw_store *store, int64_t id, lw_table *table, const void *plan)
{
    lw_plan_item item;
    read_item(store, plan, id, &item);
    lw_put_plan_item(table, &item);
}

bool lw_write_plan(lw_store *store, const lw_plan *plan, lw_writer *writer, lw_error *error)
{
    lw_ids ids;
    lw_table table = {0};
    lw_add_plan_columns(&table);
    const bool ok = select_runs(store, plan, &ids, error) &&
                    lw_stream_rows(store, &ids, read_plan_row, plan, &table, writer, error);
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
