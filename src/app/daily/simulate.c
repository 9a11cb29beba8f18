#include "app/daily/simulate.h"

#include "app/daily/simulate_item.h"
#include "base/memory.h"
#include "joint/delivery.h"
#include "report/daily/simulations.h"
#include "report/wording.h"
#include "store/catalogue/journal.h"

#include <stdlib.h>

enum {
    RECORDED_DAYS = 182,
    RANDOM_DAYS = 365
};

typedef struct {
    int64_t scenario_id;
    int revision;
    lw_item_simulation simulation; /* without its days */
} finished_item;

typedef struct {
    lw_item *items;
    size_t count;
    size_t asked_count; /* they come first */
} item_group;

typedef struct {
    const lw_simulate_request *request;
    lw_item_simulation blank; /* with the rules */
    lw_simulation_view view;
    finished_item *finished;
    size_t count;
    long refused, warning_count;
    lw_name_index suppliers; /* whose items share deliveries */
    item_group *groups;      /* one for each of those, kept until all their items are read */
    size_t group_count;
    bool seeks_others; /* only items that share deliveries with those asked for are wanted */
    lw_name_index seen;
} simulating;

static bool read_rules(const lw_simulate_request *request, lw_item_simulation *blank,
                       lw_error *error)
{
    lw_strings parts = lw_split(lw_or(request->rule, request->is_daily ? "best" : ""), "=:");
    for (lw_rule_kind kind = 0; kind < LW_RULE_COUNT; kind++)
        if (parts.count == 0 || lw_equal(parts.items[0], lw_rule_name(kind)))
            blank->rules[blank->rule_count++] = (lw_rule){kind, {NAN, NAN}};
    lw_span *levels = &blank->rules[0].levels;
    const bool ok =
        blank->rule_count > 0 &&
        (parts.count <= 1 || (parts.count == 3 && blank->rules[0].kind == LW_RULE_MIN_MAX &&
                              lw_parse_number(parts.items[1], &levels->low) &&
                              lw_parse_number(parts.items[2], &levels->high) &&
                              levels->low <= levels->high && levels->high < 1e15));
    lw_strings_free(&parts);
    return ok || LW_FAIL(error, LW_USAGE,
                         "--rule takes best, steady, min-max, or min-max=LOW:HIGH with LOW no more "
                         "than HIGH, not '%.40s'",
                         request->rule);
}

static bool check_period(const lw_simulate_request *request, lw_error *error)
{
    if (request->first_day == LW_NO_DAY || request->last_day == LW_NO_DAY)
        return true;
    const long days = request->last_day - request->first_day + 1;
    return (request->days == 0 && days >= 1 && days <= LW_LONGEST_SIMULATION) ||
           LW_FAIL(error, LW_USAGE, "give two of --from, --to and --days, for 1 to %d days",
                   LW_LONGEST_SIMULATION);
}

static lw_simulated_period period_for(const lw_simulate_request *request,
                                      const lw_sales_record *record)
{
    const lw_sales_record known = lw_record_before(record, LONG_MAX / 2);
    const long end = lw_record_end(&known);
    const bool has_sales = known.count > 0 && request->first_day < end &&
                           (request->last_day == LW_NO_DAY || request->last_day >= known.first_day);
    const long days = request->days ? request->days : has_sales ? RECORDED_DAYS : RANDOM_DAYS;
    lw_simulated_period period = {request->first_day, request->last_day,
                                  has_sales ? -1 : request->seed};
    if (period.last_day == LW_NO_DAY && has_sales &&
        (period.first_day == LW_NO_DAY || request->days == 0))
        period.last_day = end - 1;
    if (period.last_day == LW_NO_DAY)
        period.last_day =
            (period.first_day == LW_NO_DAY ? request->items.day : period.first_day) + days - 1;
    if (period.first_day != LW_NO_DAY)
        return period;
    /* By default, enough of the record is left before the start to forecast from. */
    const long recorded = period.last_day + 1 - known.first_day;
    const long earliest = known.first_day + (request->days                    ? 0
                                             : recorded > 2L * LW_ENOUGH_DAYS ? LW_ENOUGH_DAYS
                                                                              : recorded / 2);
    period.first_day = period.last_day + 1 - days;
    period.first_day = has_sales && period.first_day < earliest ? earliest : period.first_day;
    return period;
}

static bool shares_deliveries(const lw_item *item)
{
    const lw_delivery_terms terms = lw_delivery_terms_of(&item->morning.item.inputs);
    return item->is_taken && !*item->live_name && *item->morning.steady.supplier &&
           lw_ties_lines(&terms);
}

static void simulate_item(const void *context, lw_item *item)
{
    const simulating *state = context;
    lw_item_simulation *answer = item->answer;
    *answer = state->blank;
    answer->period = period_for(state->request, &item->terms.sales.record);
    item->is_taken = lw_see_simulated_terms(item);
    if (item->is_taken && !shares_deliveries(item) && !state->seeks_others)
        lw_simulate_seen(item, 1);
}

static void simulate_group(void *context, size_t index)
{
    const simulating *state = context;
    const item_group *group = &state->groups[index];
    lw_simulate_group(group->items, group->count);
}

static void free_answer(void *answer)
{
    free(((lw_item_simulation *)answer)->days);
}

static void report_item(simulating *state, lw_item *item)
{

    const lw_simulate_request *request = state->request;
    const lw_item_simulation *answer = item->answer;
    const char *name = item->scenario.name;
    lw_report_item_warnings(state->view.report, name, lw_worded(&item->warnings).text,
                            &state->warning_count);
    state->refused += !item->is_taken;
    if (!item->is_taken)
        return;
    if (state->count == 0 && request->chart)
        *request->chart = lw_simulation_chart(name, answer);
    lw_simulation_view_add(&state->view, name, answer);
    if (request->items.names.count == 1)
        lw_report_chart(state->view.report, lw_simulation_chart(name, answer));
    *LW_APPEND(state->finished, state->count) =
        (finished_item){item->scenario.id, item->scenario.revision, *answer};
}

static void use_item(void *context, lw_item *item)
{
    simulating *state = context;
    const char *supplier = item->morning.steady.supplier;
    size_t number = 0;
    if (state->seeks_others &&
        (!shares_deliveries(item) || lw_name_find(&state->seen, item->scenario.name, &number) ||
         !lw_name_find(&state->suppliers, supplier, &number)))
        return;
    if (!shares_deliveries(item)) {
        report_item(state, item);
        return;
    }
    lw_name_number(&state->seen, item->scenario.name);
    number = lw_name_number(&state->suppliers, supplier);
    if (number == state->group_count)
        (void)LW_APPEND(state->groups, state->group_count);
    item_group *group = &state->groups[number];
    *LW_APPEND(group->items, group->count) = *item;
    group->asked_count += !state->seeks_others;
    *item = (lw_item){0};
}

static bool simulate_all(lw_store *store, simulating *state, const lw_work_options *work_options,
                         lw_error *error)
{
    const lw_item_choice *asked = &state->request->items;
    lw_chosen_offers offers = {0};
    const lw_item_job job = {"Simulating",
                             &offers,
                             .answer_size = sizeof(lw_item_simulation),
                             .work = simulate_item,
                             .free_answer = free_answer,
                             .use = use_item,
                             .context = state};
    bool ok = lw_choose_offers(store, asked->day, work_options, &offers, error) &&
              lw_for_each_item(store, asked, &job, work_options, error);
    state->seeks_others = state->group_count > 0 && (asked->names.count > 0 || asked->tag);
    ok = ok &&
         (!state->seeks_others || lw_for_each_item(store, &(lw_item_choice){.day = asked->day},
                                                   &job, work_options, error)) &&
         lw_run_work(&(lw_work){"Simulating", state->group_count, simulate_group, state, NULL},
                     work_options, error);
    for (const item_group *group = state->groups; group < state->groups + state->group_count;
         group++) {
        for (size_t i = 0; i < group->count; i++) {
            if (ok && i < group->asked_count)
                report_item(state, &group->items[i]);
            lw_item_free(&group->items[i]);
        }
        free(group->items);
    }
    free(state->groups);
    lw_chosen_offers_free(&offers);
    lw_name_index_free(&state->suppliers);
    lw_name_index_free(&state->seen);
    return ok;
}

static bool save(lw_store *store, const simulating *state, lw_error *error)
{
    if (lw_store_is_read_only(store)) {
        lw_report_warn(state->view.report, "the database is read-only, so this was not saved");
        return true;
    }
    if (!lw_store_write(store, error))
        return false;
    for (const finished_item *item = state->finished; item < state->finished + state->count;
         item++) {
        const lw_item_simulation *simulation = &item->simulation;
        char *summary = lw_summarise_simulation(simulation);
        const int64_t id = lw_journal_add(store, item->scenario_id, "simulate", "%s", summary);
        for (size_t i = 0; i < simulation->rule_count; i++)
            lw_simulation_insert(store, id, item->revision, &simulation->period,
                                 lw_rule_name(simulation->rules[i].kind), &simulation->found[i]);
        free(summary);
    }
    return lw_store_finish(store, true, error);
}

bool lw_simulate_items(lw_store *store, const lw_simulate_request *request,
                       const lw_work_options *work_options, lw_report *report, lw_error *error)
{
    simulating state = {request, .view = {report, .is_daily = request->is_daily},
                        .seen.by_spelling = true};
    bool ok = read_rules(request, &state.blank, error) && check_period(request, error) &&
              simulate_all(store, &state, work_options, error);
    lw_simulation_view_finish(&state.view);
    lw_report_more_warnings(report, state.warning_count);
    ok = ok && (state.count == 0 || save(store, &state, error)) &&
         lw_check_refusals(&request->items, (long)state.count, state.refused, "simulation", error);
    free(state.finished);
    return ok;
}
