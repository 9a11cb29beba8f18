#include "app/catalogue/browse.h"

#include "app/catalogue/item_terms.h"
#include "base/memory.h"
#include "report/catalogue/scenarios.h"
#include "store/catalogue/summaries.h"

#include <stdlib.h>

enum {
    ROWS_AT_ONCE = 1000,
    RUNS_SHOWN = 8
};

bool lw_select(lw_store *store, const lw_filter *filter, lw_ids *ids, lw_error *error)
{
    *ids = (lw_ids){0};
    if (!lw_store_read(store, error))
        return false;
    *ids = lw_scenario_select(store, filter);
    return lw_store_finish(store, true, error);
}

bool lw_names_for(lw_store *store, const lw_ids *ids, lw_strings *names, lw_error *error)
{
    *names = (lw_strings){0};
    if (!lw_store_read(store, error))
        return false;
    *names = lw_scenario_names_of(store, ids);
    return lw_store_finish(store, true, error);
}

bool lw_list_entry_read(lw_store *store, int64_t id, lw_list_entry *listed)
{
    if (!lw_scenario_read(store, id, 0, &listed->scenario))
        return false;
    listed->is_outdated = false;
    if (lw_run_read_result(store, listed->scenario.latest_run, &listed->latest)) {
        lw_offers offers = {0};
        const lw_date today = lw_today();
        lw_item_terms terms =
            lw_read_item_terms(store, &listed->scenario, &(lw_spec){0}, &today, LW_READ_NO_SALES);
        lw_make_offers(&terms, &listed->scenario.spec, &(lw_spec){0}, &offers);
        lw_item_terms_free(&terms);
        listed->is_outdated = listed->latest.fingerprint != lw_offers_fingerprint(&offers);
        lw_offers_free(&offers);
    }
    return true;
}

bool lw_stream_rows(lw_store *store, const lw_ids *ids, lw_row_reader *read, void *context,
                    lw_table *table, lw_writer *writer, lw_error *error)
{
    for (size_t done = 0; done < ids->count;) {
        if (!lw_store_proceed(store, "Writing", (double)done / (double)ids->count, error) ||
            !lw_store_read(store, error))
            return false;
        do
            read(store, ids->items[done++], table, context);
        while (done < ids->count && done % ROWS_AT_ONCE != 0);
        if (!lw_store_finish(store, true, error) ||
            (done < ids->count && !lw_write_rows(writer, table, error)))
            return false;
    }
    return lw_write_last_rows(writer, table, error);
}

typedef struct {
    bool only_outdated;
    long today;
    lw_day_range same_quotes; /* as today, by the terms that have this stamp */
    int64_t terms_stamp;
} listing;

/* False if that takes its offers to tell. */
static bool is_surely_current(lw_store *store, listing *state, const lw_list_entry *listed)
{
    const lw_run *run = &listed->latest;
    lw_day_cache *shop = lw_day_cache_on(store, state->today);
    const bool is_same = run->revision == listed->scenario.revision &&
                         run->terms.stamp == lw_terms_stamp_for(shop, listed->scenario.name);
    if (is_same && run->terms.day != state->today && state->terms_stamp != shop->terms_stamp) {
        const lw_date today = lw_date_of_day(state->today);
        state->same_quotes = lw_days_with_same_quotes(store, &today);
        state->terms_stamp = shop->terms_stamp;
    }
    lw_day_cache_release(shop);
    return is_same &&
           (run->terms.day == state->today || (run->terms.day >= state->same_quotes.first &&
                                               run->terms.day <= state->same_quotes.last));
}

static void read_list_row(lw_store *store, int64_t id, lw_table *table, void *context)
{
    listing *state = context;
    lw_list_entry listed;
    listed.is_outdated = false;
    bool is_found = lw_summary_read(store, id, &listed.scenario, &listed.latest);
    if (is_found && listed.latest.id != 0 && !is_surely_current(store, state, &listed)) {
        lw_scenario_free(&listed.scenario);
        is_found = lw_list_entry_read(store, id, &listed);
    }
    if (is_found && (listed.is_outdated || !state->only_outdated))
        lw_put_list_entry(table, &listed.scenario, &listed.latest, listed.is_outdated);
    lw_scenario_free(&listed.scenario);
}

bool lw_list(lw_store *store, const lw_filter *filter, bool only_outdated, lw_writer *writer,
             lw_error *error)
{
    listing state = {only_outdated, lw_today_number(), .terms_stamp = -1};
    lw_ids ids;
    lw_table table = {0};
    lw_add_list_columns(&table);
    const bool ok = lw_select(store, filter, &ids, error) &&
                    lw_stream_rows(store, &ids, read_list_row, &state, &table, writer, error);
    lw_table_free(&table);
    free(ids.items);
    return ok;
}

static bool report_target(lw_store *store, lw_target *target, lw_report *report)
{
    lw_target_explain_stored(target);
    lw_ids ids = lw_run_ids(store, target->scenario.id, target->is_run ? 0 : RUNS_SHOWN);
    lw_run *runs = lw_allocate(ids.count, sizeof *runs);
    for (size_t i = 0; i < ids.count; i++)
        lw_run_read(store, ids.items[i], &runs[i]);
    /* The inputs shown are those of the supplier who won last time, if that one still quotes. */
    const lw_offer *offer = target->offers.items;
    for (size_t i = 0; i < target->offers.count; i++)
        if (lw_equal(target->offers.items[i].spec.text[LW_SUPPLIER],
                     target->stored.result.supplier) &&
            (offer == target->offers.items ||
             lw_spec_is_same(&target->offers.items[i].spec, &target->stored.inputs)))
            offer = &target->offers.items[i];
    lw_report_scenario(report, &(lw_scenario_view){
                                   .scenario = &target->scenario,
                                   .is_run = target->is_run,
                                   .inputs = &offer->spec,
                                   .quoted = offer->quoted,
                                   .overridden = target->overridden,
                                   .answer = &target->stored,
                                   .is_outdated = lw_target_is_outdated(target),
                                   .runs = runs,
                                   .run_count = ids.count,
                               });
    for (size_t i = 0; i < ids.count; i++)
        lw_run_free(&runs[i]);
    free(runs);
    free(ids.items);
    return true;
}

bool lw_show(lw_store *store, const char *reference, lw_report *report, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    lw_target target;
    const bool ok = lw_target_load(store, reference, NULL, &target, error) &&
                    report_target(store, &target, report);
    lw_target_free(&target);
    return lw_store_finish(store, ok, error);
}
