#include "app/daily/each_item.h"

#include "app/catalogue/edit.h"
#include "base/memory.h"
#include "base/pipeline.h"
#include "models/registry.h"
#include "store/catalogue/items.h"
#include "store/daily/ledger.h"
#include "store/daily/order_lines.h"

#include <stdlib.h>

enum {
    ITEMS_AT_ONCE = 128
};

typedef struct {
    lw_store *store;
    const lw_item_choice *choice;
    const lw_item_job *job;
    lw_strings names;
    size_t next;
} walk;

static bool read_scenario(const walk *state, const char *name, lw_scenario *scenario,
                          lw_error *error)
{
    lw_store *store = state->store;
    const int64_t item = lw_alias_named(store, name).item;
    if (lw_scenario_meant(store, name) != 0 || !state->job->takes_sales_alone ||
        lw_is_listed(store, item) || lw_sales_stamp(store, item) == 0)
        return lw_require_item(store, name, scenario, error);
    *scenario = (lw_scenario){0};
    lw_copy_into(scenario->name, sizeof scenario->name, name);
    return true;
}

static bool choose_names(walk *state, lw_error *error)
{
    const lw_item_choice *choice = state->choice;
    lw_name_index named = {.by_spelling = true};
    bool ok = true;
    for (size_t i = 0; ok && i < choice->names.count; i++) {
        lw_scenario scenario;
        ok = read_scenario(state, choice->names.items[i], &scenario, error);
        if (ok && lw_name_number(&named, scenario.name) == state->names.count)
            lw_strings_add(&state->names, scenario.name);
        if (ok)
            lw_scenario_free(&scenario);
    }
    lw_name_index_free(&named);
    if (choice->names.count > 0)
        return ok;
    lw_ids ids = lw_scenario_select(state->store,
                                    &(lw_filter){.tag = choice->tag, .model = lw_general.name});
    state->names = lw_scenario_names_of(state->store, &ids);
    free(ids.items);
    lw_strings others = state->job->takes_sales_alone && !choice->tag
                            ? lw_items_without_scenario(state->store, choice->day)

                            : (lw_strings){0};
    for (size_t i = 0; i < others.count; i++)
        lw_strings_add(&state->names, others.items[i]);
    lw_strings_free(&others);
    return state->names.count > 0 ||
           LW_FAIL(error, LW_NOT_FOUND,
                   choice->tag
                       ? "no general scenario has the tag '%.80s'; 'lotwise list' shows the tags"
                       : "there are no items yet; try 'lotwise import sales FILE --add', or "
                         "'lotwise demo'%s",
                   lw_or(choice->tag, ""));
}

static void read_item(const walk *state, lw_item *item)
{
    lw_store *store = state->store;
    const long day = state->choice->day;
    const lw_date date = lw_date_of_day(day);
    item->answer = lw_allocate(1, state->job->answer_size);
    item->terms = lw_read_item_terms(store, &item->scenario, &(lw_spec){0}, &date, LW_READ_SALES);
    int64_t live = item->scenario.id ? lw_live_scenario(store, item->terms.item) : 0;
    if (live != item->scenario.id) {
        lw_strings names = lw_scenario_names_of(store, &(lw_ids){&live, 1});
        lw_copy_into(item->live_name, sizeof item->live_name, names.count ? names.items[0] : "");
        lw_strings_free(&names);
    }
    if (state->job->needs_stock) {
        item->placed = lw_units_placed_on(store, item->terms.item, day);
        item->last_movement_day = lw_last_movement_day(store, item->terms.item, day);
    }
}

static bool read_items(void *context, void *items, size_t *count, lw_error *error)
{
    walk *state = context;
    if (!lw_store_read(state->store, error))
        return false;
    bool ok = true;
    while (*count < ITEMS_AT_ONCE && state->next < state->names.count) {
        lw_item *item = (lw_item *)items + *count;
        *item = (lw_item){.placed = NAN, .free_answer = state->job->free_answer};
        ok = read_scenario(state, state->names.items[state->next++], &item->scenario, error);
        if (!ok)
            break;
        ++*count;
        read_item(state, item);
    }
    return lw_store_finish(state->store, ok, error);
}

static void work_on_item(void *context, void *entry)
{
    const lw_item_job *job = ((walk *)context)->job;
    lw_item *item = entry;
    lw_make_offers(&item->terms, &item->scenario.spec, &(lw_spec){0}, &item->offers);
    if (job->offers)
        lw_keep_chosen_offers(job->offers, item->scenario.name, &item->offers);
    job->work(job->context, item);
}

static bool use_items(void *context, void *items, size_t count, lw_error *error)
{
    const lw_item_job *job = ((walk *)context)->job;
    for (size_t i = 0; i < count; i++)
        job->use(job->context, (lw_item *)items + i);
    return !job->flush || count < ITEMS_AT_ONCE || job->flush(job->context, error);
}

void lw_item_free(void *entry)
{
    lw_item *item = entry;

    lw_scenario_free(&item->scenario);
    lw_item_terms_free(&item->terms);
    lw_offers_free(&item->offers);
    lw_morning_free(&item->morning);
    if (item->free_answer)
        item->free_answer(item->answer);
    free(item->answer);
}

bool lw_see_item(lw_item *item, bool needs_terms)
{
    const lw_day_cache *shop = item->terms.shop;
    item->is_taken = lw_see_morning(&item->morning, &item->offers, &item->terms.sales, &shop->model,
                                    shop->day, needs_terms, &item->warnings);
    return item->is_taken;
}

bool lw_for_each_item(lw_store *store, const lw_item_choice *choice, const lw_item_job *job,
                      const lw_work_options *work_options, lw_error *error)
{
    walk state = {store, choice, job, .next = 0};
    const bool ok = lw_store_read(store, error) &&
                    lw_store_finish(store, choose_names(&state, error), error) &&
                    lw_run_pipeline(&(lw_pipeline){job->task, state.names.count, sizeof(lw_item),
                                                   ITEMS_AT_ONCE, read_items, work_on_item,
                                                   use_items, lw_item_free, .context = &state},
                                    work_options, error);
    lw_strings_free(&state.names);
    return ok;
}

bool lw_check_refusals(const lw_item_choice *choice, long taken, long refused, const char *product,
                       lw_error *error)
{
    return refused == 0 || (taken > 0 && choice->names.count == 0) ||
           LW_FAIL(error, LW_BAD_INPUT, "there is no %s for %ld item%s; the warnings say why",
                   product, refused, lw_plural((double)refused));
}
