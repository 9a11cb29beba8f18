#include "app/catalogue/draft.h"

#include "store/catalogue/history.h"

#include <stdlib.h>
#include <string.h>

bool lw_draft_open(lw_store *store, const char *name, lw_draft *draft, lw_error *error)
{
    *draft = (lw_draft){0};
    lw_scenario scenario = {0};
    const bool ok =
        lw_store_read(store, error) &&
        lw_store_finish(store, lw_require_scenario(store, name, &scenario, error), error);
    memcpy(draft->name, scenario.name, sizeof draft->name);
    draft->revision = scenario.revision;
    draft->base = lw_spec_copy(&scenario.spec);
    draft->spec = lw_spec_copy(&scenario.spec);
    lw_scenario_free(&scenario);
    return ok;
}

void lw_draft_free(lw_draft *draft)
{
    lw_spec_free(&draft->base);
    lw_spec_free(&draft->spec);
    lw_replace(&draft->news, NULL);
}

bool lw_draft_is_edited(const lw_draft *draft)
{
    return !lw_spec_is_same(&draft->base, &draft->spec);
}

static void rebase(lw_store *store, lw_draft *draft, const lw_scenario *newest)
{
    const lw_parameters mine = lw_spec_differences(&draft->base, &draft->spec);
    const lw_parameters theirs = lw_spec_differences(&draft->base, &newest->spec);
    draft->contested =
        lw_either(draft->contested, lw_common(lw_common(mine, theirs),
                                              lw_spec_differences(&draft->spec, &newest->spec)));
    char *changes = lw_describe_changes(&draft->base, &newest->spec);
    free(draft->news);
    draft->news = lw_printf("%s saved revision %d meanwhile: %s",
                            lw_revision_stamp(store, newest->id, newest->revision).user,
                            newest->revision, lw_or(changes, "no net change"));
    free(changes);
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        lw_spec_set(&draft->base, id, newest->spec.text[id]);
        if (!mine.has[id])
            lw_spec_set(&draft->spec, id, newest->spec.text[id]);
    }
    draft->revision = newest->revision;
}

bool lw_draft_sync(lw_store *store, lw_draft *draft, lw_error *error)
{
    if (!lw_store_read(store, error))
        return false;
    lw_scenario newest = {0};
    if (draft->revision != 0 &&
        lw_scenario_read(store, lw_scenario_id(store, draft->name), 0, &newest) &&
        newest.revision != draft->revision)
        rebase(store, draft, &newest);
    lw_scenario_free(&newest);
    return lw_store_finish(store, true, error);
}

static bool save(lw_store *store, lw_draft *draft, lw_saved *saved, lw_error *error)
{
    if (draft->revision == 0)
        return lw_create(store, draft->name, &draft->spec, NULL, saved, error);
    const int seen = draft->revision;
    if (!lw_draft_sync(store, draft, error))
        return false;
    if (draft->revision != seen)
        return LW_FAIL(error, LW_CONFLICT,
                       "someone else saved meanwhile, and the answer now has their change too; "
                       "save again to put yours on top, and theirs stays in the history");
    lw_spec changes = {0};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        lw_spec_set_change(&changes, id, draft->spec.text[id]);
    const bool ok = lw_change(store, draft->name, &changes, NULL, saved, error);
    lw_spec_free(&changes);
    return ok;
}

bool lw_draft_save(lw_store *store, lw_draft *draft, lw_saved *saved, lw_error *error)
{
    return lw_store_write(store, error) &&
           lw_store_finish(store, save(store, draft, saved, error), error);
}

void lw_draft_settle(lw_draft *draft, const lw_saved *saved)
{
    lw_spec_free(&draft->base);
    draft->base = lw_spec_copy(&draft->spec);
    draft->revision = saved->revision;
    draft->contested = (lw_parameters){0};
    lw_replace(&draft->news, NULL);
}
