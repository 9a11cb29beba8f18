#include "app/catalogue/edit.h"

#include "base/unicode.h"
#include "models/registry.h"
#include "store/catalogue/items.h"

#include <stdlib.h>
#include <string.h>

bool lw_check_name(const char *name, lw_error *error)
{
    const size_t length = strlen(name);
    if (length == 0 || length > LW_LONGEST_NAME)
        return LW_FAIL(error, LW_BAD_INPUT, "a scenario's name must have 1 to %d bytes",
                       LW_LONGEST_NAME);
    if (lw_is_assignment(name))
        return LW_FAIL(error, LW_USAGE, "'%s' looks like a value; give the scenario's name first",
                       name);
    if (lw_starts_with(name, "run:"))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "a name may not begin with run:, which refers to a run");
    if (!lw_utf8_is_valid(name) || strpbrk(name, "\r\n") || strchr(" \t", name[0]) ||
        strchr(" \t", name[length - 1]))
        return LW_FAIL(error, LW_BAD_INPUT,
                       "'%s': a name must be one line of UTF-8 with no space at either end", name);
    return true;
}

bool lw_fail_to_find(lw_store *store, const char *name, lw_error *error)
{
    enum {
        MOST_CANDIDATES = 2000
    };
    lw_strings names = lw_scenario_names(store, "", MOST_CANDIDATES);
    lw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < names.count; i++)
        lw_suggest(&suggestion, names.items[i]);
    if (suggestion.best)
        lw_error_set(error, LW_NOT_FOUND, "there is no scenario '%s'; did you mean %s?", name,
                     suggestion.best);
    else
        lw_error_set(error, LW_NOT_FOUND, "there is no scenario '%.255s'; %s", name,
                     names.count ? "'lotwise list' shows them"
                                 : "make one with 'lotwise new', or try 'lotwise demo'");
    lw_strings_free(&names);
    return false;
}

bool lw_require_scenario(lw_store *store, const char *name, lw_scenario *scenario, lw_error *error)
{
    if (!lw_scenario_read(store, lw_scenario_meant(store, name), 0, scenario))
        return lw_fail_to_find(store, name, error);
    if (!scenario->is_removed)
        return true;
    lw_scenario_free(scenario);
    return LW_FAIL(error, LW_NOT_FOUND, "'%s' was removed; 'lotwise restore' brings it back", name);
}

bool lw_require_item(lw_store *store, const char *name, lw_scenario *scenario, lw_error *error)
{
    if (lw_require_scenario(store, name, scenario, error))
        return true;
    const lw_item_alias alias = lw_alias_named(store, name);
    const bool was_removed = lw_scenario_id(store, name) != 0 && !alias.is_former;
    return !was_removed &&
           lw_scenario_read(store, lw_live_scenario(store, alias.item), 0, scenario);
}

char *lw_describe_changes(const lw_spec *before, const lw_spec *after)
{
    const lw_parameters different = lw_spec_differences(before, after);
    lw_text text = {0};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++) {
        if (!different.has[id])
            continue;
        lw_text_join(&text, ", ", lw_name_of(id));
        lw_text_printf(&text, " %s -> %s", lw_or(before->text[id], "unset"),
                       lw_or(after->text[id], "unset"));
    }
    return lw_text_take(&text);
}

/* The model is always stored, so that a change of default could not alter an old scenario. */
static bool prepare(lw_spec *spec, const lw_spec *changes, lw_error *error)
{
    lw_spec_apply(spec, changes);
    lw_spec_set(spec, LW_MODEL, lw_model_name(spec));
    return lw_check_draft(spec, error);
}

bool lw_check_new_name(lw_store *store, const char *name, lw_error *error)
{
    if (!lw_check_name(name, error) || !lw_store_read(store, error))
        return false;
    lw_scenario old;
    const bool is_taken =
        lw_scenario_read(store, lw_scenario_id(store, name), 0, &old) && !old.is_removed;
    lw_scenario_free(&old);
    return lw_store_finish(
        store,
        !is_taken || LW_FAIL(error, LW_CONFLICT,
                             "'%s' exists already; choose another name, or change that one", name),
        error);
}

static bool create(lw_store *store, const char *name, const lw_spec *spec, const char *origin,
                   lw_saved *saved, lw_error *error)
{
    if (!lw_check_new_name(store, name, error))
        return false;
    const int64_t old_id = lw_scenario_id(store, name);
    const int64_t id = old_id ? old_id : lw_scenario_insert(store, name);
    lw_scenario_set_removed(store, id, false);
    *saved = (lw_saved){lw_revision_add(store, id, spec, "new", origin), true};
    return true;
}

bool lw_create(lw_store *store, const char *name, const lw_spec *changes, const char *origin,
               lw_saved *saved, lw_error *error)
{
    lw_spec spec = {0};
    const bool ok = lw_check_name(name, error) && prepare(&spec, changes, error) &&
                    lw_store_write(store, error) &&
                    lw_store_finish(store, create(store, name, &spec, origin, saved, error), error);
    lw_spec_free(&spec);
    return ok;
}

static bool change(lw_store *store, const char *name, const lw_spec *changes, const char *origin,
                   lw_saved *saved, lw_error *error)
{
    lw_scenario scenario;
    if (!lw_require_scenario(store, name, &scenario, error))
        return false;
    lw_spec spec = lw_spec_copy(&scenario.spec);
    const bool ok = prepare(&spec, changes, error);
    *saved = (lw_saved){scenario.revision, ok && !lw_spec_is_same(&scenario.spec, &spec)};
    if (saved->has_changed) {
        char *description = lw_describe_changes(&scenario.spec, &spec);
        char *detail = origin ? lw_printf("%s (%s)", description, origin) : lw_copy(description);
        saved->revision = lw_revision_add(store, scenario.id, &spec, "set", detail);
        free(description);
        free(detail);
    }
    lw_spec_free(&spec);
    lw_scenario_free(&scenario);
    return ok;
}

bool lw_change(lw_store *store, const char *name, const lw_spec *changes, const char *origin,
               lw_saved *saved, lw_error *error)
{
    return lw_store_write(store, error) &&
           lw_store_finish(store, change(store, name, changes, origin, saved, error), error);
}

bool lw_change_many(lw_store *store, const lw_strings *names, const char *tag,
                    const lw_spec *changes, lw_report *report, lw_error *error)
{
    static const lw_column columns[] = {
        {"name", NULL, LW_AS_TEXT}, {"revision", NULL, LW_AS_WHOLE}, {"changed", NULL, LW_AS_FLAG}};
    if (!lw_store_write(store, error))
        return false;
    lw_ids ids = tag ? lw_scenario_select(store, &(lw_filter){.tag = tag}) : (lw_ids){0};
    lw_strings tagged = lw_scenario_names_of(store, &ids);
    names = tag ? &tagged : names;
    report->data = LW_REPORT_TABLE(report, NULL, columns);
    size_t changed = 0;
    bool ok =
        names->count > 0 ||
        LW_FAIL(error, LW_NOT_FOUND,
                "no scenario has the tag '%.80s'; 'lotwise list' shows the tags", lw_or(tag, ""));
    for (size_t i = 0; ok && i < names->count; i++) {
        lw_saved saved = {0};
        ok = change(store, names->items[i], changes, NULL, &saved, error) ||
             LW_FAIL_AT(error, "nothing was saved: %s", names->items[i]);
        changed += saved.has_changed;
        lw_put_text(report->data, names->items[i]);
        lw_put_id(report->data, saved.revision);
        lw_put_number(report->data, saved.has_changed);
    }
    lw_report_say(report, LW_PARAGRAPH, "Saved a new revision of %zu of %zu scenarios.", changed,
                  names->count);
    lw_strings_free(&tagged);
    free(ids.items);
    if (lw_store_finish(store, ok, error))
        return true;
    lw_report_free(report);
    return false;
}
