#include "app/plan/plan.h"

#include "app/catalogue/item_terms.h"
#include "app/plan/joint_plan.h"
#include "base/memory.h"
#include "base/pipeline.h"

#include <stdlib.h>

enum {
    ITEMS_AT_ONCE = 256
};

typedef struct {
    size_t index;
    lw_target target;
    lw_measured_item measured;
    lw_run run;
    bool is_out_of_turn; /* it needs the joint passes, or has changed between them */
} planned_item;

/* Most plans take one pass. One that meets a joint supplier starts again, with the other two. */
typedef enum {
    SOLVING_ALONE,
    MEASURING,
    SOLVING_JOINTLY
} planning_pass;

typedef struct {
    lw_store *store;
    const lw_plan_request *request;
    lw_plan plan; /* as it will be stored */
    lw_ids ids;
    planning_pass pass;
    size_t next;
    bool is_joint;
    long what_if_count;
    bool is_what_if; /* nothing else is planned */
    lw_joint_plan joint;
} planner;

static bool read_items(void *context, void *items, size_t *count, lw_error *error)
{
    planner *state = context;
    if (state->pass == SOLVING_ALONE && state->is_joint)
        return true;
    if (!lw_store_read(state->store, error))
        return false;
    while (*count < ITEMS_AT_ONCE && state->next < state->ids.count) {
        planned_item *item = (planned_item *)items + *count;
        *item = (planned_item){.index = state->next};
        if (lw_scenario_read(state->store, state->ids.items[state->next++], 0,
                             &item->target.scenario)) {
            item->target.terms =
                lw_read_item_terms(state->store, &item->target.scenario, &(lw_spec){0},
                                   &state->request->day, LW_READ_NEEDED_SALES);
            ++*count;
        }
    }
    return lw_store_finish(state->store, true, error);
}

static void solve_item(void *context, void *entry)
{
    const planner *state = context;
    const lw_joint_plan *joint = &state->joint;
    planned_item *item = entry;
    lw_target *target = &item->target;
    lw_make_steady_offers(&target->terms, &target->scenario.spec, &(lw_spec){0}, &target->offers);
    target->proof_effort = state->request->proof_effort;
    if (state->pass == MEASURING) {
        item->measured = lw_measure_item(joint, &target->offers);
    } else if (state->pass == SOLVING_ALONE) {
        item->is_out_of_turn = lw_has_joint_offer(&target->offers);
        if (!item->is_out_of_turn)
            lw_target_solve(target, false, &item->run);
    } else {
        item->is_out_of_turn =
            item->index >= joint->sourcing.item_count ||
            joint->fingerprints[item->index] != lw_offers_fingerprint(&target->offers);
        if (!item->is_out_of_turn)
            lw_joint_plan_solve(joint, item->index, target, &item->run);
    }
    lw_offers_free(&target->offers);
}

static void keep_run(planner *state, const lw_run *run)
{
    lw_run_stage(state->store, run);
    state->plan.unsolved_count += !lw_is_solved(&run->result);
    if (state->request->view)
        lw_view_planned_run(state->store, &state->plan, run, state->request->view);
}

static bool use_items(void *context, void *entries, size_t count, lw_error *error)
{
    planner *state = context;
    bool ok = lw_store_read(state->store, error);
    if (!ok)
        return false;
    for (planned_item *item = entries; ok && item < (planned_item *)entries + count; item++) {
        if (state->pass == MEASURING)
            lw_joint_plan_add(&state->joint, item->target.scenario.name, &item->measured);
        else if (!item->is_out_of_turn)
            keep_run(state, &item->run);
        else if (state->pass == SOLVING_ALONE)
            state->is_joint = true;
        else
            ok =
                LW_FAIL(error, LW_BAD_INPUT,
                        "%s or its terms changed during the plan, so nothing was saved; plan again",
                        item->target.scenario.name);
    }
    return lw_store_finish(state->store, ok, error);
}

static void free_item(void *entry)
{
    planned_item *item = entry;
    lw_target_free(&item->target);
    lw_measured_item_free(&item->measured);
    lw_run_free(&item->run);
}

static bool run_pass(planner *state, planning_pass pass, const lw_work_options *work_options,
                     lw_error *error)
{
    state->pass = pass;
    state->next = 0;
    return lw_run_pipeline(&(lw_pipeline){pass == MEASURING ? "Measuring" : "Planning",
                                          state->ids.count, sizeof(planned_item), ITEMS_AT_ONCE,
                                          read_items, solve_item, use_items, free_item,
                                          .context = state},
                           work_options, error);
}

/* What-ifs would buy their items twice. A tag that only they have is planned as it was asked. */
static bool start(planner *state, const char *tag, lw_error *error)
{
    lw_store *store = state->store;
    lw_ids what_ifs = {0};
    if (!lw_store_read(store, error))
        return false;
    state->ids = lw_live_scenarios(store, &(lw_filter){.tag = tag}, &what_ifs);
    state->what_if_count = (long)what_ifs.count;
    state->is_what_if = state->ids.count == 0;
    free(state->is_what_if ? state->ids.items : what_ifs.items);
    state->ids = state->is_what_if ? what_ifs : state->ids;
    state->joint.expected_count = state->ids.count;
    return lw_store_finish(
        store,
        state->ids.count > 0 ||
            LW_FAIL(error, LW_NOT_FOUND,
                    tag ? "no scenario has the tag '%.80s'; 'lotwise list' shows the tags"
                        : "there is nothing to plan; import scenarios, or try 'lotwise demo'%s",
                    lw_or(tag, "")),
        error);
}

static void empty_view(const lw_plan_request *request)
{
    if (request->view)
        lw_plan_view_free(request->view);
}

/* A write, so that a read-only file is refused before the work and not after it. */
static bool start_runs(planner *state, lw_error *error)
{
    if (!lw_store_write(state->store, error))
        return false;
    state->plan = lw_plan_start(state->store, &state->request->day);
    empty_view(state->request);
    return lw_store_finish(state->store, true, error);
}

bool lw_make_plan(lw_store *store, const lw_plan_request *request,
                  const lw_work_options *work_options, lw_plan *plan, lw_error *error)
{
    planner state = {store, request, .is_joint = isfinite(request->budget),
                     .joint = {.budget = request->budget}};
    bool ok = start(&state, request->tag, error) && start_runs(&state, error) &&
              run_pass(&state, SOLVING_ALONE, work_options, error) &&
              (!state.is_joint || (run_pass(&state, MEASURING, work_options, error) &&
                                   lw_joint_plan_choose(&state.joint, work_options, error) &&
                                   start_runs(&state, error) &&
                                   run_pass(&state, SOLVING_JOINTLY, work_options, error))) &&
              lw_store_write(store, error);
    if (ok) {
        const int64_t id = lw_plan_insert(store, &state.plan, request->tag);
        if (state.is_joint)
            lw_joint_plan_store(store, &state.joint, id);
        lw_plan_read(store, id, plan);
        plan->unsolved_count = state.plan.unsolved_count;
        plan->what_if_count = state.what_if_count;
        plan->is_what_if = state.is_what_if;
        plan->was_proved = request->proof_effort != LW_NO_PROOF;
        ok = lw_store_finish(store, lw_proceed(work_options, "Saving", 1, error), error);
    }
    /* A plan that someone stored meanwhile is the one to compare with. */
    if (!ok || plan->id != state.plan.id)
        empty_view(request);
    lw_joint_plan_free(&state.joint);
    free(state.ids.items);
    return ok;
}

bool lw_choose_offers(lw_store *store, long day, const lw_work_options *work_options,
                      lw_chosen_offers *chosen, lw_error *error)
{
    const lw_plan_request request = {.day = lw_date_of_day(day)};
    planner state = {store, &request, .joint = {.budget = INFINITY}};
    if (!lw_store_read(store, error))
        return false;
    state.ids = lw_fees_sway_suppliers(store) ? lw_live_scenarios(store, &(lw_filter){0}, NULL)
                                              : (lw_ids){0};
    state.joint.expected_count = state.ids.count;
    const bool ok =
        lw_store_finish(store, true, error) &&
        (state.ids.count == 0 || (run_pass(&state, MEASURING, work_options, error) &&
                                  lw_joint_plan_choose(&state.joint, work_options, error)));
    for (size_t i = 0, count = 0; ok && i < state.joint.sourcing.item_count; i++) {
        const lw_sourced_item *item = &state.joint.sourcing.items[i];
        chosen->names.by_spelling = true;
        if (item->count > 0 && item->point.size > 0 &&
            lw_name_number(&chosen->names, state.joint.names.items[i]) == count)
            *LW_APPEND(chosen->offers, count) = item->point.offer;
    }
    lw_joint_plan_free(&state.joint);
    free(state.ids.items);
    return ok;
}

void lw_keep_chosen_offers(const lw_chosen_offers *chosen, const char *name, lw_offers *offers)
{
    size_t number = 0;
    if (lw_name_find(&chosen->names, name, &number) && chosen->offers[number] < offers->count)
        lw_keep_supplier_of(offers, chosen->offers[number]);
}

void lw_chosen_offers_free(lw_chosen_offers *chosen)
{
    lw_name_index_free(&chosen->names);
    free(chosen->offers);
}
